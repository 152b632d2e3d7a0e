// Eq. 5 in its integrated form, for any goal and any feed: the share of the feed's power above a ray equals the share
// of the beam's power up to where that ray goes. It takes no derivative, so it survives nulls, steps and noise.
import { type Curve, curveFromSeries, phiOf } from '../geometry/curve';
import { chebyshevNodes, evaluate, integral, seriesThrough, trim } from '../numeric/chebyshev';
import type { Mapping } from './shooting';

const NODES = 96;
const CELLS = 4096;

/** Gives the elevation up to which the beam holds a given share of its power. */
function beamQuantile(from: number, to: number, idealDb: (theta: number) => number): (share: number) => number {
  const cell = (to - from) / CELLS;
  const held = new Float64Array(CELLS + 1);
  for (let i = 0; i < CELLS; i++) held[i + 1] = held[i] + Math.exp((Math.LN10 / 10) * idealDb(from + (i + 0.5) * cell));
  return (share) => {
    const power = Math.max(0, Math.min(1, share)) * held[CELLS];
    let i = 0;
    for (let stride = CELLS / 2; stride >= 1; stride /= 2) if (held[i + stride] < power) i += stride;
    return from + cell * (i + (power - held[i]) / (held[i + 1] - held[i]));
  };
}

/** Solves P(θ) dθ = K·I(φ)/ρ dφ. ρ depends only weakly on θ, so the two are updated in turn until they agree. */
export function solveByEnergyBalance(
  { span, intensity, from, to }: Mapping,
  idealDb: (theta: number) => number,
): Curve {
  const nodes = chebyshevNodes(NODES);
  // The floor gives an answer, if a poor one, even where the feed leaves the whole curve dark.
  const lit = nodes.map((u) => intensity(phiOf(span, u)) + 1e-30);
  const quantile = beamQuantile(from, to, idealDb);
  let curve = curveFromSeries(span, [(from + to) / 2, (to - from) / 2]);
  for (let pass = 0; pass < 50; pass++) {
    const { logRho, theta } = curve;
    const above = integral(seriesThrough(nodes.map((u, i) => lit[i] / Math.exp(evaluate(logRho, u)))));
    const total = evaluate(above, 1);
    curve = curveFromSeries(span, trim(seriesThrough(nodes.map((u) => quantile(evaluate(above, u) / total))), 1e-7));
    if (Math.abs(curve.theta[0] - theta[0]) + Math.abs(curve.theta[1] - theta[1]) < 1e-9) break;
  }
  return curve;
}
