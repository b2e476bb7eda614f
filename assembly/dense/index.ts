export { isSettled, sortJacobi, startJacobi, sweepColumns } from './jacobi';
export { firstComponents, nodeBatch } from './quadrature';
