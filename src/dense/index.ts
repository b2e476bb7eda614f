// What other families and the verbs may use of the dense symmetric solvers.
export { hermitianPairs } from './hermitian.js';
export { countDense, solveDense } from './solve.js';
