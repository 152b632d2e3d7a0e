import { dirname, isAbsolute, join } from 'node:path';
import type { Design, Job, RunOptions } from '../design/result';
import { resolveSpec } from '../design/schema';
import type { Spec, SpecInput } from '../design/spec';
import { synthesize } from '../design/synthesize';
import { loadInputs } from './inputs';
import { readJson } from './json';

/** Checks a spec, reads the files that it names from `baseDir`, and fills in its defaults. */
export function prepare(input: unknown, baseDir = '.'): Job {
  const inputs = loadInputs(resolveSpec(input), baseDir);
  return { spec: resolveSpec(input, inputs), inputs };
}

/** Reads and resolves a spec file. The files that it names become relative to the working folder, ready for `design`. */
export function loadSpec(path: string): Spec {
  const { spec } = prepare(readJson(path), dirname(path));
  for (const part of [spec.feed, spec.goal]) {
    if (part.file && !isAbsolute(part.file)) part.file = join(dirname(path), part.file);
  }
  return spec;
}

/** Designs the antenna that `input` describes; `{}` is the paper's case. Files that it names are relative to `baseDir`. */
export async function design(input: SpecInput = {}, options: RunOptions & { baseDir?: string } = {}): Promise<Design> {
  const { spec, inputs } = prepare(input, options.baseDir);
  return synthesize(spec, inputs, options);
}
