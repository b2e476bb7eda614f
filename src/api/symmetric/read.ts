import { checkChoice, checkFinite } from '../../core/checks.js';
import { badInput } from '../../core/errors.js';
import type { Posing } from '../../core/request.js';
import { symmetrized } from '../../matrix/average.js';
import type { Checked } from '../../matrix/checked.js';
import { toStored } from '../../matrix/convert.js';
import { checkHermitian, checkNoEmptyRow } from '../../matrix/hermitian.js';
import type { Problem } from '../../matrix/problem.js';
import { checkPartner, checkSquare, isCopied } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';

/** The options that say which symmetric problem is meant. */
export interface SymmetricProblemOptions<B extends Matrix = Matrix> {
  /** Solve A·x = λ·B·x. B must be positive definite or semidefinite, unless `definite` is `'a'`. */
  b?: B;
  /** Use (A + Aᴴ)/2, or mirror one triangle, in A and B, however far from symmetric they are. */
  symmetrize?: 'average' | 'lower' | 'upper';
  /** With `'a'`, A is positive definite and B may be indefinite, as in buckling. Then xᴴAx = 1. */
  definite?: 'a' | 'b';
  /** Leave out the directions in which B, scaled to a unit diagonal, has at most this share of its largest eigenvalue. */
  cutoff?: number;
}

export const PROBLEM_KEYS = ['b', 'symmetrize', 'definite', 'cutoff'];

/** `given` has passed `checkOptions`. The `Posing` is undefined for a problem that the solvers take as it is. */
export function readSymmetricProblem(matrix: unknown, given: Record<string, unknown>): [Problem, Posing | undefined] {
  const { b: mass, symmetrize } = given;
  const definite = given.definite !== undefined && checkChoice(given.definite, 'definite', ['a', 'b']) === 'a';
  const cutoff = given.cutoff === undefined ? undefined : checkFinite(given.cutoff, 'cutoff', 0);
  const posing = definite || cutoff !== undefined ? { definite, cutoff } : undefined;
  if (mass === undefined && (posing || given.definite)) throw badInput('definite and cutoff need b');
  if (posing && (given.guess !== undefined || (definite && cutoff !== undefined)))
    throw badInput("a call takes one of guess, cutoff and { definite: 'a' }");
  if (cutoff && cutoff >= 1) throw badInput(`cutoff must be below 1, but is ${cutoff}`);

  const hermitian = (m: Checked, name: string, source: unknown): Checked =>
    symmetrize === undefined
      ? checkHermitian(posing ? toStored(m) : m, name, isCopied(source), source)
      : symmetrized(toStored(m), checkChoice(symmetrize, 'symmetrize', ['average', 'lower', 'upper']));
  const a = hermitian(checkSquare(matrix), 'a', matrix);
  const problem = { a, b: mass === undefined ? undefined : hermitian(checkPartner(mass, a.rows), 'b', mass) };
  if (!posing) checkNoEmptyRow(problem);
  return [problem, posing];
}
