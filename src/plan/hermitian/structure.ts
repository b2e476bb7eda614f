// What the plan finds out about a Hermitian problem beyond its widths. Each fact is worked out once, when first needed.
import type { Band, Stored } from '../../matrix/checked.js';
import { toBand, toSparse } from '../../matrix/convert.js';
import { type StoredProblem, hasEntries, isComplexProblem } from '../../matrix/problem.js';
import { narrowOrdering, permuted } from '../../matrix/renumber.js';
import type { BandJob } from '../../solvers/band/cost.js';
import type { ScaledProblem } from '../solver.js';

/** A band with fewer rows than this for each off-diagonal is no cheaper than a dense matrix. */
const ROWS_PER_DIAGONAL = 5;
/** A declared band with no more off-diagonals than this is taken as one, however small its order. */
const DECLARED_WIDTH = 32;
/** Beyond this width a band solver loses to the sparse factorisation for a few values, and to the dense solver for many. */
const RENUMBERED_WIDTH = 256;

export interface BandShape {
  width: number;
  /** The numbering that gives that width, if it is not the caller's. */
  order?: Int32Array;
}

const shapes = new WeakMap<ScaledProblem, BandShape | undefined>();

function findShape(problem: ScaledProblem): BandShape | undefined {
  const { a, b, widths } = problem;
  if (!widths || a.rows === 0) return undefined;
  const widest = Math.max(a.rows / ROWS_PER_DIAGONAL, problem.given.a.kind === 'band' ? DECLARED_WIDTH : 1);
  // No numbering halves a width of 2 or 3 but that of a few chains side by side.
  const renumbered = a.kind === 'sparse' && b?.kind !== 'dense' && widths.lower > 3 && hasEntries(problem);
  const matrices = renumbered ? [a, ...(problem.b ? [toSparse(problem.b)] : [])] : undefined;
  const better =
    matrices && narrowOrdering(matrices, Math.floor(Math.min(0.75 * widths.lower, widest, RENUMBERED_WIDTH)));
  return better ?? (widths.lower <= widest ? { width: widths.lower } : undefined);
}

/** Undefined if the problem is too wide to gain by band storage. */
export function bandShapeOf(problem: ScaledProblem): BandShape | undefined {
  if (!shapes.has(problem)) shapes.set(problem, findShape(problem));
  return shapes.get(problem);
}

export function asBands(problem: StoredProblem, { order }: BandShape): [Band, Band | undefined] {
  const asBand = (m: Stored): Band => ({ ...toBand(order ? permuted(toSparse(m), order) : m), upper: undefined });
  return [asBand(problem.a), problem.b && asBand(problem.b)];
}

export function bandJobOf(problem: ScaledProblem, wanted: number): BandJob {
  return { n: problem.a.rows, m: bandShapeOf(problem)?.width ?? 0, wanted, complex: isComplexProblem(problem) };
}
