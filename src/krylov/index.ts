// What the verbs may use of the iterative solvers.
export { iterateGeneral } from './general.js';
export { countByInertia, iterateHermitian } from './hermitian.js';
export { isStored } from './linear-map.js';
export { iterateSingular } from './singular.js';
