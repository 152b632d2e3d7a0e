import { emit } from './output';

/** Shows Markdown, with `$maths$`, so that the numbers in a sentence can be computed. */
export function say(markdown: string): void {
  emit({ 'text/markdown': markdown, 'text/plain': markdown });
}
