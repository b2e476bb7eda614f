export { repel } from './aberth';
export { bandDeterminants } from './band';
export { addExactProducts } from './doubled';
export { hymanStep } from './hyman';
export { tridiagonalRatios } from './tridiagonal';
