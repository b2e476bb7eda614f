// What the verbs may use of the iterative solvers.
export { checkSelfAdjoint } from './adjoints.js';
export { iterateByComponents } from './reducible.js';
export { hasPenalties } from './discs.js';
export { countByInertia, iterateHermitian } from './hermitian.js';
export { loadMap } from './linear-map.js';
export { iterateSingular } from './singular.js';
export { startWork } from './work.js';
