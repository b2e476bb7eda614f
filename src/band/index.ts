// What other families and the verbs may use of the band solvers.
export { type BandLU, allocateBandLU } from './lu.js';
export { type BandRows, commonWidths, loadBand, multiplyBand } from './rows.js';
