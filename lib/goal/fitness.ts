import { peakOf } from '../numeric/arrays';
import type { Mask } from './mask';

/** With every weight 1, `exponent` 2 and `gain` 0, the fitness is Eq. 10. */
export interface Weights {
  shaped: number;
  sidelobe: number;
  /** Factors on `sidelobe` below and above the beam. */
  ground: number;
  sky: number;
  /** The weight at θ₂ relative to that at θ₁, linear between. */
  taper: number;
  /** The power to which each error in dB is raised. */
  exponent: number;
  /** Fitness earned by each dB of peak gain. */
  gain: number;
}

/** The parts of the fitness. `total` is their sum. */
export interface FitnessTerms {
  shaped: number;
  ground: number;
  sky: number;
  gain: number;
  total: number;
}

/**
 * Eq. 10 as a sum of squares, which is the form that a local solver wants: one signed residual for each angle of the
 * shaped region, then of the ground side, then of the sky side. `gainDbi` is the pattern at `mask.angles`. `share` scales the
 * sum, for a pattern that is one of several.
 */
export function fitnessResiduals(mask: Mask, weights: Weights, gainDbi: ArrayLike<number>, share = 1): Float64Array {
  const { goal, angles, shaped, idealDb, ground, sky } = mask;
  const peak = peakOf(gainDbi);
  const half = weights.exponent / 2;
  const residuals = new Float64Array(shaped.length + ground.length + sky.length);
  const put = (at: number, weight: number, errorDb: number): void => {
    const raised = half === 1 ? errorDb : Math.sign(errorDb) * Math.abs(errorDb) ** half;
    residuals[at] = Math.sqrt((share * weight) / mask.count) * raised;
  };
  for (let i = 0; i < shaped.length; i++) {
    const across = Math.min(1, (angles[shaped[i]] - goal.theta1) / (goal.theta2 - goal.theta1));
    put(i, weights.shaped * (1 + (weights.taper - 1) * across), gainDbi[shaped[i]] - peak - idealDb[i]);
  }
  const putExcess = (start: number, region: Int32Array, weight: number, limitDb: number): void => {
    for (let i = 0; i < region.length; i++) {
      const excess = gainDbi[region[i]] - peak - limitDb;
      if (excess > 0) put(start + i, weights.sidelobe * weight, excess);
    }
  };
  putExcess(shaped.length, ground, weights.ground, goal.groundDb);
  putExcess(shaped.length + ground.length, sky, weights.sky, goal.skyDb);
  return residuals;
}

/** Eq. 10 with weights, term by term. */
export function fitnessTerms(mask: Mask, weights: Weights, gainDbi: ArrayLike<number>): FitnessTerms {
  const residuals = fitnessResiduals(mask, weights, gainDbi);
  const sum = (from: number, to?: number): number => residuals.subarray(from, to).reduce((s, r) => s + r * r, 0);
  const skyStart = mask.shaped.length + mask.ground.length;
  const [shaped, ground, sky] = [sum(0, mask.shaped.length), sum(mask.shaped.length, skyStart), sum(skyStart)];
  const gain = 0 - weights.gain * peakOf(gainDbi);
  return { shaped, ground, sky, gain, total: shaped + ground + sky + gain };
}
