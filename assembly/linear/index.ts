export { packLeft, packRight } from './pack';
export { multiplyPacked } from './multiply';
export { addSymmetricVector } from './symmetric-vector';
export { addMatrixVector, addTransposeVector, addOuterProduct } from './matrix-vector';
export { dotProduct, addMultiple, scaleVector, largestMagnitude, euclideanLength, rotatePair } from './vector';
export { copyMatrix, scaleMatrix } from './copy';
export { substitute, substituteComplex, findLargest, swapRows } from './substitute';
