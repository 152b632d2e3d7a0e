// What every search needs: a candidate's patterns over the band, and how it stands against the limits of its geometry.

import { crowdedStrips, depthAt, spacingAt, type Strip, type Surface } from '../geometry/surface';
import { fitnessResiduals } from '../goal/fitness';
import { beamExtent, type Mask, maskOn } from '../goal/mask';
import type { Series } from '../numeric/chebyshev';
import { peakOf } from '../numeric/peak';
import { elevationCutAt } from '../po/elevation';
import { cutGainDbi } from '../po/gain';
import { type Accuracy, type Sampling, SEARCH } from '../po/sampling';
import { costOf, type Terms } from '../search/descend';
import { DEG, wavelengthOf } from '../units';
import { frequenciesOf, mounter, nominalSurface, surfaceOf } from './antenna';
import { MOST_SIGMA_DEG } from './consistency';
import { fitnessMask } from './grids';
import type { Inputs } from './result';
import type { Spec, Values } from './spec';
import { LEAST_FOLD_MARGIN } from './verdict';

export interface Job {
  spec: Spec;
  inputs: Inputs;
}

/** θ(φ) as a Chebyshev series, and the values of the spec's variables. */
export interface Candidate {
  theta: Series;
  values: Values;
}

/** A candidate's geometry. Each entry of `fold` and `height` is above 0 where a limit is broken; the last is 0. */
export interface Geometry {
  surface: Surface;
  /** Above 0 where the surface is too large or too steep to be worth a pattern; it grows with the excess. */
  wildness: number;
  fold: Float64Array;
  height: Float64Array;
}

/** A surface that reaches this many times as far from the feed as the nominal one is wild. */
const MOST_REACH = 2.5;

const reachOf = (strips: Strip[]): number =>
  Math.max(...strips.map((strip) => strip.rho + depthAt(strip, strip.halfWidth)));

/** Gives the geometry of any candidate, from `gaps` + 1 strips. The limits are tightened a little for what lies between. */
export function geometryJudge(spec: Spec, gaps = 24): (candidate: Candidate) => Geometry {
  const sizes = spec.variables?.rho0M ?? [];
  const reach =
    MOST_REACH *
    Math.max(
      ...[spec.reflector.rho0M, ...sizes].map((rho0M) => reachOf(crowdedStrips(nominalSurface(spec, rho0M), gaps))),
    );
  const { maxHeightM } = spec.reflector;
  return ({ theta, values }) => {
    const surface = surfaceOf(spec, theta, values.rho0M);
    // These limits need ρ to a few digits only, where the phase needs many.
    const { curve } = surface;
    const strips = crowdedStrips(
      { ...surface, curve: { ...curve, logRho: curve.logRho.slice(0, theta.length + 12) } },
      gaps,
    );

    const fold = new Float64Array(gaps + 2);
    let [sigma, top, bottom] = [0, -Infinity, Infinity];
    strips.forEach((strip, i) => {
      fold[i] = LEAST_FOLD_MARGIN + 0.001 - spacingAt(strip, strip.halfWidth);
      sigma = Math.max(sigma, Math.abs(strip.theta - strip.phi));
      top = Math.max(top, strip.z);
      bottom = Math.min(bottom, strip.z);
    });
    return {
      surface,
      wildness: Math.max(0, sigma / (MOST_SIGMA_DEG * DEG) - 1) + Math.max(0, Math.log(reachOf(strips) / reach)),
      fold,
      height: Float64Array.of(maxHeightM ? (top - bottom) / maxHeightM - 0.9998 : 0, 0),
    };
  };
}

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

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The fitness, averaged over the band, with the limits on folding and height. */
export interface FitnessProblem {
  /** For IWO. A folded or wild candidate costs more than any sound one, the more so the worse it is. */
  cost(candidate: Candidate): number;
  /** For the local solver, over any coordinates. */
  objective(decode: (x: number[]) => Candidate): (x: number[]) => Terms | undefined;
}

export function fitnessProblem(job: Job, mask = fitnessMask(job), gaps = 128): FitnessProblem {
  const { weights } = job.spec;

  const geometryOf = geometryJudge(job.spec, gaps);
  const patternsOf = patternsAt(job, mask.angles, SEARCH);
  // The fitness of a pattern that is wrong everywhere by so many dB: the scale of the penalties.
  const heaviest = Math.max(
    weights.shaped * Math.max(1, weights.taper),
    weights.sidelobe * Math.max(1, weights.ground, weights.sky),
  );
  const wrongBy = (db: number): number => heaviest * db ** weights.exponent + weights.gain * db;

  const termsOf = (geometry: Geometry, values: Values, held?: Sampling[]): Terms & { samplings: Sampling[] } => {
    const { gains, samplings } = patternsOf(geometry.surface, values, held);

    const share = 1 / gains.length;
    const squares = joined(gains.map((gain) => fitnessResiduals(mask, weights, gain, share)));
    const reward = Float64Array.of(-weights.gain * share * gains.reduce((sum, gain) => sum + peakOf(gain), 0));
    const maxima = [
      { weight: wrongBy(10), values: geometry.fold },
      { weight: wrongBy(10), values: geometry.height },
      { weight: 1, values: reward },
    ];
    return { squares, maxima, samplings };
  };

  return {
    cost(candidate) {
      const geometry = geometryOf(candidate);
      const fold = peakOf(geometry.fold);
      if (geometry.wildness === 0 && fold === 0) return costOf(termsOf(geometry, candidate.values));
      return wrongBy(100) * (1 + geometry.wildness + Math.log1p(fold));
    },
    objective: (decode) => (x) => {
      const candidate = decode(x);
      const geometry = geometryOf(candidate);
      if (geometry.wildness > 0) return undefined;
      const terms = termsOf(geometry, candidate.values);
      return {
        ...terms,
        nearby: (near) => {
          const other = decode(near);
          return termsOf(geometryOf(other), other.values, terms.samplings);
        },
      };
    },
  };
}
