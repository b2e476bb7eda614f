export { readMatrix } from './read.js';
export type { FileContent, FileMatrix, Labels, ReadOptions } from './types.js';
export { writeMatrix } from './write.js';
