// A candidate's patterns over the band, at the angles that a search watches.
import type { Surface } from '../geometry/surface';
import { beamExtent, type Mask, maskOn } from '../goal/mask';
import { peakOf } from '../numeric/arrays';
import { elevationCutAt } from '../po/elevation';
import { cutGainDbi } from '../po/gain';
import { type Accuracy, type Sampling, SEARCH } from '../po/sampling';
import { DEG, wavelengthOf } from '../units';
import { frequenciesOf, mounter, surfaceOf } from './antenna';
import type { Candidate } from './candidate';
import type { Job } from './result';
import type { Values } from './spec';

/** The gain in dBi at each frequency, and the samplings that gave it. Pass them back for a candidate very close by. */
export type Patterns = (
  surface: Surface,
  values: Values,
  samplings?: Sampling[],
) => { gains: Float64Array[]; samplings: Sampling[] };

export function patternsAt({ spec, inputs }: Job, angles: Float64Array, accuracy: Accuracy): Patterns {
  const channels = frequenciesOf(spec).map((frequencyGHz) => ({
    wavelength: wavelengthOf(frequencyGHz * 1e9),
    mount: mounter(spec, inputs, frequencyGHz),
    cut: elevationCutAt(angles, accuracy),
  }));
  return (surface, values, held) => {
    const antennas = channels.map(({ wavelength, mount }) => ({ surface, wavelength, mount: mount(values) }));
    const samplings = held ?? antennas.map((antenna, i) => channels[i].cut.sampling(antenna));
    return { samplings, gains: antennas.map((antenna, i) => cutGainDbi(channels[i].cut.field(antenna, samplings[i]))) };
  };
}

/** A search looks this far beyond the beam, and farther only if something there is within `QUIET_DB` of its limit. */
const [BEYOND, QUIET_DB] = [20 * DEG, 4];

/**
 * The part of `mask` that a search near `candidate` must watch. Most of the circle is usually far below the limits and
 * adds nothing to any cost. Results found on the part are always finished on the whole.
 */
export function watchedPart(job: Job, mask: Mask, { theta, values }: Candidate): Mask {
  const { goal, angles } = mask;
  const [low, high] = beamExtent(goal);
  const watched = (angle: number): boolean => angle > low - BEYOND && angle < high + BEYOND;
  const { gains } = patternsAt(job, angles, SEARCH)(surfaceOf(job.spec, theta, values.rho0M), values);
  const loud = gains.some((gain) => {
    const floor = peakOf(gain) - QUIET_DB;
    return angles.some((angle, i) => !watched(angle) && gain[i] > floor + (angle < low ? goal.groundDb : goal.skyDb));
  });
  return loud ? mask : maskOn(goal, angles.filter(watched), mask.count);
}
