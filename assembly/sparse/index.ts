export { multiplyRows, addTransposedRows } from './product';
