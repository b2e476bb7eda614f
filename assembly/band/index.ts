export { chaseColumn } from './chase';
export { bandBatch, countRows, countWorkspace } from './count';
export { factorRows, solveRows } from './lu';
export { countGenerators, generatorBatch, generatorWorkspace, multiplyGenerators } from './quasiseparable';
export { multiplyRows, shiftRows } from './rows';
