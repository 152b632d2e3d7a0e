#!/usr/bin/env node
// The command `reflector`: its arguments and its exit codes. docs/cli.md is the manual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../errors';
import { MAX_WORKERS } from '../io/sweep/sweep';
import { parseNumber } from '../io/text';
import { analyseCommand, designCommand, exportCommand, sweepCommand, toleranceCommand } from './commands';
import { note } from './terminal';

function number(text: string): number {
  // 1,000 is one or a thousand, depending on who typed it.
  const value = /^[1-9]\d*,\d{3}$/.test(text) ? undefined : parseNumber(text);
  if (value === undefined) throw new InvalidArgumentError('It must be a plain number, such as 0.5 or 1000.');
  return value;
}

function workerCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_WORKERS) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_WORKERS}.`);
}

function path(text: string): string {
  if (!text.trim()) throw new InvalidArgumentError('It must not be empty.');
  return text;
}

function choice(flags: string, description: string, words: string[]): Option {
  return new Option(flags, description).choices(words).argParser((text) => {
    if (words.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`It must be one of ${words.join(', ')}.`);
  });
}

const { version } = JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8'));
const program = new Command('reflector')
  .description('Design shaped-beam radar reflectors. Exits 0 when done, 2 on bad input and 1 on any other failure.')
  .version(version)
  .showHelpAfterError('Add --help for usage.')
  .exitOverride();

program
  .command('design')
  .description('design an antenna from a spec')
  .argument('<spec.json>', "the spec; {} is the paper's case", path)
  .requiredOption('-o, --out <dir>', 'folder for design.json, elevation.csv, azimuth.csv and report.html', path)
  .action(designCommand);

program
  .command('sweep')
  .description('design every combination of some fields and seeds')
  .argument('<sweep.json>', 'as in {"base": {}, "vary": {"weights.sidelobe": [0.1, 1]}, "seeds": [1, 2]}', path)
  .requiredOption('-o, --out <dir>', 'folder for runs.csv and report.html; a stopped sweep resumes from it', path)
  .option('--workers <n>', 'threads to run on (default: one for each core)', workerCount)
  .action(sweepCommand);

program
  .command('export')
  .description("write a design's surface or pattern for another tool")
  .argument('<design.json>', 'a saved design', path)
  .addOption(choice('--to <format>', 'the format', ['stl', 'csv', 'sfc', 'cut']).makeOptionMandatory())
  .requiredOption('-o, --out <file>', 'the file to write; sfc also writes a .rim beside it', path)
  .addOption(choice('--units <unit>', 'of lengths: mm unless given, but m for sfc', ['mm', 'm']))
  .option('--tolerance-mm <x>', 'how far a facet may stray from the surface (default: wavelength / 300)', number)
  .option('--thickness-mm <x>', 'make the STL a closed solid this thick', number)
  .action(exportCommand);

program
  .command('analyse')
  .alias('analyze')
  .description('analyse a saved design again')
  .argument('<design.json>', 'a saved design; its feed and goal files need not exist', path)
  .requiredOption('-o, --out <dir>', 'folder for the same files that design writes', path)
  .action(analyseCommand);

program
  .command('tolerance')
  .description('find how errors in building spread the results')
  .argument('<design.json>', 'a saved design', path)
  .requiredOption('-o, --out <dir>', 'folder for trials.csv and tolerance.html', path)
  .option('--surface-rms-mm <x>', 'RMS error of the surface, along its normal', number)
  .option('--correlation-mm <x>', 'correlation length of that error (default: two wavelengths)', number)
  .option('--feed-shift-mm <x>', "standard deviation of the feed's place in each of x, y and z", number)
  .option('--feed-tilt-deg <x>', "standard deviation of the feed's tilt", number)
  .option('--trials <n>', 'antennas to try (default: 100)', number)
  .option('--seed <n>', 'of the random errors (default: 1)', number)
  .action(toleranceCommand);

function exitCodeOf(error: unknown): number {
  // Commander has already said what was wrong.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  note(`error: ${error instanceof Error ? error.message : error}`);
  return error instanceof InputError ? 2 : 1;
}

// A reader that leaves early, as `head` does, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => (process.exitCode ||= error.code === 'EPIPE' ? 0 : 1));
}
process.on('uncaughtException', (error) => process.exit(exitCodeOf(error)));
program.parseAsync().catch((error) => (process.exitCode = exitCodeOf(error)));
