export { EigenError, type ErrorCode } from './common/errors.js';
export type { Complex, ComplexArray } from './common/complex.js';
export type { Method } from './common/request.js';
export { backend } from './runtime/backend.js';
export { setWasmModule } from './runtime/precompiled.js';

export { banded, tridiagonal } from './matrix/band.js';
export { dense } from './matrix/dense.js';
export { operator } from './matrix/operator.js';
export { quasiseparable } from './matrix/quasiseparable.js';
export { sparse } from './matrix/sparse.js';
export { toRows } from './matrix/to-rows.js';
export type {
  BandedMatrix,
  ComplexMatrix,
  DenseMatrix,
  Matrix,
  Operator,
  QuasiseparableMatrix,
  RealMatrix,
  SparseMatrix,
  TridiagonalMatrix,
} from './matrix/types.js';

export { countBelow } from './verbs/symmetric/count-below.js';
export { eigh, eigvalsh, type SymmetricOptions, type SymmetricResult } from './verbs/symmetric/eigh.js';

export * from './exports/dense.js';
export * from './exports/band.js';
export * from './exports/general.js';
export * from './exports/svd.js';
export * from './exports/homotopy.js';
