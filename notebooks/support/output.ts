import * as tslab from 'tslab/dist/jupyter';

export type Verdict = 'right' | 'wrong' | 'unanswered';

export interface Headline {
  name: string;
  value: number;
  tolerance: number;
}

/** What an output means to the runner and the tests. It travels in the output's metadata, under `course`. */
export interface Marks {
  headline?: Headline;
  verdict?: Verdict;
  progress?: boolean;
  terminal?: boolean;
}

/** One output in several forms, keyed by MIME type. Each front end shows the best form it knows. */
export type Bundle = Record<string, unknown>;

/**
 * Sends an output to the running cell. A `slot` names an output that later calls can replace.
 * tslab's public `display` sends a single form and no metadata, so this uses the writer beneath it.
 */
export function emit(data: Bundle, marks?: Marks, slot?: { id: string; replace: boolean }): void {
  const write = tslab.lastWriteDisplayData;
  if (!write) throw new Error('This function shows its result in a notebook: call it from a cell.');
  const message = { data, metadata: marks ? { course: marks } : {}, transient: slot ? { display_id: slot.id } : {} };
  write(message as Parameters<typeof write>[0], slot?.replace ?? false);
}
