import { randomUUID } from 'node:crypto';
import { setImmediate as breathe } from 'node:timers/promises';
import { escapeHtml } from './html';
import { interruptSignal } from './interrupt';
import { emit } from './output';

export interface Report {
  done: number;
  total: number;
  stage: string;
  remainingS?: number;
}

export interface ProgressBar {
  onProgress: (report: Report) => void;
  signal: AbortSignal;
  /** For a loop of your own: `await bar.step(i + 1, n)` moves the bar and lets an interrupt stop the loop. */
  step: (done: number, total: number) => Promise<void>;
}

const REDRAW_MS = 200;

/** A progress bar that also lets Jupyter's stop button end the work: `await design(spec, progress('IWO'))`. */
export function progress(label: string): ProgressBar {
  const id = randomUUID();
  const signal = interruptSignal();
  let drawnAt = -Infinity;
  let replace = false;

  function draw(fraction: number, note: string): void {
    const text = `${label}: ${note}`;
    const html = `<progress value="${fraction.toFixed(3)}" max="1"></progress> ${escapeHtml(text)}`;
    emit({ 'text/html': html, 'text/plain': text }, { progress: true }, { id, replace });
    replace = true;
  }

  function onProgress({ done, total, stage, remainingS }: Report): void {
    const finished = done >= total;
    if (signal.aborted || (!finished && performance.now() - drawnAt < REDRAW_MS)) return;
    drawnAt = performance.now();
    const left = remainingS && !finished ? `, about ${Math.ceil(remainingS)} s left` : '';
    draw(finished ? 1 : done / total, `${stage} ${done} of ${total}${left}`.trim());
  }

  async function step(done: number, total: number): Promise<void> {
    onProgress({ done, total, stage: '' });
    await breathe();
    signal.throwIfAborted();
  }

  draw(0, 'starting');
  return { onProgress, signal, step };
}
