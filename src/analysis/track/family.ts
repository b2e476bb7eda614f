// The user's A(t) and B(t) as a source of spectra.
import { selectPositions, takeValues } from '../../core/complex-selection.js';
import { type ComplexArray, toComplexArray } from '../../core/complex.js';
import { badInput, unless } from '../../core/errors.js';
import { type Selection, plainRequest } from '../../core/request.js';
import { type Range, valuesNeeded } from '../../core/selection.js';
import { isStored } from '../../matrix/checked.js';
import { asHermitian, nearlyHermitian } from '../../matrix/hermitian-problem.js';
import type { Problem } from '../../matrix/problem.js';
import { forEachNonzero, largestEntry } from '../../matrix/structure.js';
import { solveOrThrow } from '../../plan/driver.js';
import { GENERAL } from '../../plan/general/solvers.js';
import { countHermitianProblem } from '../../plan/hermitian/count.js';
import { locateSelection, valuesIn } from '../positions.js';
import type { Snapshot } from './follower.js';

export type ProblemAt = (t: number) => Problem;

function needsOrder({ kind }: Selection): boolean {
  return kind === 'lowest' || kind === 'highest' || kind === 'slice' || kind === 'between';
}

/** A selection by order declares symmetry, so it is forgiven the rounding that `eigh` forgives. */
export function familyFor(selection: Selection, problemAt: ProblemAt): ProblemAt {
  if (!needsOrder(selection)) return problemAt;
  return (t) => {
    const problem = problemAt(t);
    return nearlyHermitian(problem) ?? problem;
  };
}

/** A Hermitian problem with a B that is not indefinite, and its number of finite eigenvalues. */
function asDefinite(given: Problem): { problem: Problem; size: number } | undefined {
  const problem = asHermitian(given);
  const size =
    problem &&
    (problem.b
      ? unless('NOT_DEFINITE', () => countHermitianProblem(problem, Float64Array.of(Infinity))[0])
      : problem.a.rows);
  return problem && size !== undefined ? { problem, size } : undefined;
}

/** The diagonal is a normal matrix, and the rest is no larger than the sum of its entries' parts. */
function departureOf({ a, b }: Problem): number {
  if (b || !isStored(a)) return Infinity;
  let sum = 0;
  forEachNonzero(a, (i, j, re, im) => (sum += i === j ? 0 : Math.abs(re) + Math.abs(im)));
  return sum;
}

/** The finite eigenvalues in sorted order. Only a Hermitian problem keeps to a `window` of positions. */
export function snapshotOf(given: Problem, window?: Range, guess?: ComplexArray): Snapshot {
  const definite = asDefinite(given);
  if (definite) {
    const { problem, size } = definite;
    const [start, end] = window && window[1] <= size ? window : [0, size];
    const [a, b] = [problem.a, problem.b].map((m) => m && (isStored(m) ? largestEntry(m) : 0));
    return {
      values: toComplexArray({ re: valuesIn(problem, [start, end], size) }),
      hermitianNorm: b === 0 ? 0 : (a ?? 0) / (b ?? 1),
      departure: 0,
    };
  }
  const start =
    guess && !given.b && guess.re.length === given.a.rows ? { values: guess, vectors: undefined } : undefined;
  const { values } = solveOrThrow(GENERAL, given, plainRequest({ guess: start }));
  return {
    values: takeValues(
      values,
      [...values.re.keys()].filter((k) => Number.isFinite(values.re[k])),
    ),
    hermitianNorm: undefined,
    departure: departureOf(given),
  };
}

/** The sorted positions that a selection picks, the number of finite eigenvalues, and whether they are ordered reals. */
export function selectBranches(
  given: Problem,
  selection: Selection,
): { positions: number[]; size: number; hermitian: boolean } {
  const definite = asDefinite(given);
  const values = definite ? undefined : snapshotOf(given).values;
  const size = definite?.size ?? values?.re.length ?? 0;
  const needed = valuesNeeded(selection);
  if (needed > size) throw badInput(`${selection.kind} reaches ${needed} eigenvalues, but only ${size} are finite`);
  if (definite)
    return {
      positions: Array.from(locateSelection(definite.problem, selection, size).positions),
      size,
      hermitian: true,
    };
  if (!values || needsOrder(selection)) {
    throw badInput(`${selection.kind} needs a symmetric problem at the first t; use largest, rightmost or nearest`);
  }
  return { positions: selectPositions(values, selection), size, hermitian: false };
}
