// The fast elevation cut. Each strip's integral comes from a table (strip.ts); the strips are summed at little more
// than the pattern's Nyquist rate; and the sum is interpolated to the angles wanted. docs/performance.md has the method.
import { depthAt } from '../geometry/surface';
import { resample, type Resampler, resampler } from '../numeric/resample';
import { type Antenna, directField, gaussStrips } from './currents';
import { direction } from './direct';
import { type Accuracy, type Sampling, samplingFor } from './sampling';
import { currentExpander, PIVOT, radiatingComponents, stripIntegrals } from './strip';

/** Cosines and sines of `count` angles evenly spaced around the circle, interleaved. */
function circle(count: number): Float64Array {
  const table = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    table[2 * i] = Math.cos((2 * Math.PI * i) / count);
    table[2 * i + 1] = Math.sin((2 * Math.PI * i) / count);
  }
  return table;
}

// A small table and a second-order correction give a phasor within 5e-9, several times faster than Math.sin and Math.cos.
const TICKS = 1024;
const TICK = (2 * Math.PI) / TICKS;
const PHASORS = circle(TICKS);
/** Whole turns, and half a tick, that make truncation round to the nearest tick. */
const LIFT = TICKS * 2 ** 16 + 0.5;

/** Adds `table`·(re + j·im) to the first `length` numbers of `sum`. Both hold interleaved complex values. */
function addScaled(sum: Float64Array, table: Float64Array, length: number, re: number, im: number): void {
  for (let i = 0; i < length; i += 2) {
    const tableRe = table[i];
    const tableIm = table[i + 1];
    sum[i] += re * tableRe - im * tableIm;
    sum[i + 1] += re * tableIm + im * tableRe;
  }
}

/** Adds the strip's integral at `place` rows past x = 0, by cubic interpolation, times a phasor, to `sum` at `at`. */
function addInterpolated(
  sum: Float64Array,
  at: number,
  integral: Float64Array,
  place: number,
  cos: number,
  sin: number,
): void {
  const row = place | 0;
  const t = place - row;
  const inner = 0.5 * (t + 1) * (t - 2);
  const outer = (1 / 6) * t * (t - 1);
  const w0 = outer * (2 - t);
  const w1 = inner * (t - 1);
  const w2 = -inner * t;
  const w3 = outer * (t + 1);
  const i = 2 * row;
  const re = w0 * integral[i] + w1 * integral[i + 2] + w2 * integral[i + 4] + w3 * integral[i + 6];
  const im = w0 * integral[i + 1] + w1 * integral[i + 3] + w2 * integral[i + 5] + w3 * integral[i + 7];
  sum[at] += re * cos - im * sin;
  sum[at + 1] += re * sin + im * cos;
}

/**
 * Adds one strip to `sum` in every direction of `compass`. (kx, kz) is k times its pivot's place, and
 * (aimX, aimZ) is its ray's direction times `rows`, its depth in rows of the table.
 */
function addStrip(
  sum: Float64Array,
  compass: Float64Array,
  integral: Float64Array,
  kx: number,
  kz: number,
  aimX: number,
  aimZ: number,
  rows: number,
): void {
  // Opposite directions have conjugate phasors, so one serves both.
  const half = compass.length / 2;
  for (let at = 0; at < half; at += 2) {
    const x = compass[at];
    const z = compass[at + 1];
    const ticks = (kx * x + kz * z) * (1 / TICK) + LIFT;
    const tick = ticks | 0;
    const rest = (ticks - tick - 0.5) * TICK;
    const near = 2 * (tick & (TICKS - 1));
    const shrink = 1 - 0.5 * rest * rest;
    const cos = PHASORS[near] * shrink - PHASORS[near + 1] * rest;
    const sin = PHASORS[near + 1] * shrink + PHASORS[near] * rest;
    const ahead = aimX * x + aimZ * z;
    addInterpolated(sum, at, integral, rows - ahead, cos, sin);
    addInterpolated(sum, at + half, integral, rows + ahead, cos, -sin);
  }
}

