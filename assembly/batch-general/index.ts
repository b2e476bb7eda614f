export { storeEigenpairs } from './store';
