import type { Shape } from './shapes';

/**
 * Fig. 4, in radians. The beam follows `shape` from θ₁ to θ₂. It is free from θ₀ to θ₁ and for `rollOff` past θ₂, and
 * everywhere else it should stay under the sidelobe limits. For a beam that points down, θ₂ < θ₁ < θ₀.
 */
export interface Goal {
  shape: Shape;
  theta0: number;
  theta1: number;
  theta2: number;
  rollOff: number;
  /** The limits below and above the beam, dB from the peak. */
  groundDb: number;
  skyDb: number;
}

/** A goal laid on a grid of angles. The three regions are indices into `angles`. */
export interface Mask {
  goal: Goal;
  angles: Float64Array;
  /** Eq. 10's N: the number of angles on the whole circle, where the mask holds only some. */
  count: number;
  shaped: Int32Array;
  /** The ideal at each of `shaped`. */
  idealDb: Float64Array;
  ground: Int32Array;
  sky: Int32Array;
}

/** Angles closer than this are the same angle, whatever rounding did to them. */
const SAME = 1e-9;

/** `count` elevations evenly spaced from −π, stopping one step short of π. */
export function circleOfAngles(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => Math.PI * ((2 * i) / count - 1));
}

/** The angle past which the far-side sidelobe limit holds. */
export function rollOffEnd(goal: Goal): number {
  return goal.theta2 + Math.sign(goal.theta2 - goal.theta1) * goal.rollOff;
}

/** The lowest and highest elevations that are free of the sidelobe limits. */
export function beamExtent(goal: Goal): [number, number] {
  return [Math.min(goal.theta0, rollOffEnd(goal)), Math.max(goal.theta0, rollOffEnd(goal))];
}

/** `angles`, followed by those of `extra` that it lacks. */
export function withAngles(angles: Float64Array, extra: number[]): Float64Array {
  return Float64Array.from([...angles, ...extra.filter((edge) => !angles.some((a) => Math.abs(a - edge) < SAME))]);
}

export function maskOn(goal: Goal, angles: Float64Array, count = angles.length): Mask {
  const way = Math.sign(goal.theta2 - goal.theta1);
  const reached = (theta: number, edge: number): boolean => way * (theta - edge) > -SAME;
  const passed = (theta: number, edge: number): boolean => way * (theta - edge) > SAME;
  const where = (test: (theta: number) => boolean): Int32Array =>
    Int32Array.from(angles.keys()).filter((i) => test(angles[i]));
  const shaped = where((theta) => reached(theta, goal.theta1) && !passed(theta, goal.theta2));
  const near = where((theta) => !passed(theta, goal.theta0));
  const far = where((theta) => passed(theta, rollOffEnd(goal)));
  return {
    goal,
    angles,
    count,
    shaped,
    idealDb: Float64Array.from(shaped, (i) => goal.shape.idealDb(angles[i])),
    ground: way > 0 ? near : far,
    sky: way > 0 ? far : near,
  };
}
