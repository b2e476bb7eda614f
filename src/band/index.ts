// What other families and the verbs may use of the band solvers.
export { type Potential, discretize } from './channels.js';
export { absorbDiagonalMass, equilibrate, flattenWalls, massWeights, weigh, weighVectors } from './congruence.js';
export { type Job, bisectionCost, denseIsQuicker, reductionCost } from './cost.js';
export { type Determinant, bandDeterminant, identityBand } from './determinant.js';
export { allocateBandLU } from './lu.js';
export { type BandRows, commonWidths, loadBand, multiplyBand } from './rows.js';
export { countBand, solveBand } from './solve.js';
export { type Spectrum, bisect, countSelected, countSpectrum, inCallersUnits, widen } from './spectrum.js';
