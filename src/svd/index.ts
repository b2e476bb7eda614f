// What the verbs may use of the direct singular value solvers. They serve 'auto', 'qr' and 'divide-and-conquer'.
export { bidiagonalCondition, decomposeBidiagonal } from './banded.js';
export { LEAST_FOR_BISECTION } from './condition.js';
export type { Wanted } from './decomposition.js';
export { decomposeDense } from './dense.js';
export { frobeniusNorm, largestLineSum } from './entry-norms.js';
export { orthonormalize } from './orthonormalize.js';
