// The methods `iwo-paper` and `iwo`: the same algorithm, Table 1 and family of quartics, in two sets of coordinates.
import { InputError } from '../../errors';
import { curveFromSigma, sigmaOf } from '../../geometry/curve';
import { solveByEnergyBalance } from '../../go/balance';
import { chebyshevNodes, evaluate, seriesThrough } from '../../numeric/chebyshev';
import { descend } from '../../search/descend';
import { iwo as runColony, type IwoResult, TABLE_1 } from '../../search/iwo';
import { DEG } from '../../units';
import { goalOf, spanOf, surfaceOf } from '../antenna';
import { fitnessMask } from '../grids';
import { measure } from '../measure';
import { type Candidate, fitnessProblem, geometryJudge, type Job, watchedPart } from '../problem';
import type { Tick } from '../progress';
import type { SearchStep } from '../result';
import type { Range } from '../spec';
import { variableCoordinates } from '../variables';
import { mappingOf, type Solution, solutionsOf } from './go';
import type { Method } from './method';

/** The coefficients of Eq. 9. */
const UNKNOWNS = 5;

type Decode = (x: number[]) => Candidate;

function sigmaFor(job: Job, { theta }: Candidate): number[] {
  return sigmaOf(surfaceOf(job.spec, theta).curve);
}

function historyOf(job: Job, { history }: IwoResult, decode: Decode): SearchStep[] {
  return history.map(({ iteration, colony }) => ({
    iteration,
    cost: colony[0].cost,
    sigma: sigmaFor(job, decode(colony[0].x)),
    colonyCosts: colony.map(({ cost }) => cost),
  }));
}

function refuseIfWild(job: Job, candidate: Candidate): void {
  if (geometryJudge(job.spec)(candidate).wildness === 0) return;
  throw new InputError(
    `method.seed: ${job.spec.method.name} found no surface of a sensible size. Try another seed, or check reflector.phiDeg`,
  );
}

/** Table 1 literally: the unknowns are the raw coefficients, held to ±5. */
export const iwoPaper: Method = async (job, tick) => {
  const problem = fitnessProblem(job);
  const decode: Decode = (x) => ({ theta: curveFromSigma(spanOf(job.spec), x).theta, values: {} });
  const colony = await runColony((x) => problem.cost(decode(x)), {
    dimensions: UNKNOWNS,
    seed: job.spec.method.seed,
    clip: true,
    onProgress: ({ iteration }) => tick('IWO', iteration, TABLE_1.iterations),
  });
  refuseIfWild(job, decode(colony.best.x));
  return {
    ...decode(colony.best.x),
    search: { history: historyOf(job, colony, decode), evaluations: colony.evaluations },
  };
};

/** A colony around one GO solution, and the local optima that its plants lead to, best first. */
export interface Basin {
  solution: Solution;
  decode: Decode;
  colony: IwoResult;
  optima: { x: number[]; cost: number }[];
}

/** The iterations whose best plants are polished. The earlier one reaches valleys that the colony has since left. */
const POLISHED = [50, 15];

async function searchBasin(job: Job, solution: Solution, tick: Tick): Promise<Basin> {
  // The unknowns are offsets of θ, in degrees, from the GO curve at five Chebyshev nodes. Each moves one part of the beam.
  const variables = variableCoordinates(job.spec);
  const start = variables.encode({});
  const guide = solveByEnergyBalance(mappingOf(job, solution, variables.decode(start)), goalOf(job).shape.idealDb);
  const anchors = chebyshevNodes(UNKNOWNS).map((u) => evaluate(guide.theta, u));
  const decode: Decode = (x) => ({
    theta: seriesThrough(anchors.map((theta, i) => theta + x[i] * DEG)),
    values: variables.decode(x.slice(UNKNOWNS)),
  });
  const guided = [...anchors.map(() => 0), ...start];
  const whole = fitnessMask(job);
  const sound = geometryJudge(job.spec)(decode(guided)).wildness === 0;
  const problem = fitnessProblem(job, sound ? watchedPart(job, whole, decode(guided)) : whole, 24);
  const colony = await runColony((x) => problem.cost(decode(x)), {
    dimensions: guided.length,
    seed: job.spec.method.seed,
    onProgress: ({ iteration }) => tick(`IWO near GO's ${solution} solution`, iteration, TABLE_1.iterations),
  });

  const starts = [...new Set(POLISHED.map((iteration) => colony.history[iteration].colony[0].x)), guided];
  const bounds = [...anchors.map((): Range => [-Infinity, Infinity]), ...variables.bounds];
  const optima: Basin['optima'] = [];
  for (const x of starts) {
    const onProgress = (): Promise<void> => tick('Polishing', optima.length, starts.length);
    optima.push(await descend(problem.objective(decode), x, { iterations: 40, tolerance: 1e-3, bounds, onProgress }));
  }
  optima.sort((a, b) => a.cost - b.cost);
  optima[0] = await descend(fitnessProblem(job, whole).objective(decode), optima[0].x, {
    iterations: 60,
    tolerance: 1e-6,
    bounds,
  });
  return { solution, decode, colony, optima };
}

/** One colony for each GO solution that the spec allows, the fitter first. */
export async function searchBasins(job: Job, tick: Tick): Promise<Basin[]> {
  const basins: Basin[] = [];
  for (const solution of solutionsOf(job.spec, 'best')) basins.push(await searchBasin(job, solution, tick));
  basins.sort((a, b) => a.optima[0].cost - b.optima[0].cost);
  refuseIfWild(job, basins[0].decode(basins[0].optima[0].x));
  return basins;
}

/** The record of a design that came from `basin`, one of `basins`. */
export function recordOf(
  job: Job,
  basins: Basin[],
  basin: Basin,
  { theta }: Candidate,
): Pick<Awaited<ReturnType<Method>>, 'go' | 'search'> {
  const { solution, decode, colony } = basin;
  const raw = decode(colony.best.x);
  const sound = geometryJudge(job.spec)(raw).wildness === 0;
  return {
    go: { solution, endsDeg: [evaluate(theta, -1) / DEG, evaluate(theta, 1) / DEG] },
    search: {
      history: historyOf(job, colony, decode),
      evaluations: basins.reduce((sum, each) => sum + each.colony.evaluations, 0),
      ...(sound && {
        unpolished: {
          sigma: sigmaFor(job, raw),
          metrics: measure({ ...job, variables: raw.values, curve: { thetaSeries: raw.theta } }).metrics,
        },
      }),
    },
  };
}

export const iwo: Method = async (job, tick) => {
  const basins = await searchBasins(job, tick);
  const best = basins[0].decode(basins[0].optima[0].x);
  return { ...best, ...recordOf(job, basins, basins[0], best) };
};
