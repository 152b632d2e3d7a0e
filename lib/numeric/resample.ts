/** Windowed-sinc weights that carry evenly spaced samples of a band-limited function to other places. */
export interface Resampler {
  taps: number;
  /** For each place, the index of the first sample that it draws on. */
  first: Int32Array;
  weights: Float64Array;
}

/**
 * `places` are in units of the sample spacing. `oversampling` is the sampling rate over the Nyquist rate. The error
 * falls as exp(−β), with β = π (taps/2)(1 − 1/oversampling).
 */
export function resampler(places: ArrayLike<number>, taps: number, oversampling: number): Resampler {
  const half = taps / 2;
  const beta = Math.PI * half * (1 - 1 / oversampling);
  const first = new Int32Array(places.length);
  const weights = new Float64Array(places.length * taps);
  for (let i = 0; i < places.length; i++) {
    first[i] = Math.floor(places[i]) - half + 1;
    // sin(π·offset) only changes sign from one tap to the next.
    const fraction = places[i] - Math.floor(places[i]);
    let sine = Math.sin(Math.PI * Math.min(fraction, 1 - fraction)) * (half % 2 === 1 ? 1 : -1);
    for (let k = 0; k < taps; k++, sine = -sine) {
      const offset = fraction + (half - 1 - k);
      const sinc = offset === 0 ? 1 : sine / (Math.PI * offset);
      weights[i * taps + k] = sinc * Math.exp(beta * (Math.sqrt(Math.max(0, 1 - (offset / half) ** 2)) - 1));
    }
  }
  return { taps, first, weights };
}

/** Resamples complex values. In both arrays each is a real part followed by an imaginary part, a stride from the next. */
export function resample(
  plan: Resampler,
  samples: Float64Array,
  sampleStride: number,
  out: Float64Array,
  outStride: number,
): void {
  const { taps, first, weights } = plan;
  for (let i = 0, w = 0; i < first.length; i++) {
    let re = 0;
    let im = 0;
    for (let s = sampleStride * first[i], end = w + taps; w < end; s += sampleStride, w++) {
      re += weights[w] * samples[s];
      im += weights[w] * samples[s + 1];
    }
    out[i * outStride] = re;
    out[i * outStride + 1] = im;
  }
}
