// What other families and the verbs may use of quasiseparable matrices. All of it costs O(n).
export { brownianCovariance, diagonalPlusRankOne, exponentialCovariance } from './constructors.js';
export { countQuasiseparable } from './count.js';
export { quasiseparableDeterminant } from './embed.js';
export { absorbIntoGenerators } from './mass.js';
export { quasiseparableNorm } from './norm.js';
export { quasiseparableProduct } from './product.js';
export { solveQuasiseparable } from './solve.js';
