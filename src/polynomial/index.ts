// What the verbs may use of the exact polynomial solver.
export type { RealRoot } from './isolate.js';
export { findRealRoots } from './real-roots.js';
