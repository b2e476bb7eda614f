// What other families and the verbs may use of the methods that work from determinants and nearby answers.
export { type Discs, groupDiscs } from './disc-groups.js';
export { type Start, refinePair } from './refine.js';
export { asNarrowBands } from './narrow.js';
export { type ExactOperand, exactOperand } from './operand.js';
export { Residual } from './residual.js';
export { leftVectorsOf, matchLeftVectors } from './left-vectors.js';
export { solveGeneralBand, solveHessenberg, solveSymmetrizable } from './eigenpairs.js';
export type { TrackEvent } from './track/events.js';
export { type Family, Follower, type Snapshot } from './track/follower.js';
export { imbalanceOf } from './couplings.js';
