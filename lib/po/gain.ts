import { toDb } from '../units';

/** The gain in dBi of a field held as `size` numbers a direction. */
function powerDb(field: Float64Array, size: number): Float64Array {
  const gain = new Float64Array(field.length / size);
  for (let i = 0; i < gain.length; i++) {
    let power = 0;
    for (let at = size * i; at < size * (i + 1); at++) power += field[at] * field[at];
    gain[i] = toDb(power);
  }
  return gain;
}

/** The gain in dBi of a field held as x, y and z components, as `farField` gives it. */
export function gainDbi(field: Float64Array): Float64Array {
  return powerDb(field, 6);
}

/** The gain in dBi of a field held as vertical and horizontal components, as the cuts give it. */
export function cutGainDbi(field: Float64Array): Float64Array {
  return powerDb(field, 4);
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
