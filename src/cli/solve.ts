// Picks the solver that suits a problem, and runs it.
import * as library from '../index.js';
import { shapeOf } from '../io/stored.js';
import type { Entries } from '../io/types.js';
import { codeOf } from './errors.js';
import type { Flags } from './flags.js';
import type { Problem } from './input.js';
import type { ProgressBar } from './progress.js';
import type { Result, Solution, Solver } from './result.js';
import { NOT_FOR_SVD, ORDERED, POSING, firstGiven, generalFlag, symmetricFlag } from './usage.js';

type Verb = 'eigvalsh' | 'eigh' | 'eigvals' | 'eig' | 'svdvals' | 'svd';

/** For values alone, and with vectors. */
const VERBS: Record<Solver, [Verb, Verb]> = {
  'symmetric solver': ['eigvalsh', 'eigh'],
  'general solver': ['eigvals', 'eig'],
  SVD: ['svdvals', 'svd'],
};
const OPTION_FLAGS = [
  ...ORDERED,
  ...POSING,
  'above',
  'below',
  'largest',
  'smallest',
  'rightmost',
  'nearest',
  'to',
  'method',
  'tolerance',
  'maxIterations',
  'left',
  'balance',
  'full',
];

/** The one place where a solver is called. The verb checks its options itself. */
async function callVerb(verb: Verb, a: library.Matrix, options: object, { threads }: Flags): Promise<unknown> {
  const pool = threads === undefined ? undefined : (await import('../parallel/node.js')).createPool({ threads });
  try {
    return await ((pool ?? library)[verb] as (a: library.Matrix, options: object) => unknown)(a, options);
  } finally {
    await pool?.close();
  }
}

function optionsOf({ b, guess }: Problem, flags: Flags): object {
  const given = Object.entries(flags).filter(([key]) => OPTION_FLAGS.includes(key));
  return { ...Object.fromEntries(given), ...(b && { b }), guess };
}

async function solveWith(solver: Solver, problem: Problem, flags: Flags, bar: ProgressBar): Promise<Solution> {
  const { a, b } = problem;
  const options = { ...optionsOf(problem, flags), onProgress: bar.stage(solver) };
  const shown = flags.vectors || flags.left || flags.full;
  if (!shown && !flags.bounds)
    return { solver, result: { values: (await callVerb(VERBS[solver][0], a, options, flags)) as Entries } };
  const result = (await callVerb(VERBS[solver][1], a, options, flags)) as Result & { vectors: Entries[] };
  if (!flags.bounds) return { solver, result };
  bar.announce('bounds');
  const bounds = library.errorBounds(a, result, { b });
  return { solver, result: shown ? { ...result, bounds } : { values: result.values, bounds } };
}

/** Whether the symmetric solver found that the problem is not one for it. */
const isUnsuited = (error: unknown): boolean => ['NOT_SYMMETRIC', 'NOT_DEFINITE'].includes(codeOf(error) ?? '');

/** The library's advice names verbs, and this names flags. */
function blameFlag(error: unknown, flags: Flags): Error {
  const { message } = error as Error;
  const cause = message.replace(/;[^;]*$/, '');
  const remedy = /, (or [^;]*\{[^;]*)$/.exec(message)?.[1];
  const general = firstGiven(flags, ORDERED) ? 'select with --largest, --rightmost or --nearest' : 'leave it out';
  const advice = remedy ? `; ${general}, ${remedy}` : '';
  return new Error(`${symmetricFlag(flags)} is for symmetric problems, but ${cause}${advice}`, { cause: error });
}

/** Symmetry is what the library takes it to be, so the symmetric solver is asked first. It declines at once. */
async function withSolver<T>(problem: Problem, flags: Flags, use: (solver: Solver) => Promise<T>): Promise<T> {
  const { rows, cols } = shapeOf(problem.a);
  if (flags.svd || flags.full || rows !== cols) {
    const flag = firstGiven(flags, NOT_FOR_SVD);
    if (flag) throw new Error(`${flag} needs a square matrix, but this one is ${rows}×${cols}`);
    return use('SVD').catch((error: Error) => {
      // The SVD of a symmetric matrix passes on the advice of the symmetric solver.
      error.message = error.message.replace('{ lowest:', '{ largest:');
      throw error;
    });
  }
  try {
    if (!generalFlag(flags)) return await use('symmetric solver');
  } catch (error) {
    if (!isUnsuited(error)) throw error;
    if (symmetricFlag(flags)) throw blameFlag(error, flags);
  }
  return use('general solver');
}

export function solve(problem: Problem, flags: Flags, bar: ProgressBar): Promise<Solution> {
  return withSolver(problem, flags, (solver) => solveWith(solver, problem, flags, bar));
}

export function explain(problem: Problem, flags: Flags): Promise<[Solver, library.Explanation]> {
  const withVectors = flags.vectors || flags.left || flags.full || flags.bounds;
  return withSolver(problem, flags, async (solver) => [
    solver,
    library.explain(VERBS[solver][withVectors ? 1 : 0], problem.a, optionsOf(problem, flags)),
  ]);
}

export function countBelow({ a, b }: Problem, x: number, flags: Flags): number {
  const { symmetrize, definite, cutoff } = flags;
  try {
    return library.countBelow(a, x, { b, symmetrize, definite, cutoff });
  } catch (error) {
    throw isUnsuited(error) ? blameFlag(error, flags) : error;
  }
}
