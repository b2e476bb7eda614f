export { type SparseBlock, loadSparse, multiplySparse } from './sparse-block.js';
export { type Analysis, analyse } from './analysis.js';
export { type Factors, countInertia, factorShifted, solveFactored } from './factor.js';
export type { Inertia } from './multifrontal.js';
export { widestLevel } from './breadth.js';
export { type Components, strongComponents } from './components.js';
