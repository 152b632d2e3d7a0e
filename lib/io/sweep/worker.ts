// What a worker thread does with one run of a sweep.
import type { Job } from '../../design/result';
import { type Outcome, outcomeOf } from '../../design/sweep/row';
import { synthesize } from '../../design/synthesize';
import { InputError } from '../../errors';

/** A refusal would come again, so it is an outcome. Anything else that goes wrong is thrown, and is tried anew on resuming. */
export default async function run({ spec, inputs }: Job): Promise<Outcome> {
  try {
    return outcomeOf(await synthesize(spec, inputs));
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}
