// Results go to standard output, and all else to standard error.
import type { RunOptions } from '../design/result';
import type { Table } from '../io/summary';

const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';
let progressShown = false;

function write(stream: NodeJS.WriteStream, text: string): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
  // Text from a user's file must not steer the terminal.
  stream.write(`${text.replace(/(?!\n)\p{Cc}/gu, '?')}\n`);
}

/** Prints paragraphs, with an empty line between them. */
export function print(...paragraphs: string[]): void {
  write(process.stdout, paragraphs.join('\n\n'));
}

export function note(text: string): void {
  write(process.stderr, text);
}

/** The first column is set to the left, and the others to the right. */
export function formatTable({ rows }: Table): string {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  const padded = (cell: string, j: number): string => (j === 0 ? cell.padEnd(widths[j]) : cell.padStart(widths[j]));
  return rows.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** One line that redraws itself. A log or a pipe gets none of it. */
export function progressLine(): RunOptions['onProgress'] {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return undefined;
  let drawnAt = -Infinity;
  let drawnStage = '';
  return ({ stage, done, total, remainingS }) => {
    if (stage === drawnStage && performance.now() - drawnAt < REDRAW_MS) return;
    [drawnAt, drawnStage, progressShown] = [performance.now(), stage, true];
    const bar = '#'.repeat(Math.round(20 * Math.min(1, done / total))).padEnd(20, '-');
    const text = `[${bar}] ${stage} ${done} of ${total}${remainingS ? `, about ${duration(remainingS)} left` : ''}`;
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  };
}
