// How an IWO run went.
import type { Design, SearchStep } from '../design/result';
import { type Designs, linesOf } from './lines';
import { axis, type Figure, figure, type FigureOptions, pen, rounded } from './style';

type Searched = Pick<Design, 'spec' | 'search'>;

function historyOf({ spec, search }: Searched): SearchStep[] {
  if (!search) throw new Error(`The method ${spec.method.name} runs no IWO, so there is no search to draw.`);
  return search.history;
}

/** The best plant's cost at each iteration (the paper's Fig. 6). A lone run also shows its colony's spread. */
export function convergence(designs: Designs<Searched>, { title = 'IWO converges' }: FigureOptions = {}): Figure {
  const lines = linesOf(designs);
  const data = lines.flatMap(({ design, name, line }) => {
    const history = historyOf(design);
    const x = history.map((step) => step.iteration);
    const costs = (pick: (step: SearchStep) => number): number[] => history.map((step) => +pick(step).toPrecision(4));
    const best = { mode: 'lines', name, x, y: costs((step) => step.cost), line };
    if (lines.length > 1) return [best];
    const colony = {
      mode: 'lines',
      name: 'The rest of the colony',
      x,
      y: costs((step) => Math.max(...step.colonyCosts)),
      line: { width: 0 },
      fill: 'tonexty',
      fillcolor: `${line.color}30`,
    };
    return [{ ...best, name: 'Best plant' }, colony];
  });
  // A gain reward can take the cost below zero, where a logarithmic axis would hide it.
  const type = data.every(({ y }) => y.every((cost) => cost > 0)) ? 'log' : 'linear';
  return figure(title, data, {
    xaxis: axis('Iteration'),
    yaxis: axis('Cost (fitness plus penalty)', {
      type,
      ...(type === 'log' && { dtick: 'D2', minorloglabels: 'complete' }),
    }),
    legend: { orientation: 'h', x: 0, y: 0, yanchor: 'bottom', yref: 'container', traceorder: 'normal' },
  });
}

/** The best plant's Eq. 9 coefficients at each iteration (the paper's Fig. 5). */
export function coefficients(design: Searched, { title = 'The coefficients settle' }: FigureOptions = {}): Figure {
  const history = historyOf(design);
  const data = history[0].sigma.map((_, i, all) => ({
    mode: 'lines',
    name: `p<sub>${i + 1}</sub> (φ<sup>${all.length - 1 - i}</sup>)`,
    x: history.map((step) => step.iteration),
    y: history.map((step) => rounded(step.sigma, 4)[i]),
    line: pen(i),
  }));
  return figure(title, data, { xaxis: axis('Iteration'), yaxis: axis('Coefficient (σ and φ in radians)') });
}
