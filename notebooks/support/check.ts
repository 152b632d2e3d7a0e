import { emit, type Verdict } from './output';

/** Stands where a student's answer goes. It fits any type, so the cell runs before it is answered. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export const TODO: any = NaN;

type Numbers = number | ArrayLike<number>;

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as ArrayLike<unknown>) : [value];
}

/** True while any part of the answer is still TODO. Arithmetic on TODO gives TODO, so this sees through formulas. */
function isUnanswered(answer: unknown, seen = new Set<unknown>()): boolean {
  if (typeof answer !== 'object' || answer === null) return Number.isNaN(answer);
  if (seen.has(answer)) return false;
  seen.add(answer);
  return Object.values(answer).some((part) => isUnanswered(part, seen));
}

function announce(verdict: Verdict, hint = ''): void {
  const text = {
    right: '✓ **Correct.**',
    wrong: `✗ **Not yet.** ${hint}`.trim(),
    unanswered:
      '*No answer yet (it is still `TODO`, or not a number). Edit the cell above, run it, then run this one.*',
  }[verdict];
  emit({ 'text/markdown': text, 'text/plain': text.replace(/\*/g, '') }, { verdict });
}

/** Says whether a number, or each of a list of numbers, is within `tolerance` of what is expected. */
export function check(answer: Numbers, expected: Numbers, tolerance: number, hint?: string): void {
  if (isUnanswered(answer)) return announce('unanswered');
  const given = listOf(answer);
  const wanted = listOf(expected) as number[];
  const close = (value: unknown, i: number): boolean =>
    typeof value === 'number' && Math.abs(value - wanted[i]) <= tolerance;
  announce(given.length === wanted.length && given.every(close) ? 'right' : 'wrong', hint);
}

/** Says whether an answer of any kind passes `test`, which runs only once there is an answer. Call it with `await`. */
export async function checkThat<T>(
  answer: T,
  test: (answer: T) => boolean | Promise<boolean>,
  hint?: string,
): Promise<void> {
  if (isUnanswered(answer)) return announce('unanswered');
  try {
    announce((await test(answer)) ? 'right' : 'wrong', hint);
  } catch (error) {
    announce('wrong', `Trying your answer stopped with: ${error instanceof Error ? error.message : error}`);
  }
}
