// The entry `eigensolve/batch`: many small real matrices in one flat array.
export type * from './api/batch/types.js';
export { eig, eigh, eigvals, eigvalsh, nearestRotation, svd, svdvals } from './api/batch/verbs.js';
export { EigenError, type ErrorCode } from './core/errors.js';
export { backend } from './runtime/backend.js';
export { setWasmModule } from './runtime/precompiled.js';
