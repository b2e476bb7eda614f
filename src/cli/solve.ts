// Picks the solver that suits a problem, and runs it.
import * as library from '../index.js';
import { shapeOf } from '../io/stored.js';
import type { Entries } from '../io/types.js';
import { codeOf } from './errors.js';
import { type Flags, GENERAL_METHODS } from './flags.js';
import type { Problem } from './input.js';
import { NOT_FOR_SVD, ORDERED, firstGiven } from './usage.js';

export type Solver = 'symmetric solver' | 'general solver' | 'SVD';

/** The fields of any verb's result. */
export interface Result {
  values: Entries;
  vectors?: Entries[];
  leftVectors?: Entries[];
  left?: Entries[];
  right?: Entries[];
  conditions?: Float64Array;
  residuals?: Float64Array;
  products?: number;
  bounds?: { valueErrors: Float64Array };
}

export interface Solution {
  solver: Solver;
  result: Result;
}

type Verb = 'eigvalsh' | 'eigh' | 'eigvals' | 'eig' | 'svdvals' | 'svd';

/** For values alone, and with vectors. */
const VERBS: Record<Solver, [Verb, Verb]> = {
  'symmetric solver': ['eigvalsh', 'eigh'],
  'general solver': ['eigvals', 'eig'],
  SVD: ['svdvals', 'svd'],
};
const OPTION_FLAGS = [...ORDERED, 'largest', 'rightmost', 'nearest', 'to', 'method', 'tolerance', 'maxIterations', 'left', 'full'];

/** The one place where a solver is called. The verb checks its options itself. */
async function callVerb(verb: Verb, a: library.Matrix, options: object): Promise<unknown> {
  return (library[verb] as (a: library.Matrix, options: object) => unknown)(a, options);
}

async function solveWith(solver: Solver, { a, b, guess }: Problem, flags: Flags, onProgress: Reporter): Promise<Solution> {
  const given = Object.entries(flags).filter(([key]) => OPTION_FLAGS.includes(key));
  const options = { ...Object.fromEntries(given), ...(b && { b }), guess, onProgress: onProgress(solver) };
  const shown = flags.vectors || flags.left || flags.full;
  if (!shown && !flags.bounds) return { solver, result: { values: (await callVerb(VERBS[solver][0], a, options)) as Entries } };
  const result = (await callVerb(VERBS[solver][1], a, options)) as Result & { vectors: Entries[] };
  if (!flags.bounds) return { solver, result };
  const bounds = library.errorBounds(a, result, { b });
  return { solver, result: shown ? { ...result, bounds } : { values: result.values, bounds } };
}

/** Gives the callback for a solver's progress, if anyone is watching. */
export type Reporter = (solver: Solver) => ((fraction: number) => void) | undefined;

/** The library's advice names verbs, and this names flags. */
function needsSymmetry(error: unknown, flag: string, advice: string): Error {
  const cause = (error as Error).message.replace(/;[^;]*$/, '');
  return new Error(`${flag} needs a symmetric problem, but ${cause}${advice}`);
}

export async function solve(problem: Problem, flags: Flags, onProgress: Reporter): Promise<Solution> {
  const { rows, cols } = shapeOf(problem.a);
  if (flags.svd || flags.full || rows !== cols) {
    const flag = firstGiven(flags, NOT_FOR_SVD);
    if (flag) throw new Error(`${flag} needs a square matrix, but this one is ${rows}×${cols}`);
    return solveWith('SVD', problem, flags, onProgress);
  }
  const ordered = firstGiven(flags, ORDERED);
  const general = flags.left || (!ordered && GENERAL_METHODS.includes(flags.method ?? 'auto'));
  try {
    if (!general) return await solveWith('symmetric solver', problem, flags, onProgress);
  } catch (error) {
    if (codeOf(error) !== 'NOT_SYMMETRIC' && (codeOf(error) !== 'NOT_DEFINITE' || ordered)) throw error;
    if (ordered) throw needsSymmetry(error, ordered, '; select with --largest, --rightmost or --nearest');
  }
  return solveWith('general solver', problem, flags, onProgress);
}

export function countBelow({ a, b }: Problem, x: number): number {
  try {
    return library.countBelow(a, x, { b });
  } catch (error) {
    throw codeOf(error) === 'NOT_SYMMETRIC' ? needsSymmetry(error, '--count-below', '') : error;
  }
}
