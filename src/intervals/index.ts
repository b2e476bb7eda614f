// What the families may use of bisection and inverse iteration.
export type { Countable } from './find-eigenvalues.js';
export { type Shiftable, findEigenvectors, streamEigenvectors } from './inverse-iteration.js';
export { areSeparated, overlapWindow } from './overlap.js';
export { type Selected, clampToSelection, selectByBisection } from './select.js';
