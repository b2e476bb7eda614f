// Every public name of the main entry.

// Matrices
export type { Complex, ComplexArray } from './common/complex.js';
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
export { brownianCovariance, diagonalPlusRankOne, exponentialCovariance } from './quasiseparable/index.js';

// Symmetric and Hermitian problems
export { type ChannelOptions, type ChannelResult, coupledChannels } from './verbs/channels/coupled-channels.js';
export { countBelow } from './verbs/symmetric/count-below.js';
export { type SymmetricOptions, type SymmetricResult, eigh, eigvalsh } from './verbs/symmetric/eigh.js';
export { type QuadratureRule, gaussQuadrature } from './verbs/symmetric/gauss-quadrature.js';
export { type Tridiagonalization, tridiagonalize } from './verbs/symmetric/tridiagonalize.js';

// General problems
export { type EigOptions, type GeneralOptions, eig, eigvals } from './verbs/general/eig.js';
export type { IterationOptions } from './verbs/general/factors.js';
export { type PolyeigOptions, polyeig } from './verbs/general/polyeig.js';
export type { GeneralResult, TwoSidedResult } from './verbs/general/present.js';
export { type QzResult, qz } from './verbs/general/qz.js';
export {
  type HessenbergResult,
  type SchurOptions,
  type SchurResult,
  hessenberg,
  schur,
} from './verbs/general/schur.js';

// Singular values
export { type ConditionOptions, cond } from './verbs/svd/cond.js';
export { norm } from './verbs/svd/norm.js';
export { type RankOptions, nullSpace, pinv, rank } from './verbs/svd/rank.js';
export { type SingularValueOptions, type SvdOptions, type SvdResult, svd, svdvals } from './verbs/svd/svd.js';

// Polynomials
export type { RealRoot } from './polynomial/index.js';
export { type Characteristic, characteristic } from './verbs/characteristic.js';
export { roots } from './verbs/general/roots.js';
export { type RealRootOptions, realRoots } from './verbs/real-roots.js';

// Refining and tracking
export type { TrackEvent } from './homotopy/index.js';
export { type Eigenpair, type RefineOptions, refine } from './verbs/refine.js';
export { type TrackOptions, type TrackResult, track } from './verbs/track/track.js';

// Bounds
export type { DiscGroup, Enclosures, ErrorBounds, GershgorinDiscs, Rectangle } from './bounds/index.js';
export { enclose } from './verbs/bounds/enclose.js';
export { type Eigenpairs, errorBounds } from './verbs/bounds/error-bounds.js';
export { bendixson, gershgorin } from './verbs/bounds/regions.js';

// Errors, methods and the runtime
export { EigenError, type ErrorCode } from './common/errors.js';
export type { Method } from './common/request.js';
export { backend } from './runtime/backend.js';
export { setWasmModule } from './runtime/precompiled.js';
