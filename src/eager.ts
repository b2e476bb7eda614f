// The public names that Node's entry loads at once. The others load at their first call, so they must be functions.
// Taking these from index.ts would bring in the whole library.
export { countBelow } from './api/symmetric/count-below.js';
export { eigh, eigvalsh } from './api/symmetric/eigh.js';
export { EigenError } from './core/errors.js';
export { banded, tridiagonal } from './matrix/band.js';
export { dense } from './matrix/dense.js';
export { sparse } from './matrix/sparse.js';
export { backend } from './runtime/backend.js';
export { setWasmModule } from './runtime/precompiled.js';
