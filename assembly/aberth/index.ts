export { correct, repel } from './aberth';
export { bandRatios } from './band';
export { addExactProducts } from './doubled';
export { hymanStep } from './hyman';
export { tridiagonalRatios } from './tridiagonal';
export { factorTwisted, twistedVector } from './twisted';
