// What a tridiagonal or a dense symmetric problem does not need. Node's entry loads these at the first call of one,
// because parsing is most of the start-up time. So only functions belong here, and no class or constant.
export { isFull, loadMap } from '../operators/linear-map.js';
export { balanceGenerators, radiiOf } from '../operators/quasiseparable/balance.js';
export { bandWorkspace, countBand, solveBand } from '../solvers/band/solve.js';
export { orthogonalizeCanonically } from '../solvers/hermitian/canonical.js';
export { countByInertia, iterateHermitian } from '../solvers/krylov/hermitian.js';
export { needsInverse } from '../solvers/krylov/sampling.js';
export { countQuasiseparable } from '../solvers/quasiseparable/count.js';
export { isRankOne, solveRankOne } from '../solvers/quasiseparable/rank-one.js';
export { quasiseparableWorkspace, solveQuasiseparable } from '../solvers/quasiseparable/solve.js';
export { updateSize } from '../solvers/tridiagonal/update.js';
export { swapPencil } from './hermitian/buckling.js';
export { repairedVectors, replaceVectors } from './hermitian/repair.js';
export { measureResiduals, withResiduals } from './residuals.js';
