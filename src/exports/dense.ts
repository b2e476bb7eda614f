export type { RealRoot } from '../polynomial/index.js';
export { type RealRootOptions, realRoots } from '../verbs/real-roots.js';
export { type QuadratureRule, gaussQuadrature } from '../verbs/symmetric/gauss-quadrature.js';
export { type Tridiagonalization, tridiagonalize } from '../verbs/symmetric/tridiagonalize.js';
