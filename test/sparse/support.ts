import { loadDense, storeDense } from '../../src/linear/block.js';
import { toSparse } from '../../src/matrix/convert.js';
import { publicDense } from '../../src/matrix/dense.js';
import { checkMatrix } from '../../src/matrix/read.js';
import { loadSparse } from '../../src/sparse/index.js';
import * as ref from '../support/reference.js';

export const load = (a, complex = !!a.im) => loadDense(checkMatrix(ref.toMatrix(a)), 1, complex);
export const store = (block) => ref.fromMatrix(publicDense(storeDense(block)));
export const loadAsSparse = (a, alpha = 1) => loadSparse(toSparse(checkMatrix(ref.toMatrix(a))), alpha);

/** A reference matrix with about this share of its entries not zero. */
export function randomSparse(rows, cols, density, random, complex) {
  const a = ref.randomMatrix(rows, cols, random, complex);
  for (let k = 0; k < rows * cols; k++) {
    if (Math.abs(random()) < density) continue;
    a.re[k] = 0;
    if (a.im) a.im[k] = 0;
  }
  return a;
}
