// Eq. 7 by shooting: guess dθ/dφ at the top edge, integrate to the bottom edge, and see where θ lands.
import { type Curve, curveFromTheta, type Span } from '../geometry/curve';

/** What geometrical optics is asked for. Radians. */
export interface Mapping {
  span: Span;
  /** I(φ): the feed's power along the central curve, on any scale. */
  intensity(phi: number): number;
  /** Where the rays from the top and bottom edges must go. Swap them for the second solution. */
  from: number;
  to: number;
}

export interface Shot {
  /** The guess of dθ/dφ at φ₁. */
  slope: number;
  /** θ at even steps of φ from φ₁, and dθ/dφ there. Both stop early where the shot blew up. */
  phi: number[];
  theta: number[];
  rate: number[];
  blewUp: boolean;
}

const STEPS = 500;

/** One shot at Eq. 7 for a cscⁿ beam, by fourth-order Runge–Kutta. With n = 2 it is the paper's equation. */
export function shoot({ span, intensity, from }: Mapping, slope: number, exponent = 2): Shot {
  const h = (span.phi2 - span.phi1) / STEPS;
  const feedTerm = (phi: number): number => Math.log(intensity(phi + 1e-5) / intensity(phi - 1e-5)) / 2e-5;
  const bend = (phi: number, feed: number, theta: number, rate: number): number =>
    (feed - Math.tan((phi - theta) / 2)) * rate + (exponent / Math.tan(theta)) * rate * rate;

  const shot: Shot = { slope, phi: [span.phi1], theta: [from], rate: [slope], blewUp: false };
  for (let i = 0, theta = from, r1 = slope, start = feedTerm(span.phi1); i < STEPS; i++) {
    const phi = span.phi1 + i * h;
    const middle = feedTerm(phi + h / 2);
    const end = feedTerm(phi + h);
    const a1 = bend(phi, start, theta, r1);
    const r2 = r1 + (h / 2) * a1;
    const a2 = bend(phi + h / 2, middle, theta + (h / 2) * r1, r2);
    const r3 = r1 + (h / 2) * a2;
    const a3 = bend(phi + h / 2, middle, theta + (h / 2) * r2, r3);
    const r4 = r1 + h * a3;
    const a4 = bend(phi + h, end, theta + h * r3, r4);
    theta += (h / 6) * (r1 + 2 * r2 + 2 * r3 + r4);
    r1 += (h / 6) * (a1 + 2 * a2 + 2 * a3 + a4);
    start = end;
    // A ray past the zenith or across the horizon has overshot any goal. The test is written so that NaN fails it too.
    if (!(theta / from > 0 && Math.abs(theta) < Math.PI / 2 && r1 / slope > 0)) return { ...shot, blewUp: true };
    shot.phi.push(phi + h);
    shot.theta.push(theta);
    shot.rate.push(r1);
  }
  return shot;
}

/** The curve along a whole shot, by cubic Hermite interpolation between its steps. */
function curveOf(span: Span, { theta, rate }: Shot): Curve {
  const h = (span.phi2 - span.phi1) / STEPS;
  const thetaAt = (phi: number): number => {
    const i = Math.min(STEPS - 1, Math.floor((phi - span.phi1) / h));
    const t = (phi - span.phi1) / h - i;
    const rise = theta[i + 1] - theta[i];
    return theta[i] + t * rise + t * (1 - t) * ((1 - t) * (h * rate[i] - rise) - t * (h * rate[i + 1] - rise));
  };
  return curveFromTheta(span, thetaAt, 1e-8);
}

/**
 * Finds the slope that lands on `mapping.to`. Every shot is kept, in order; the last is the hit. `curve` is missing
 * where no shot lands, as when the feed leaves an edge dark and Eq. 7 has no start.
 */
export function solveByShooting(mapping: Mapping, exponent = 2): { shots: Shot[]; curve?: Curve } {
  const { span, from, to } = mapping;
  const shots: Shot[] = [];
  // The bracket holds the scales on a straight line's slope that fell short and went long, and their misses.
  const short = { scale: 0, miss: -Infinity };
  const long = { scale: Infinity, miss: Infinity };
  for (let scale = 1, moved = short; shots.length < 80;) {
    const shot = shoot(mapping, (scale * (to - from)) / (span.phi2 - span.phi1), exponent);
    shots.push(shot);
    const miss = shot.blewUp ? Infinity : (shot.theta[STEPS] - to) * Math.sign(to - from);
    if (Math.abs(miss) < 1e-10) return { shots, curve: curveOf(span, shot) };

    // False position, with the Illinois halving so that neither end of the bracket goes stale.
    const [end, other] = miss < 0 ? [short, long] : [long, short];
    if (end === moved) other.miss /= 2;
    moved = Object.assign(end, { scale, miss });
    if (short.scale === 0) scale /= 4;
    else if (long.scale === Infinity) scale *= 4;
    else if (long.miss === Infinity) scale = Math.sqrt(short.scale * long.scale);
    else scale = short.scale + ((long.scale - short.scale) * short.miss) / (short.miss - long.miss);
  }
  return { shots };
}
