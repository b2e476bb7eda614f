export { isSettled, startJacobi, sweepColumn } from './jacobi';
export { firstComponents, nodeBatch } from './quadrature';
