/** Radians in one degree. */
export const DEG = Math.PI / 180;

const LIGHT_SPEED = 299_792_458;

/** Free-space wavelength in metres of a frequency in hertz. */
export function wavelengthOf(frequency: number): number {
  return LIGHT_SPEED / frequency;
}

/** A power ratio in decibels. A perfect null reads −300 dB, so that it survives JSON and arithmetic. */
export function toDb(power: number): number {
  return (10 / Math.LN10) * Math.log(Math.max(power, 1e-30));
}
