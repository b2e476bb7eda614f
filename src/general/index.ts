// Nonsymmetric problems, dense: what other folders use.
export { balance, restoreOrder } from './balance.js';
export { generalEigenpairs } from './eigenpairs.js';
export { reduceToHessenberg } from './hessenberg.js';
export { polynomialConditions } from './matrix-polynomial.js';
export { upperHull } from './newton-polygon.js';
export { pencilEigenpairs } from './pencil-eigenpairs.js';
export { aberthPull } from './polish-roots.js';
export { polynomialEigenpairs } from './polynomial-eigenpairs.js';
export { multiplyVectors } from './products.js';
export { generalizedSchurForm } from './qz-iteration.js';
export { reorderSchur } from './reorder.js';
export { polynomialRoots } from './roots.js';
export { hessenbergForm, schurForm } from './schur.js';
export { schurValues } from './schur-values.js';
export { type GeneralRequest, type GeneralSolution, failureMessage, partialSolution } from './solution.js';
export { merit, selectPositions, sortedPositions, takeValues } from './spectrum.js';
export { allocateSquare, loadSquare, normalizeSquare, roomForSquares } from './square.js';
export { schurVectors } from './vectors.js';
