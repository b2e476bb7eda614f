export { multiplyRows, addTransposedRows } from './product';
export { listVariables, addEntries, addRemainder, saveRemainder, savePanel } from './assembly';
export { descriptionLength, eliminatePanel, updateSmallFront } from './panel';
export { gatherScaled, scatterScaled, solvePanels } from './solve';
export { shiftEntries, findLargestInLines, rescaleLines, scaleEntries } from './scaling';
