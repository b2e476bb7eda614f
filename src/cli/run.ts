import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { shapeOf } from '../io/stored.js';
import { inFlags } from './advice.js';
import { UsageError } from './errors.js';
import { type Flags, parseFlags } from './flags.js';
import { type Format, formatCount, formatExplanation, formatResult } from './formats.js';
import { HELP } from './help.js';
import { type Problem, nameOf, readProblem } from './input.js';
import { type Text, checkOutputs, print, writeFiles } from './output.js';
import { plot } from './plot/plot.js';
import { type Progress, ProgressBar, type Screen } from './progress.js';
import { printable } from './result-parts.js';
import type { Solver } from './result.js';
import { countBelow, explain, solve } from './solve.js';
import { checkUsage } from './usage.js';

export interface Streams {
  stdin: NodeJS.ReadableStream & { isTTY?: boolean };
  stdout: Screen;
  stderr: Screen;
}

function formatOf({ format, out = '' }: Flags): Format {
  if (!format && /\.(npy|mtx|xlsx?|svg)$/i.test(out)) {
    throw new UsageError(
      `--out writes a table, CSV or JSON, but got '${out}'; end the name in .txt, .csv, .tsv or .json`,
    );
  }
  return format ?? (['csv', 'tsv', 'json'] as const).find((name) => out.toLowerCase().endsWith(`.${name}`)) ?? 'table';
}

function describeWork({ a, b }: Problem, solver: Solver): string {
  const { rows, cols } = shapeOf(a);
  const labels = [a.rowLabels && 'row', a.colLabels && 'column'].filter(Boolean).join(' and ');
  return `${solver} on a ${rows}×${cols} ${b ? 'pencil' : 'matrix'}${labels && ` with ${labels} labels`}`;
}

/** Whether the SVD was chosen for the matrix's shape, by one who may have expected eigenvalues. */
const isUnasked = (solver: Solver, { svd, full }: Flags): boolean => solver === 'SVD' && !svd && !full;

function shapeNotes({ a }: Problem, solver: Solver, flags: Flags): string[] {
  const { rows, cols } = shapeOf(a);
  const note = `the matrix is not square (${rows}×${cols}), so it has no eigenvalues; these are its singular values`;
  return isUnasked(solver, flags) ? [note] : [];
}

interface Answer {
  solver: Solver;
  text(onProgress: Progress | undefined): Text;
  svg?: string;
}

async function answer(
  problem: Problem,
  flags: Flags,
  format: Format,
  title: string,
  bar: ProgressBar,
): Promise<Answer> {
  if (flags.countBelow !== undefined) {
    bar.announce('counting');
    const count = countBelow(problem, flags.countBelow, flags);
    return { solver: 'symmetric solver', text: () => formatCount(count, format) };
  }
  if (flags.explain) {
    const [solver, explanation] = await explain(problem, flags);
    return { solver, text: () => formatExplanation(explanation, format) };
  }
  const solution = await solve(problem, flags, bar);
  const { solver, result } = solution;
  // A program that asks for the SVD finds its column under the same name as from any other solver.
  const heading = isUnasked(solver, flags) || (solver === 'SVD' && format === 'table') ? 'singular value' : 'value';
  return {
    solver,
    text: (onProgress) => formatResult(result, { format, labels: problem.a, heading, onProgress }),
    svg: flags.plot && plot(solution, problem.a, title, flags),
  };
}

/** On a terminal the result shows its own progress, so the bar ends where the result starts. */
async function printResult({ text }: Answer, stdout: Screen, bar: ProgressBar): Promise<void> {
  let report = bar.stage('writing');
  function endBar(): void {
    report = undefined;
    bar.clear();
  }
  await print(
    text((fraction) => report?.(fraction)),
    stdout,
    stdout.isTTY ? endBar : undefined,
  );
}

async function execute(args: string[], { stdin, stdout, stderr }: Streams, bar: ProgressBar): Promise<void> {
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

  const problem = await readProblem(file, flags, stdin, bar);
  const answered = await answer(problem, flags, format, basename(nameOf(file)), bar).catch((error: Error) => {
    // What a reader took for granted is often the cause.
    throw new Error([error.message, ...problem.notes].join('; '), { cause: error });
  });
  const { solver, text, svg } = answered;
  const picture = flags.plot && svg ? [{ path: flags.plot, text: [svg] }] : [];
  await writeFiles(out ? [...picture, { path: out, text: text(bar.stage('writing')) }] : picture);
  bar.clear();
  for (const line of [
    ...problem.notes.map(inFlags),
    ...shapeNotes(problem, solver, flags),
    describeWork(problem, solver),
  ])
    stderr.write(`eigensolve: ${printable(line)}\n`);
  if (!out) await printResult(answered, stdout, bar);
}

/** Runs the command, and gives its exit status. */
export async function run(args: string[], streams: Streams): Promise<number> {
  const bar = new ProgressBar(streams.stderr);
  try {
    await execute(args, streams, bar).finally(() => bar.clear());
    return 0;
  } catch (error) {
    const misused = error instanceof UsageError;
    streams.stderr.write(
      `eigensolve: ${printable(inFlags((error as Error).message))}${misused ? ' (see --help)' : ''}\n`,
    );
    return misused ? 2 : 1;
  }
}
