import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Seconds for one call of `work`, averaged over `calls`. */
export function seconds(work: () => unknown, calls = 1): number {
  const start = performance.now();
  for (let i = 0; i < calls; i++) work();
  return (performance.now() - start) / 1000 / calls;
}

/** The median of `measured` over `yardstick`. They take turns, so that a change in the machine's load falls on both. */
export function ratio(measured: () => number, yardstick: () => number, rounds: number): number {
  return median(Array.from({ length: rounds }, () => measured() / yardstick()));
}

const REPORT_MEMORY = `process.on('exit', () => console.error('\\nmaxRSS', process.resourceUsage().maxRSS))`;

/** Runs the `reflector` command in a process of its own, start-up included. */
export function reflector(...args: string[]): { seconds: number; megabytes: number } {
  const node = ['--import', `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`];
  const start = performance.now();
  const run = spawnSync(process.execPath, [...node, join(__dirname, '../dist/cli/main.js'), ...args], {
    encoding: 'utf8',
  });
  const elapsed = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`reflector ${args.join(' ')} failed:\n${run.stderr}`);
  return { seconds: elapsed, megabytes: (Number(/maxRSS (\d+)\s*$/.exec(run.stderr)?.[1]) * 1024) / 1e6 };
}
