// The whole public API. Every export is a lasting promise; docs/api.md describes each.

// Designs
export { design, loadSpec, prepare } from './io/job';
export { exportDesign } from './io/export';
export { loadDesign } from './io/saved';
export { analyse } from './design/analyse';
export { antennaOf, goalOf } from './design/antenna';
export { fitnessMask } from './design/grids';
export { mappingOf } from './design/methods/go';
export { patternMap } from './design/map';
export { type Tolerance, tolerance } from './design/tolerance';
export { TABLE_2 } from './design/schema';
export type { Cut, Design, Limit, Metrics, RunOptions } from './design/result';
export type { Spec, SpecInput } from './design/spec';
export { InputError } from './errors';
export { DEG } from './units';

// Geometry
export { type Curve, curveFromSigma, curveFromTheta, type Span } from './geometry/curve';
export { evenStrips, foldMargin, normalAt, pointAt, type Strip, stripAt, type Surface } from './geometry/surface';

// Feeds
export { analyticFeed } from './feed/analytic';
export type { Feed } from './feed/feed';
export { type FeedPattern, tabulatedFeed } from './feed/tabulated';
export { readFeed, writeFeed } from './io/feed';

// Geometrical optics
export { solveByEnergyBalance } from './go/balance';
export { type Mapping, shoot, type Shot, solveByShooting } from './go/shooting';

// Physical optics
export type { Antenna } from './po/currents';
export { direction, farField, gridFor, sampleSources, scatteredField } from './po/direct';
export { gainDbi } from './po/gain';
export { elevationPattern } from './po/pattern';

// Goal and fitness
export { fitnessTerms, type Weights } from './goal/fitness';
export type { Goal, Mask } from './goal/mask';

// Search
export { iwo, type IwoOptions, type IwoResult, TABLE_1 } from './search/iwo';

// Sweeps
export { sweep, type SweepOptions } from './io/sweep/sweep';
export type { SweepInput } from './design/sweep/plan';
export type { SweepRow } from './design/sweep/row';

// Figures and reports
export { saveDesign } from './io/results';
export * as figures from './figures';
