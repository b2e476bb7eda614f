// Tridiagonal and bidiagonal matrices that a file gives as two columns.
import { banded, tridiagonal } from '../index.js';
import { type Place, badFile } from './errors.js';
import { partsOf } from './numbers.js';
import type { Entries, FileMatrix } from './types.js';

/** `pairs` holds the n×2 table by rows. The last off-diagonal cell, which is at `place`, lies outside the matrix. */
export function fromTwoColumns(pairs: Entries, bidiagonal: boolean, place?: Place): FileMatrix {
  const { re, im } = partsOf(pairs);
  const n = re.length / 2;
  if (re.at(-1) || im?.at(-1)) {
    const cause = 'the last off-diagonal entry lies outside the matrix and must be 0 or absent';
    throw badFile(`${cause}: row i holds the entries (i, i) and (i, i + 1)`, place);
  }
  const column = (j: number): Entries => {
    const take = (part: Float64Array): Float64Array => Float64Array.from({ length: n - j }, (_, i) => part[2 * i + j]);
    return im ? { re: take(re), im: take(im) } : take(re);
  };
  const [diag, above] = [column(0), column(1)];
  if (bidiagonal) return banded(diag, [], [above]);
  return tridiagonal(diag, 're' in above ? { re: above.re, im: above.im.map((x) => 0 - x) } : above);
}
