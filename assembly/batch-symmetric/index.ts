export { solveSymmetricGroup, solveTridiagonalGroup } from './solve';
