import { type Numbers, toComplexArray, zeros } from '../common/complex.js';
import type { Stored } from '../matrix/checked.js';
import { denseOf, transposed } from '../matrix/dense.js';
import { toSparse } from '../matrix/convert.js';
import { compress, rowIndices } from '../matrix/sparse.js';

/** (A + Aᴴ)/2, or (A − Aᴴ)/2i: the Hermitian matrices H and K of A = H + iK. Sparsity is kept. */
export function hermitianPart(a: Stored, part: 're' | 'im'): Stored {
  const n = a.rows;
  // K is the Hermitian part of −iA.
  const halved = (entries: Numbers): Numbers => {
    const half = (x: number): number => x / 2;
    if (part === 're') return { re: entries.re.map(half), im: entries.im?.map(half) };
    return { re: toComplexArray(entries).im.map(half), im: entries.re.map((x) => -x / 2) };
  };
  if (a.kind === 'dense') {
    const { re, im } = halved(a.data);
    const mirrored = (plane: Float64Array, sign: number): Float64Array =>
      transposed(plane, n, n).map((x, k) => plane[k] + sign * x);
    return denseOf(n, n, { re: mirrored(re, 1), im: im && mirrored(im, -1) });
  }
  const { rowStart, col, value } = toSparse(a);
  const [row, { re, im }, count] = [rowIndices(rowStart), halved(value), col.length];
  const [rows, cols, both] = [new Int32Array(2 * count), new Int32Array(2 * count), zeros(2 * count, im !== undefined)];
  for (const [target, first, second] of [
    [rows, row, col],
    [cols, col, row],
    [both.re, re, re],
    [both.im, im, im?.map((x) => -x)],
  ] as const) {
    target?.set(first ?? []);
    target?.set(second ?? [], count);
  }
  return compress(n, n, rows, cols, both);
}
