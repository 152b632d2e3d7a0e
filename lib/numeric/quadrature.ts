import { memoised } from './memoised';

/** Σ weights[i]·f(nodes[i]) approximates the integral of f over −1…1. */
export interface Rule {
  nodes: Float64Array;
  weights: Float64Array;
}

/** The Gauss–Legendre rule, by Newton's method on the Legendre recurrence. */
export const gaussLegendre = memoised((count): Rule => {
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let i = 0; i < count / 2; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let pass = 0; pass < 5; pass++) {
      let before = 1;
      let value = x;
      for (let k = 2; k <= count; k++) {
        const next = ((2 * k - 1) * x * value - (k - 1) * before) / k;
        before = value;
        value = next;
      }
      slope = (count * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes[i] = -x;
    rule.nodes[count - 1 - i] = x;
    rule.weights[i] = rule.weights[count - 1 - i] = 2 / ((1 - x * x) * slope * slope);
  }
  return rule;
});

/** Gauss's rule for an integrand that ends like √(1 − u²), as one over an elliptical rim does. */
export const gaussChebyshev = memoised((count): Rule => {
  const step = Math.PI / (count + 1);
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    rule.nodes[i] = -Math.cos((i + 1) * step);
    rule.weights[i] = step * Math.sin((i + 1) * step);
  }
  return rule;
});

/**
 * Gauss nodes are evenly spaced in α = arccos u, and n of them integrate harmonics of α up to 2n. This is the n for a
 * phase that turns at up to `rate` radians per radian of α. `margin` covers the spectrum's tail.
 */
export function nodesForPhaseRate(rate: number, margin: number): number {
  return Math.ceil(rate / 2 + margin * (Math.cbrt(rate) + 3));
}
