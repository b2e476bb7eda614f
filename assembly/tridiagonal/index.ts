export { intervalSize, startIntervals, planShifts, absorbSamples } from './intervals';
export { sturmBatch, leastSquare, packSturmRows, countByPivots, countByMinors } from './sturm';
export { iterateQR, sortWithColumns } from './sweep';
