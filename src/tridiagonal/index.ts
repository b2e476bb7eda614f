// What other families and the verbs may use of the tridiagonal solvers.
export { forEachBlock } from './blocks.js';
export { asksForLastBit, favoursBisection, favoursInverseIteration, methodForBlock } from './choice.js';
export { type Division, divisionSize, mergeHalves, solveRange, startDivision, tear } from './divide-and-conquer.js';
export { LOWER, UPPER, applyRotations } from './divide-vectors.js';
export { phasesOf, realOffDiagonal, withPhases } from './hermitian.js';
export { separatedPairs, tridiagonalPairs, tridiagonalResult } from './pairs.js';
export { type Scaled, type Tridiagonal, loadScaled } from './scaled.js';
export { combineColumns, mergeWorkspace, secularLengths } from './secular-vectors.js';
export { solveSecular } from './secular.js';
export {
  bisectsSelection,
  countTridiagonal,
  selectFromSpectra,
  sortAscending,
  spectraOfBlocks,
  tridiagonalValues,
} from './values.js';
