// Patterns fit to report: each is refined until it stops changing.
import type { Vector } from '../geometry/surface';
import { resample, resampler } from '../numeric/resample';
import { toDb } from '../units';
import { type Antenna, directField } from './currents';
import { direction, gridFor, sampleSources, scatteredField } from './direct';
import { elevationCutAt } from './elevation';
import { FINE, samplingFor } from './sampling';
import { MOST_TERMS } from './strip';

/** A field as four numbers a direction: Re and Im of the vertical component, then of the horizontal one. */
export interface Converged {
  field: Float64Array;
  /** False where a rough feed pattern kept the last refinement from settling. */
  settled: boolean;
}

/** 0.02 dB on a level 40 dB below the peak, as a fraction of the peak field. */
const TOLERANCE = 0.01 * (10 ** (0.02 / 20) - 1);

/** The gain in dBi of a field held as `size` numbers a direction. */
export function gainDbi(field: Float64Array, size = 4): Float64Array {
  const gain = new Float64Array(field.length / size);
  for (let i = 0; i < gain.length; i++) {
    let power = 0;
    for (let at = size * i; at < size * (i + 1); at++) power += field[at] * field[at];
    gain[i] = toDb(power);
  }
  return gain;
}

/** The gain in dBi of the part of `field` that is orthogonal in polarisation to `reference`, four numbers of a field. */
export function crossPolarDbi(field: Float64Array, reference: Float64Array): Float64Array {
  const [vRe, vIm, hRe, hIm] = reference.map((e) => e / Math.hypot(...reference));
  return Float64Array.from({ length: field.length / 4 }, (_, i) => {
    const [aRe, aIm, bRe, bIm] = [field[4 * i], field[4 * i + 1], field[4 * i + 2], field[4 * i + 3]];
    const re = aRe * hRe - aIm * hIm - (bRe * vRe - bIm * vIm);
    const im = aRe * hIm + aIm * hRe - (bRe * vIm + bIm * vRe);
    return toDb(re * re + im * im);
  });
}

/** The phase sets the first sampling. A feed with a sharp edge or a rough pattern needs more, which only a trial shows. */
function converge(compute: (refinement: number) => Float64Array): Converged {
  let field = compute(1);
  for (const refinement of [1.5, 3, 6, 12, 24]) {
    const coarse = field;
    field = compute(refinement);
    let peak = 0;
    let change = 0;
    for (let i = 0; i < field.length; i += 2) {
      peak = Math.max(peak, field[i] ** 2 + field[i + 1] ** 2);
      change = Math.max(change, (field[i] - coarse[i]) ** 2 + (field[i + 1] - coarse[i + 1]) ** 2);
    }
    if (change <= (TOLERANCE / 2) ** 2 * peak) return { field, settled: true };
  }
  return { field, settled: false };
}

/** The field in the elevation plane at `angles` (radians, −π…π). */
export function elevationField(antenna: Antenna, angles: ArrayLike<number>): Converged {
  const cut = elevationCutAt(angles, FINE);
  const first = samplingFor(antenna, FINE);
  return converge((refinement) =>
    cut(antenna, {
      ...first,
      strips: first.strips + Math.round(32 * (refinement - 1)),
      terms: Math.min(MOST_TERMS, Math.round(first.terms * refinement)),
    }),
  );
}

/** The gain in dBi at the elevations `angles` (radians, −π…π). */
export function elevationPattern(antenna: Antenna, angles: ArrayLike<number>): Float64Array {
  return gainDbi(elevationField(antenna, angles).field);
}

/** Turns x, y, z components into vertical and horizontal ones, at one elevation. */
function polarised(field: Float64Array, elevation: number, azimuths: ArrayLike<number>): Float64Array {
  const out = new Float64Array(4 * azimuths.length);
  for (let i = 0; i < azimuths.length; i++) {
    const up = direction(elevation + Math.PI / 2, azimuths[i]);
    const across: Vector = direction(0, azimuths[i] + Math.PI / 2);
    for (let c = 0; c < 6; c++) {
      out[4 * i + (c & 1)] += field[6 * i + c] * up[c >> 1];
      out[4 * i + 2 + (c & 1)] += field[6 * i + c] * across[c >> 1];
    }
  }
  return out;
}

/** The field at `azimuths` (radians, rising) on the cone of one elevation. */
export function azimuthField(antenna: Antenna, elevation: number, azimuths: ArrayLike<number>): Converged {
  const { wavelength } = antenna;
  // The pattern is band-limited in azimuth too, so the direct sum is taken at few angles and interpolated.
  const { centreX } = samplingFor(antenna, FINE);
  const { points } = sampleSources(antenna, { along: 24, across: 24 });
  let radius = 0;
  for (let p = 0; p < points.length; p += 3) radius = Math.max(radius, Math.hypot(points[p] - centreX, points[p + 1]));
  const size = (2 * Math.PI * radius) / wavelength;
  const spacing = Math.PI / (FINE.oversampling * (size + FINE.margin * Math.cbrt(size)));
  const start = azimuths[0] - (FINE.taps / 2) * spacing;
  const count = Math.ceil((azimuths[azimuths.length - 1] - azimuths[0]) / spacing) + FINE.taps + 2;
  const sampled = Array.from({ length: count }, (_, i) => direction(elevation, start + i * spacing));
  const plan = resampler(
    Array.from(azimuths, (azimuth) => (azimuth - start) / spacing),
    FINE.taps,
    FINE.oversampling,
  );

  // Phase is taken about the surface's centre, which moves the feed as well as the currents.
  const [px, py, pz] = antenna.mount.position;
  const moved = { ...antenna, mount: { ...antenna.mount, position: [px - centreX, py, pz] as Vector } };
  const direct = directField(
    moved,
    Array.from(azimuths, (azimuth) => direction(elevation, azimuth)),
  );

  return converge((refinement) => {
    const sources = sampleSources(antenna, gridFor(antenna, sampled, 2 * refinement));
    for (let p = 0; p < sources.points.length; p += 3) sources.points[p] -= centreX;
    const scattered = scatteredField(sources, wavelength, sampled);
    const field = new Float64Array(direct.length);
    for (let c = 0; c < 6; c += 2) {
      const component = scattered.filter((_, i) => i % 6 === c || i % 6 === c + 1);
      resample(plan, component, field, c, 6);
    }
    return polarised(
      field.map((e, i) => e + direct[i]),
      elevation,
      azimuths,
    );
  });
}
