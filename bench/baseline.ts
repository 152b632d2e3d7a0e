// The yardstick: a direct physical-optics sum as anyone would first write it.
import { type Antenna, sampleSources } from '../dist';

/** Gives a function that sums 192 × 32 points of half the surface in 720 directions, with Math.sin and Math.cos. */
export function baselineSum(antenna: Antenna): () => Float64Array {
  const { points, currents } = sampleSources(antenna, { along: 192, across: 64 });
  const half = [...Array(points.length / 3).keys()].filter((i) => points[3 * i + 1] > 0);
  const [x, z] = [0, 2].map((c) => Float64Array.from(half, (i) => points[3 * i + c]));
  const [re, im] = [2, 3].map((c) => Float64Array.from(half, (i) => 2 * currents[6 * i + c]));
  const k = (2 * Math.PI) / antenna.wavelength;
  return () => {
    const power = new Float64Array(720);
    for (let d = 0; d < 720; d++) {
      const kx = k * Math.cos((d / 360 - 1) * Math.PI);
      const kz = k * Math.sin((d / 360 - 1) * Math.PI);
      let sumRe = 0;
      let sumIm = 0;
      for (let i = 0; i < x.length; i++) {
        const phase = kx * x[i] + kz * z[i];
        const cos = Math.cos(phase);
        const sin = Math.sin(phase);
        sumRe += re[i] * cos - im[i] * sin;
        sumIm += re[i] * sin + im[i] * cos;
      }
      power[d] = sumRe * sumRe + sumIm * sumIm;
    }
    return power;
  };
}
