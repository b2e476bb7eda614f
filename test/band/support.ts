import { build } from '../support/reference.js';

export const randomBand = (n, lower, upper, random, complex) =>
  build(n, n, (i, j) => (i - j > lower || j - i > upper ? 0 : complex ? [random(), random()] : random()));
