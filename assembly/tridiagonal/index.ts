export { intervalSize, startIntervals, planShifts, absorbSamples } from './intervals';
export { sturmBatch, packSturmRows, countByPivots, countByMinors, gershgorinEnd } from './sturm';
export { iterateQR, sortWithColumns } from './sweep';
export { countLeaves } from './tree';
export { rankOneSize, solveRankOne, sumAtRoots } from './rank-one';
export { mergeLists, deflate, pick, placeRoots } from './deflate';
export { mergeSize, solveSmallBlock, addRankOne, mergeBlocks } from './merge';
export {
  leafCount,
  describeBox,
  fillCauchy,
  fillInterpolation,
  fillChildInterpolation,
  fillFarField,
} from './operators';
export { shiftedLanes, factorShifted, solveShifted, multiplyTridiagonal } from './shifted';
