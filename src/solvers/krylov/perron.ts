// Perron and Frobenius: a matrix with no negative entry off the diagonal, such as the generator of a Markov chain, has a
// real rightmost eigenvalue. With none on the diagonal either, that is also the largest.
import type { Selection } from '../../core/request.js';
import type { Stored } from '../../matrix/checked.js';
import { forEachNonzero } from '../../matrix/structure.js';
import { Pencil } from './pencil.js';

/**
 * A point to the right of the spectrum whose nearest value is the one selected, if the signs give one: the largest sum
 * of a row or of a column, whichever is less. For a Markov chain that is the value itself.
 */
export function perronBound({ a, b, n, complex }: Pencil, selection: Selection): number | undefined {
  if (!a.sparse || b || complex || !('count' in selection) || selection.count !== 1) return undefined;
  const [rows, cols] = [new Float64Array(n), new Float64Array(n)];
  let signed = false;
  forEachNonzero(a.source as Stored, (i, j, re) => {
    signed ||= re < 0 && (i !== j || selection.kind !== 'rightmost');
    rows[i] += re / a.unit;
    cols[j] += re / a.unit;
  });
  return signed ? undefined : Math.min(...[rows, cols].map((sums) => sums.reduce((x, y) => Math.max(x, y))));
}
