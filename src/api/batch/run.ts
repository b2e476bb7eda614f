// Runs a verb on a stack, and puts a fault into words.
import { EigenError, badInput } from '../../core/errors.js';
import {
  NOT_FINITE,
  NOT_SYMMETRIC,
  OVERFLOW,
  type Stack,
  type StackSolver,
  type Strip,
  solveStack,
} from '../../solvers/batch/stack.js';
import { type StackVerb, readStackCall } from './read.js';

export type SolverFor = (stack: Stack) => StackSolver;

/** The entries of matrix m in each input. */
function entriesOf({ inputs }: Stack, m: number): number[][] {
  return inputs.map(({ array, size }) => Array.from(array.subarray(m * size, (m + 1) * size)));
}

function showEntry({ rows, cols, byColumns }: Stack, entries: number[], k: number): string {
  const [row, col] = byColumns ? [k % rows, Math.floor(k / rows)] : [Math.floor(k / cols), k % cols];
  return `entry [${row}][${col}] is ${entries[k]}`;
}

function showNotFinite(stack: Stack, m: number): string {
  const parts = entriesOf(stack, m);
  const part = parts[0].every(Number.isFinite) ? 1 : 0;
  const k = parts[part].findIndex((x) => !Number.isFinite(x));
  return parts.length === 1
    ? showEntry(stack, parts[0], k)
    : `entry ${k} of its ${part ? 'offDiag' : 'diag'} is ${parts[part][k]}`;
}

/** The entry that is furthest from its mirror. */
function showAsymmetry(stack: Stack, m: number): string {
  const [entries] = entriesOf(stack, m);
  const mirror = (k: number): number => (k % stack.rows) * stack.rows + Math.floor(k / stack.rows);
  const gap = (k: number): number => Math.abs(entries[k] - entries[mirror(k)]);
  const worst = entries.reduce((best, _, k) => (gap(k) > gap(best) ? k : best), 0);
  return `${showEntry(stack, entries, worst)} but ${showEntry(stack, entries, mirror(worst))}`;
}

/** Fills the outputs or throws. `first` is the index of the first matrix, if the stack is part of a longer one. */
export function fillOutputs(stack: Stack, solverFor: SolverFor, outputs: Strip[], first = 0): void {
  const failure = stack.count > 0 && solveStack(stack, solverFor(stack), outputs);
  if (!failure) return;
  const [m, fault] = failure;
  const name = `matrix ${first + m}`;
  if (fault === NOT_FINITE) throw badInput(`${name} must be finite, but ${showNotFinite(stack, m)}`);
  if (fault === OVERFLOW)
    throw badInput(
      `${name} has a value beyond ${stack.limit.toPrecision(2)}, the most that the result can hold; rescale it`,
    );
  throw fault === NOT_SYMMETRIC
    ? new EigenError(
        'NOT_SYMMETRIC',
        `${name} is not symmetric: ${showAsymmetry(stack, m)}; pass symmetrize, or use eig`,
      )
    : new EigenError('NO_CONVERGENCE', `the iteration did not converge on ${name}`);
}

export function runStackVerb<Result>(verb: StackVerb, solverFor: SolverFor, data: unknown, options: unknown): Result {
  const { stack, outputs, result } = readStackCall(verb, data, options);
  fillOutputs(stack, solverFor, outputs);
  return result as Result;
}
