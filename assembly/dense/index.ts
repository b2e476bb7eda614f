export { isSettled, sortJacobi, startJacobi, sweepColumns } from './jacobi';
