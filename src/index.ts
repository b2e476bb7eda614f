// Every public name of the main entry.

// Matrices
export type { Complex, ComplexArray } from './core/complex.js';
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
  OperatorMatrix as Operator,
  QuasiseparableMatrix,
  RealMatrix,
  SparseMatrix,
  TridiagonalMatrix,
} from './matrix/types.js';
export { brownianCovariance, diagonalPlusRankOne, exponentialCovariance } from './matrix/covariances.js';

// Symmetric and Hermitian problems
export { type ChannelOptions, coupledChannels } from './api/channels/coupled-channels.js';
export { type ChannelResult } from './analysis/channels/bound-states.js';
export { countBelow } from './api/symmetric/count-below.js';
export { type SymmetricOptions, type SymmetricResult, eigh, eigvalsh } from './api/symmetric/eigh.js';
export { type QuadratureRule, gaussQuadrature } from './api/symmetric/gauss-quadrature.js';
export { type Tridiagonalization } from './analysis/factors.js';
export { tridiagonalize } from './api/symmetric/tridiagonalize.js';

// General problems
export { type EigOptions, type GeneralOptions, eig, eigvals } from './api/general/eig.js';
export type { IterationOptions } from './api/general/factors.js';
export { type PolyeigOptions, polyeig } from './api/general/polyeig.js';
export type { GeneralResult, TwoSidedResult } from './api/general/present.js';
export { type QzResult } from './analysis/factors.js';
export { qz } from './api/general/qz.js';
export { type HessenbergResult, type SchurResult } from './analysis/factors.js';
export { type SchurOptions, hessenberg, schur } from './api/general/schur.js';

// Singular values
export { type ConditionOptions, cond } from './api/svd/cond.js';
export { type LeastSquaresResult, lstsq } from './api/svd/lstsq.js';
export { norm } from './api/svd/norm.js';
export { type RankOptions, nullSpace, pinv, rank } from './api/svd/rank.js';
export { type SingularValueOptions, type SvdOptions, type SvdResult, svd, svdvals } from './api/svd/svd.js';

// Polynomials
export type { RealRoot } from './solvers/real-roots/isolate.js';
export { type Characteristic } from './analysis/characteristic.js';
export { characteristic } from './api/characteristic.js';
export { roots } from './api/general/roots.js';
export { type RealRootOptions, realRoots } from './api/real-roots.js';

// Refining and tracking
export type { TrackEvent } from './analysis/track/events.js';
export { type Eigenpair } from './analysis/refine/refine.js';
export { type RefineOptions, refine } from './api/refine.js';
export { type TrackOptions, track } from './api/track.js';
export { type TrackResult } from './analysis/track/branches.js';

// Bounds
export type { DiscGroup, GershgorinDiscs, Rectangle } from './analysis/bounds/gershgorin.js';
export type { Enclosures } from './analysis/bounds/enclose.js';
export type { ErrorBounds } from './analysis/bounds/error-bounds.js';
export { enclose } from './api/bounds/enclose.js';
export { type Eigenpairs, errorBounds } from './api/bounds/error-bounds.js';
export { bendixson, gershgorin } from './api/bounds/regions.js';

// Matrices far from normal
export { type PseudospectrumOptions, type RangeOptions, numericalRange, pseudospectrum } from './api/non-normal.js';

// Errors, methods and the runtime
export { EigenError, type ErrorCode } from './core/errors.js';
export { type ExplainedVerb, explain } from './api/explain.js';
export type { Explanation, Structure } from './plan/solver.js';
export type { Method } from './core/request.js';
export { backend } from './runtime/backend.js';
export { setWasmModule } from './runtime/precompiled.js';
