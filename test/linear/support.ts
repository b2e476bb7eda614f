import { loadDense, storeDense } from '../../src/linear/block.js';
import { publicDense } from '../../src/matrix/dense.js';
import { checkMatrix } from '../../src/matrix/read.js';
import * as ref from '../support/reference.js';

export const load = (a) => loadDense(checkMatrix(ref.toMatrix(a)));
export const store = (block) => ref.fromMatrix(publicDense(storeDense(block)));

/** The 'lower', 'upper' or 'unit-lower' triangle of a reference matrix. */
export function triangleOf(a, triangle) {
  const plane = (values, one) =>
    values?.map((x, k) => {
      const below = Math.floor(k / a.cols) - (k % a.cols);
      if (below === 0) return triangle === 'unit-lower' ? one : x;
      return below > 0 === (triangle !== 'upper') ? x : 0;
    }) ?? null;
  return { ...a, re: plane(a.re, 1), im: plane(a.im, 0) };
}
