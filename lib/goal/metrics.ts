import { peakOf } from '../numeric/arrays';
import { DEG } from '../units';
import type { Mask } from './mask';

/** Levels are in dB from the peak of the elevation cut. */
export interface ElevationMetrics {
  /** max e − min e, where e is the pattern less the ideal over the shaped region. */
  rippleDb: number;
  /** max |e|. */
  maxErrorDb: number;
  rmsErrorDb: number;
  /** The higher of the next two. */
  sidelobeDb: number;
  groundSidelobeDb: number;
  skySidelobeDb: number;
  peakGainDbi: number;
  peakElevationDeg: number;
}

/** `gainDbi` is the pattern at `mask.angles`. */
export function elevationMetrics(mask: Mask, gainDbi: Float64Array): ElevationMetrics {
  const peak = peakOf(gainDbi);
  const errors = Float64Array.from(mask.shaped, (at, i) => gainDbi[at] - peak - mask.idealDb[i]);
  const [above, below] = [peakOf(errors), peakOf(errors.map((e) => -e))];
  const highest = (region: Int32Array): number => peakOf(Float64Array.from(region, (i) => gainDbi[i])) - peak;
  const [ground, sky] = [highest(mask.ground), highest(mask.sky)];
  return {
    rippleDb: above + below,
    maxErrorDb: Math.max(above, below),
    rmsErrorDb: Math.sqrt(errors.reduce((sum, e) => sum + e * e, 0) / errors.length),
    sidelobeDb: Math.max(ground, sky),
    groundSidelobeDb: ground,
    skySidelobeDb: sky,
    peakGainDbi: peak,
    peakElevationDeg: Number((mask.angles[gainDbi.indexOf(peak)] / DEG).toFixed(9)),
  };
}

/**
 * The width between the half-power points, and the highest level past the main lobe's first minima, in dB from the
 * peak. A lobe that runs off the cut is measured at the cut's end.
 */
export function azimuthMetrics(
  angleDeg: number[],
  gainDbi: Float64Array,
): { azimuthBeamwidthDeg: number; azimuthSidelobeDb: number } {
  const peak = peakOf(gainDbi);
  const halfPower = peak - 3;
  const [left, right] = [-1, 1].map((way) => {
    const inside = (i: number): boolean => i + way >= 0 && i + way < gainDbi.length;
    let i = gainDbi.indexOf(peak);
    while (inside(i) && gainDbi[i + way] > halfPower) i += way;
    const fraction = inside(i) ? (gainDbi[i] - halfPower) / (gainDbi[i] - gainDbi[i + way]) : 0;
    const edgeDeg = angleDeg[i] + way * fraction * (angleDeg[1] - angleDeg[0]);
    while (inside(i) && gainDbi[i + way] < gainDbi[i]) i += way;
    return { edgeDeg, sidelobe: peakOf(way < 0 ? gainDbi.subarray(0, i + 1) : gainDbi.subarray(i)) };
  });
  return {
    azimuthBeamwidthDeg: right.edgeDeg - left.edgeDeg,
    azimuthSidelobeDb: Math.max(left.sidelobe, right.sidelobe) - peak,
  };
}
