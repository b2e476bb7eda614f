export { intervalSize, startIntervals, planShifts, absorbSamples } from './intervals';
export { sturmBatch, leastSquare, packSturmRows, countByPivots, countByMinors, gershgorinEnd } from './sturm';
export { iterateQR, sortWithColumns } from './sweep';
export { countLeaves } from './tree';
export { rankOneSize, solveRankOne } from './rank-one';
export { mergeLists, deflate, pick, placeRoots } from './deflate';
export { mergeSize, solveSmallBlock, mergeBlocks } from './merge';
