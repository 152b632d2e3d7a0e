/** A fault in what the user gave us. The message names the field or line and the cause; the command exits 2. */
export class InputError extends Error {
  override name = 'InputError';
}
