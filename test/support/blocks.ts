// Reference matrices into linear memory and back.
import { loadDense, storeDense } from '../../src/linear/block.js';
import { publicDense } from '../../src/matrix/dense.js';
import { checkMatrix } from '../../src/matrix/read.js';
import * as ref from './reference.js';

export const load = (a, complex = !!a.im) => loadDense(checkMatrix(ref.toMatrix(a)), 1, complex);

export const store = (block) => ref.fromMatrix(publicDense(storeDense(block)));
