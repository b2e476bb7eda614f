import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { shapeOf } from '../io/stored.js';
import { UsageError } from './errors.js';
import { type Flags, parseFlags } from './flags.js';
import { type Format, formatCount, formatResult } from './formats.js';
import { HELP } from './help.js';
import { type Problem, nameOf, readProblem } from './input.js';
import { type Text, checkOutputs, print, writeFiles } from './output.js';
import { plot } from './plot/plot.js';
import { type Screen, withProgressBar } from './progress.js';
import { printable } from './result-parts.js';
import { type Solver, countBelow, solve } from './solve.js';
import { checkUsage } from './usage.js';

export interface Streams {
  stdin: NodeJS.ReadableStream & { isTTY?: boolean };
  stdout: NodeJS.WritableStream;
  stderr: Screen;
}

function formatOf({ format, out = '' }: Flags): Format {
  if (!format && /\.(npy|mtx|xlsx?|svg)$/i.test(out)) {
    throw new UsageError(`--out writes a table, CSV or JSON, but got '${out}'; end the name in .txt, .csv or .json`);
  }
  return format ?? (['csv', 'json'] as const).find((name) => out.toLowerCase().endsWith(`.${name}`)) ?? 'table';
}

function describeWork({ a, b }: Problem, solver: Solver): string {
  const { rows, cols } = shapeOf(a);
  const labels = [a.rowLabels && 'row', a.colLabels && 'column'].filter(Boolean).join(' and ');
  return `${solver} on a ${rows}×${cols} ${b ? 'pencil' : 'matrix'}${labels && ` with ${labels} labels`}`;
}

async function answer(
  problem: Problem,
  flags: Flags,
  format: Format,
  title: string,
  screen: Screen,
): Promise<{ solver: Solver; text: Text; svg?: string }> {
  if (flags.countBelow !== undefined) {
    return {
      solver: 'symmetric solver',
      text: formatCount(countBelow(problem, flags.countBelow, flags), format),
    };
  }
  const solution = await withProgressBar(screen, (reporter) => solve(problem, flags, reporter));
  const text = formatResult(solution.result, problem.a, format);
  return { solver: solution.solver, text, svg: flags.plot && plot(solution, problem.a, title) };
}

async function execute(args: string[], { stdin, stdout, stderr }: Streams): Promise<void> {
  const { flags, files } = parseFlags(args);
  if (flags.help) return print([HELP], stdout);
  if (flags.version) {
    const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
    return print([`${version}\n`], stdout);
  }
  checkUsage(flags, files);
  const format = formatOf(flags);
  if (files.length === 0 && stdin.isTTY) throw new UsageError('name a matrix file, or pipe one in');
  const file = files[0] ?? '-';
  const out = flags.out === '-' ? undefined : flags.out;
  checkOutputs([flags.plot ?? [], out ?? []].flat(), [file, flags.b ?? []].flat());

  const problem = await readProblem(file, flags, stdin);
  const { solver, text, svg } = await answer(problem, flags, format, basename(nameOf(file)), stderr).catch(
    (error: Error) => {
      // What a reader took for granted is often the cause.
      throw new Error([error.message, ...problem.notes].join('; '), { cause: error });
    },
  );
  const picture = flags.plot && svg ? [{ path: flags.plot, text: [svg] }] : [];
  await writeFiles(out ? [...picture, { path: out, text }] : picture);
  for (const line of [...problem.notes, describeWork(problem, solver)])
    stderr.write(`eigensolve: ${printable(line)}\n`);
  if (!out) await print(text, stdout);
}

/** Runs the command, and gives its exit status. */
export async function run(args: string[], streams: Streams): Promise<number> {
  try {
    await execute(args, streams);
    return 0;
  } catch (error) {
    const misused = error instanceof UsageError;
    streams.stderr.write(`eigensolve: ${printable((error as Error).message)}${misused ? ' (see --help)' : ''}\n`);
    return misused ? 2 : 1;
  }
}
