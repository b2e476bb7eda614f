// Writes out a small operator, column by column, when its entries are needed for a factorisation.
import type { Selection } from '../../core/request.js';
import { type Checked, type Stored, isStored } from '../../matrix/checked.js';
import { toDense, toSparse } from '../../matrix/convert.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import type { Problem } from '../../matrix/problem.js';
import { productCost } from '../../operators/cost.js';
import { hasSolve } from '../../operators/pencil.js';
import { krylovCrossovers } from './crossovers.js';
import type { Work } from './work.js';

/** Values between a slice and the end of the spectrum that are cheaper to compute than to skip. */
const SKIPPED = 30;

/** Whether a selection among `size` values lies inside the spectrum. */
export function needsInverse(selection: Selection, size: number): boolean {
  if (selection.kind !== 'slice') return selection.kind === 'nearest' || selection.kind === 'between';
  const { start, end } = selection;
  return Math.min(start, size - end) > end - start + SKIPPED;
}

export function withEntries({ a, b }: Problem, selection: Selection, hermitian: boolean, work: Work): Problem {
  const sample = (matrix: Checked, name: string): Checked => {
    if (isStored(matrix) || matrix.rows > krylovCrossovers.sampledOrder) return matrix;
    work.products += matrix.cols;
    work.spent += matrix.cols * productCost(matrix);
    const entries = toDense(matrix);
    return toSparse(hermitian ? (checkHermitian(entries, name) as Stored) : entries);
  };
  // A real solve cannot take a complex shift.
  const solves = hasSolve(a) && (hermitian || a.complex || selection.kind !== 'nearest' || selection.to.im === 0);
  return { a: needsInverse(selection, a.rows) && !solves ? sample(a, 'a') : a, b: b && sample(b, 'b') };
}
