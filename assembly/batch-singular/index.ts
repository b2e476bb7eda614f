export { solveRotationGroup, solveSingularGroup } from './solve';
