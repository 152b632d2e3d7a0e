import { peakOf } from '../numeric/arrays';

/** The beam wanted between θ₁ and θ₂. */
export interface Shape {
  /** The ideal level in dB below the peak, at an elevation in radians. GO may ask a little outside θ₁…θ₂. */
  idealDb(theta: number): number;
  /** n where the power goes as cscⁿ θ, which is when Eq. 7 applies. */
  cosecantExponent?: number;
}

/** Eq. 6: power as cscⁿ θ, 0 dB at θ₁. With θ₁ below the horizon it is the inverse beam. */
export function cosecantShape(theta1: number, exponent: number): Shape {
  return {
    idealDb: (theta) => 10 * exponent * Math.log10(Math.sin(theta1) / Math.sin(theta)),
    cosecantExponent: exponent,
  };
}

export function flatShape(): Shape {
  return { idealDb: () => 0 };
}

/** Straight lines in dB between the rows (rising angles, radians), level beyond them. The highest point between `ends` is 0 dB. */
export function tableShape(angles: readonly number[], levelsDb: readonly number[], ends: [number, number]): Shape {
  const levelAt = (theta: number): number => {
    let low = 0;
    for (let high = angles.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (angles[middle] <= theta) low = middle;
      else high = middle;
    }
    const t = Math.max(0, Math.min(1, (theta - angles[low]) / (angles[low + 1] - angles[low])));
    return levelsDb[low] + t * (levelsDb[low + 1] - levelsDb[low]);
  };
  const corners = [...ends, ...angles.filter((theta) => (theta - ends[0]) * (theta - ends[1]) < 0)];
  const top = peakOf(corners.map(levelAt));
  return { idealDb: (theta) => levelAt(theta) - top };
}
