// Every public name of `eigensolve/tridiagonal`: the main entry's code for such matrices, without its other solvers.
export { type TridiagonalOptions, countBelow, eigh, eigvalsh, gaussQuadrature } from './api/tridiagonal.js';
export type { SymmetricResult } from './api/symmetric/eigh.js';
export type { QuadratureRule } from './api/symmetric/gauss-quadrature.js';
export type { ComplexArray, Entries } from './core/complex.js';
export { EigenError, type ErrorCode } from './core/errors.js';
export { tridiagonal } from './matrix/band.js';
export type { TridiagonalMatrix } from './matrix/types.js';
export { setWasmModule } from './runtime/precompiled.js';
