export { readMatrix } from './read.js';
export type { FileMatrix, Labels, ReadOptions } from './types.js';
export { writeMatrix } from './write.js';
