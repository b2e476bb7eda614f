// The matrix product, which is not public. The suite of internals bundles this file as the build does the library.
import { allocateBlock, loadDense, storeDense } from '../src/linear/block.js';
import { multiply } from '../src/linear/multiply.js';
import { denseOf } from '../src/matrix/dense.js';
import { scoped } from '../src/runtime/memory.js';

export function square(n: number, entries: Float64Array): Float64Array {
  return scoped(() => {
    const [a, c] = [loadDense(denseOf(n, n, { re: entries })), allocateBlock(n, n, false)];
    multiply(c, a, a);
    return storeDense(c).data.re;
  });
}
