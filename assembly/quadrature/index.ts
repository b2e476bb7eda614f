export { firstComponents, nodeBatch } from './quadrature';
