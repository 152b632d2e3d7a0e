// Each command checks its input, then its output, and only then starts the work.
import { dirname, join, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { analyse } from '../design/analyse';
import type { Design } from '../design/result';
import type { SpecInput } from '../design/spec';
import { planSweep, type SweepInput } from '../design/sweep/plan';
import { synthesize } from '../design/synthesize';
import { tolerance, type ToleranceSettings } from '../design/tolerance';
import { InputError } from '../errors';
import { exportDesign, type ExportFormat, type ExportOptions } from '../io/export';
import { prepare } from '../io/job';
import { readJson } from '../io/json';
import { resultPaths, saveDesign, saveSweep, saveTolerance } from '../io/results';
import { loadDesign } from '../io/saved';
import * as summary from '../io/summary';
import { CRASHED, JOURNAL, sweep } from '../io/sweep/sweep';
import { checkWritable } from '../io/writable';
import { formatTable, note, print, progressLine } from './terminal';

interface Out {
  out: string;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Puts the file's name on each of the faults that `work` finds in it. */
async function about<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replace(/^/gm, () => `${file}: `)) : error;
  }
}

/** The input file itself, and the feed and goal files that its specs name. */
function filesOf(file: string, specs: SpecInput[]): string[] {
  const names = new Set(specs.flatMap((spec) => [spec.feed?.file, spec.goal?.file]));
  const named = [...names].filter((name): name is string => typeof name === 'string');
  return [file, ...named.map((name) => resolve(dirname(file), name.replaceAll('\\', '/')))];
}

/** Writing is the last step and a short one, so from here on an interrupt lets it finish. */
function written(write: () => string[]): string {
  for (const signal of SIGNALS) process.on(signal, () => {});
  return `Wrote ${write().join(', ')}`;
}

function finishDesign(design: Design, out: string): void {
  const wrote = written(() => saveDesign(design, out));
  print(summary.headingOf(design), ...summary.designTables(design).map(formatTable), wrote);
  for (const warning of design.warnings) note(`warning: ${warning}`);
}

export async function designCommand(file: string, { out }: Out): Promise<void> {
  const input = readJson(file);
  const { spec, inputs } = await about(file, () => prepare(input, dirname(file)));
  checkWritable(resultPaths('design', out), filesOf(file, [spec]));
  finishDesign(await about(file, () => synthesize(spec, inputs, { onProgress: progressLine() })), out);
}

export async function analyseCommand(file: string, { out }: Out): Promise<void> {
  const saved = loadDesign(file);
  checkWritable(resultPaths('design', out), filesOf(file, [saved.spec]));
  finishDesign(await about(file, () => analyse(saved)), out);
}

export function exportCommand(file: string, { out, to, ...options }: Out & ExportOptions & { to: ExportFormat }): void {
  const design = loadDesign(file);
  checkWritable([out], filesOf(file, [design.spec]));
  print(written(() => exportDesign(design, to, out, options)));
}

export async function toleranceCommand(
  file: string,
  { out, ...settings }: Out & Partial<ToleranceSettings>,
): Promise<void> {
  const design = loadDesign(file);
  checkWritable(resultPaths('tolerance', out), filesOf(file, [design.spec]));
  const result = await tolerance(design, settings, { onProgress: progressLine() }).catch((error) => {
    // The library names its settings, and the user typed options.
    const option = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    if (error instanceof InputError) error.message = error.message.replace(/\b\w+(Mm|Deg)\b|^\w+(?=:)/gm, option);
    throw error;
  });
  const wrote = written(() => saveTolerance(design, result, out));
  print(
    summary.headingOf(design),
    formatTable(summary.spreadTable(result)),
    summary.toleranceNotes(result).join('\n'),
    wrote,
  );
}

export async function sweepCommand(file: string, { out, workers }: Out & { workers?: number }): Promise<void> {
  const input = readJson(file) as SweepInput;
  const specs = (await about(file, () => planSweep(input))).runs.map((run) => run.input);
  checkWritable([...resultPaths('sweep', out), join(out, JOURNAL)], filesOf(file, specs));

  // Node 20 spends seconds in each worker optimising code that is only lukewarm, on a core that another worker needs.
  // This makes it wait about ten times as long. The flag belongs to that version's engine.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=1500000');

  const draw = progressLine();
  let reached: number | undefined;
  const interrupted = (signal: NodeJS.Signals): void => {
    note(`Stopped after ${reached ?? 0} of ${specs.length} runs. The same command resumes the sweep.`);
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupted);
  const rows = await about(file, () =>
    sweep(input, {
      out,
      workers,
      baseDir: dirname(file),
      onResume: (count) => note(`Resuming: ${count} of ${specs.length} runs are already done.`),
      onProgress: (progress) => {
        reached = progress.done;
        draw(progress);
      },
    }),
  );
  for (const signal of SIGNALS) process.off(signal, interrupted);

  const failures = rows.flatMap(({ error }, i) => (error ? `run ${i + 1} failed: ${error}` : []));
  if (failures.length === rows.length) {
    throw new (rows[0].error.startsWith(CRASHED) ? Error : InputError)(`${file}: no run finished; ${failures[0]}`);
  }
  const sample = prepare(specs[rows.findIndex(({ error }) => !error)], dirname(file));
  const wrote = written(() => saveSweep(rows, sample, out));
  const best = summary.runsTable('', rows, summary.leastRipple(rows, 10));
  print(
    `${summary.counted(rows.length, 'run')}, ${failures.length} failed. The least ripple:`,
    formatTable(best),
    wrote,
  );
  for (const failure of failures.slice(0, 10)) note(`warning: ${failure}`);
  if (failures.length > 10) note(`warning: ${failures.length - 10} more failed; runs.csv gives each cause.`);
}
