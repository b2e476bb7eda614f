// Nonsymmetric problems, dense: what other folders use.
export { generalEigenpairs } from './eigenpairs.js';
export { reorderSchur } from './reorder.js';
export { hessenbergForm, schurForm } from './schur.js';
export { schurValues } from './schur-values.js';
export { type GeneralRequest, type GeneralSolution, partialSolution } from './solution.js';
export { merit, selectPositions, sortedPositions, takeValues } from './spectrum.js';
export { allocateSquare, loadSquare, roomForSquares } from './square.js';
export { schurVectors } from './vectors.js';
export { multiplyVectors } from './products.js';