/** The radiation integral of each of `components` around `compass`, with phase about the sampling's centre. */
function sumStrips(
  antenna: Antenna,
  sampling: Sampling,
  step: number,
  compass: Float64Array,
  components: number[],
): Float64Array[] {
  const k = (2 * Math.PI) / antenna.wavelength;
  const { strips, weights } = gaussStrips(antenna.surface, sampling.strips);
  const depths = strips.map((strip) => depthAt(strip, strip.halfWidth));
  const rowsFor = (depth: number): number => Math.floor((2 * k * depth) / step) + 5;
  const mostRows = rowsFor(Math.max(...depths));
  const integrals = stripIntegrals(step, sampling.terms, mostRows);
  const expand = currentExpander(antenna, sampling.terms);
  const integral = new Float64Array(2 * mostRows);
  const sums = components.map(() => new Float64Array(compass.length));
  for (let i = 0; i < strips.length; i++) {
    const strip = strips[i];
    const series = expand(strip);
    const pivot = PIVOT * depths[i];
    const cos = weights[i] * strip.halfWidth * Math.cos(k * (strip.rho + pivot));
    const sin = -weights[i] * strip.halfWidth * Math.sin(k * (strip.rho + pivot));
    const kx = k * (strip.x + pivot * strip.cosTheta - sampling.centreX);
    const kz = k * (strip.z + pivot * strip.sinTheta - sampling.centreZ);
    const rows = (k * depths[i]) / step;
    for (let c = 0; c < components.length; c++) {
      integral.fill(0);
      for (let m = 0; m < sampling.terms; m++) {
        const re = series[6 * m + components[c]];
        const im = series[6 * m + components[c] + 1];
        addScaled(integral, integrals[m], 2 * rowsFor(depths[i]), re * cos - im * sin, re * sin + im * cos);
      }
      addStrip(sums[c], compass, integral, kx, kz, rows * strip.cosTheta, rows * strip.sinTheta, rows);
    }
  }
  return sums;
}

/**
 * The field at each angle as four numbers: Re and Im of the vertical component, then of the horizontal one. |E|² is
 * the gain; phase is about the sampling's centre. Passing one `sampling` for nearby antennas makes differences smooth.
 */
export type ElevationCut = (antenna: Antenna, sampling?: Sampling) => Float64Array;

/** Prepares the elevation cut at `angles` (radians, −π…π) for use on any number of antennas. */
export function elevationCutAt(angles: ArrayLike<number>, accuracy: Accuracy): ElevationCut {
  const { taps } = accuracy;
  const directions = Array.from(angles, (angle) => direction(angle));
  const plans = new Map<number, { compass: Float64Array; plan: Resampler }>();
  let lit: { antenna: Antenna; direct: Float64Array } | undefined;

  return (antenna, sampling = samplingFor(antenna, accuracy)) => {
    const count = sampling.directions;
    if (!plans.has(count)) {
      const places = Array.from(angles, (angle) => taps + count * (angle / (2 * Math.PI) + (angle < 0 ? 1 : 0)));
      if (plans.size >= 16) plans.delete(plans.keys().next().value!);
      plans.set(count, { compass: circle(count), plan: resampler(places, taps, accuracy.oversampling) });
    }
    const { compass, plan } = plans.get(count)!;
    const components = radiatingComponents(antenna);
    const sums = sumStrips(antenna, sampling, accuracy.step, compass, components);

    // Project the sums on each polarisation, wrap them past both ends of the circle, and interpolate.
    const field = new Float64Array(4 * directions.length);
    const [x, y, z] = [0, 2, 4].map((component) => sums[components.indexOf(component)]);
    const wrapped = new Float64Array(2 * (count + 2 * taps));
    for (const vertical of [true, false]) {
      if (!(vertical ? x : y)) continue;
      for (let i = 0; i < wrapped.length; i++) {
        const from = (i + 2 * (count - taps)) % (2 * count);
        wrapped[i] = vertical ? z[from] * compass[from & ~1] - x[from] * compass[from | 1] : y[from];
      }
      resample(plan, wrapped, 2, field.subarray(vertical ? 0 : 2), 4);
    }

    // The feed's own field need not be band-limited, so it is added exactly, after the interpolation.
    if (lit?.antenna.mount !== antenna.mount || lit.antenna.wavelength !== antenna.wavelength) {
      lit = { antenna, direct: directField(antenna, directions) };
    }
    const { direct } = lit;
    const k = (2 * Math.PI) / antenna.wavelength;
    for (let i = 0; i < directions.length; i++) {
      const dx = directions[i][0];
      const dz = directions[i][2];
      const upRe = direct[6 * i + 4] * dx - direct[6 * i] * dz;
      const upIm = direct[6 * i + 5] * dx - direct[6 * i + 1] * dz;
      const acrossRe = direct[6 * i + 2];
      const acrossIm = direct[6 * i + 3];
      if (upRe === 0 && upIm === 0 && acrossRe === 0 && acrossIm === 0) continue;
      const phase = -k * (sampling.centreX * dx + sampling.centreZ * dz);
      const cos = Math.cos(phase);
      const sin = Math.sin(phase);
      field[4 * i] += upRe * cos - upIm * sin;
      field[4 * i + 1] += upRe * sin + upIm * cos;
      field[4 * i + 2] += acrossRe * cos - acrossIm * sin;
      field[4 * i + 3] += acrossRe * sin + acrossIm * cos;
    }
    return field;
  };
}
