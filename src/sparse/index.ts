// What other families may use of sparse products and factorisations.
export { type Analysis, analyze } from './analysis.js';
export { widestLevel } from './breadth.js';
export { type Components, strongComponents } from './components.js';
export { type Factors, countInertia, factorShifted, solveFactored } from './factor.js';
export type { Inertia } from './multifrontal.js';
export { type SparseBlock, loadSparse, multiplySparse } from './sparse-block.js';
