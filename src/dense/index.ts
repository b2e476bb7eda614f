// What other families and the verbs may use of the dense symmetric solvers.
export { hermitianPairs } from './hermitian.js';
export { loadHermitian, normalizeHermitian } from './load.js';
export { gaussRule } from './quadrature.js';
export { formBasis, reduceToTridiagonal } from './reduce.js';
export { countDense, solveDense } from './solve.js';
