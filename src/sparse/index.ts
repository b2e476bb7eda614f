export { type SparseBlock, loadSparse, multiplySparse } from './sparse-block.js';
