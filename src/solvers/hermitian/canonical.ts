// Löwdin's canonical orthogonalisation: a B-orthonormal basis X without the directions in which B is nearly singular.
import type { Numbers } from '../../core/complex.js';
import { badInput, notDefinite } from '../../core/errors.js';
import { EPSILON } from '../../core/scaling.js';
import { adjoint, columns, loadColumns, loadDense, readColumns, storeDense } from '../../linear/block.js';
import { scaleRows } from '../../linear/lines.js';
import { productOf } from '../../linear/multiply.js';
import { averageWithAdjoint } from '../../matrix/average.js';
import type { Dense, Stored } from '../../matrix/checked.js';
import { mapEntries } from '../../matrix/lines.js';
import { checkRepresentable } from '../../matrix/numbers.js';
import { diagonalOf } from '../../matrix/structure.js';
import { scoped } from '../../runtime/memory.js';
import { hermitianPairs } from './hermitian.js';
import { divideColumns } from './semidefinite.js';

/** An eigenvalue of B below this share of the largest may be all rounding error. */
const NOISE = 4 * EPSILON;

/** Xᴴ·A·X, and the product of X with its vectors. */
export function orthogonalizeCanonically(a: Dense, b: Dense, cutoff: number): [Stored, (y: Numbers[]) => Numbers[]] {
  const complex = a.complex || b.complex;
  const weights = diagonalOf(b).re.map((x) => 1 / Math.sqrt(Math.abs(x) || 1));
  return scoped(() => {
    const overlap = mapEntries(b, false, (x, i, j) => x * weights[i] * weights[j]) as Dense;
    const { values, vectors } = hermitianPairs(loadDense(overlap, 1, complex));
    const largest = values[b.rows - 1];
    if (values[0] < -Math.max(cutoff, b.rows * NOISE) * largest) throw notDefinite('is indefinite beyond the cutoff');
    const kept = values.filter((x) => x > cutoff * largest);
    if (kept[0] < NOISE * largest) throw badInput('b is singular to rounding level; raise cutoff');
    const x = columns(vectors, b.rows - kept.length);
    divideColumns(x, kept.map(Math.sqrt));
    scaleRows(x, weights);
    const reduced = storeDense(productOf(adjoint(x), productOf(loadDense(a, 1, complex), x)));
    checkRepresentable(reduced.data.re);
    const basis = storeDense(x);
    return [
      averageWithAdjoint(reduced, true),
      (y) => (y.length > 0 ? scoped(() => readColumns(productOf(loadDense(basis), loadColumns(y)))) : y),
    ];
  });
}
