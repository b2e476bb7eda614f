export { solveGeneralGroup } from './solve';
export { storeEigenpairs } from './store';
