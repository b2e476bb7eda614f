// Improves an eigenpair of a matrix polynomial that its companion pencil left with a large backward error.
import { type Complex, type Numbers, modulus, product, quotient, real } from '../../core/complex.js';
import { EPSILON, unitFor } from '../../core/scaling.js';
import {
  type Block,
  allocateBlock,
  column,
  copyBlock,
  loadDense,
  readColumn,
  scaleBlock,
  writeColumn,
} from '../../linear/block.js';
import { factorLU, solveLU } from '../../linear/lu.js';
import { multiply } from '../../linear/multiply.js';
import { addScaled, innerProduct } from '../../linear/vector.js';
import { inverseStep } from '../../operators/inverse-iteration.js';
import type { Factors } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { type MatrixPolynomial, weightsAt } from './matrix-polynomial.js';

/** Convergence is quadratic from the digits that the pencil gives. */
const STEPS = 3;

export interface PolishedPair {
  value: Complex;
  right: Numbers;
  left: Numbers;
}

function factorsOf(a: Block): Factors {
  const lu = factorLU(a, EPSILON * EPSILON);
  return { solve: (z, withAdjoint) => solveLU(z, lu, withAdjoint) };
}

/**
 * Inverse iteration with P(λ) and its adjoint gives the vectors that fit λ best, and Newton's step on yᴴP(λ)x = 0 then
 * moves λ. Returns the pair after each step, for the caller to judge.
 */
export function polishPair({ coefficients, sizes }: MatrixPolynomial, start: Complex, vector: Numbers): PolishedPair[] {
  return scoped(() => {
    const n = vector.re.length;
    const blocks = coefficients.map((a, k) => loadDense(a, 1 / unitFor(sizes[k])));
    const [sum, x, y, image] = [n, 1, 1, 1].map((cols) => allocateBlock(n, cols, true));
    const pairs: PolishedPair[] = [];
    writeColumn(x, 0, vector);
    for (let step = 0, value = start; step < STEPS && Number.isFinite(modulus(value)); step++) {
      const { weights } = weightsAt(sizes, value);
      scaleBlock(sum, 0);
      blocks.forEach((a, k) => {
        for (let j = 0; j < n; j++) addScaled(column(sum, j), column(a, j), weights[k].re, weights[k].im);
      });
      const factors = factorsOf(sum);
      copyBlock(y, x);
      inverseStep(factors, y, true);
      copyBlock(x, y);
      inverseStep(factors, x);
      pairs.push({ value, right: readColumn(x, 0), left: readColumn(y, 0) });
      // With terms tₖ = λᵏ·yᴴAₖx, the step is −λ·Σtₖ / Σk·tₖ.
      const [total, slope] = [real(0), real(0)];
      blocks.forEach((a, k) => {
        multiply(image, a, x);
        const { re, im } = product(weights[k], innerProduct(y, image));
        [total.re, total.im, slope.re, slope.im] = [total.re + re, total.im + im, slope.re + k * re, slope.im + k * im];
      });
      const change = product(value, quotient(total, slope));
      value = { re: value.re - change.re, im: value.im - change.im };
    }
    return pairs;
  });
}

/** The same for infinite values, whose vectors are null vectors of the last coefficient and share its factors. */
export function polishInfinite({ coefficients, sizes }: MatrixPolynomial, vectors: Numbers[]): PolishedPair[] {
  return scoped(() => {
    const last = sizes.length - 1;
    const factors = factorsOf(loadDense(coefficients[last], 1 / unitFor(sizes[last]), true));
    const x = allocateBlock(coefficients[last].rows, 1, true);
    return vectors.map((vector) => {
      writeColumn(x, 0, vector);
      inverseStep(factors, x, true);
      const left = readColumn(x, 0);
      inverseStep(factors, x);
      return { value: real(Infinity), right: readColumn(x, 0), left };
    });
  });
}
