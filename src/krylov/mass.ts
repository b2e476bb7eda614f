// Solves with B, which turn a pencil into the operator B⁻¹A.
import { EigenError } from '../common/errors.js';
import { EPSILON } from '../common/scaling.js';
import { allocateBlock, copyBlock, isComplex, scaleBlock } from '../linear/block.js';
import { addScaled, innerProduct } from '../linear/vector.js';
import { scoped } from '../runtime/memory.js';
import { type Analysis, analyse } from '../sparse/index.js';
import { notDefinite } from './basis.js';
import { type LinearMap, type Product, isStored } from './linear-map.js';
import { callbackInverse, factoredInverse, hasSolve, sparseOf } from './pencil.js';
import type { Work } from './work.js';

const ORIGIN = { re: 0, im: 0 };
/** Enough for a condition number of about 10⁶. */
const MOST_GRADIENT_STEPS = 20_000;

export function analyseMass(b: LinearMap, hermitian: boolean): Analysis | undefined {
  return isStored(b.source) ? scoped(() => analyse(sparseOf(b), undefined, hermitian)) : undefined;
}

/** B⁻¹ to rounding level by conjugate gradients, for a B that is known only by its products. */
export function conjugateGradients(b: LinearMap): Product {
  return (y, x) =>
    scoped(() => {
      const [residual, direction, image] = [0, 1, 2].map(() => allocateBlock(x.rows, 1, isComplex(x)));
      scaleBlock(y, 0);
      copyBlock(residual, x);
      copyBlock(direction, x);
      const start = innerProduct(x, x).re;
      for (let step = 0, square = start; square > EPSILON * EPSILON * start; step++) {
        if (step === MOST_GRADIENT_STEPS) {
          throw new EigenError('NO_CONVERGENCE', 'b is too close to singular for conjugate gradients; give it a solve, or pass a sparse matrix');
        }
        b.apply(image, direction);
        const curvature = innerProduct(direction, image).re;
        if (!(curvature > 0)) throw notDefinite('xᴴBx is not positive for some x, and an operator must be definite');
        addScaled(y, direction, square / curvature);
        addScaled(residual, image, -square / curvature);
        const next = innerProduct(residual, residual).re;
        scaleBlock(direction, next / square);
        addScaled(direction, residual, 1);
        square = next;
      }
    });
}

/** Allocates B⁻¹, from the factors of B or from its own `solve`. Undefined if there are neither, or if B is singular. */
export function invertMass(b: LinearMap, analysis: Analysis | undefined, work: Work): Product | undefined {
  if (!analysis) return hasSolve(b.source) ? callbackInverse(b, ORIGIN, work) : undefined;
  const { solve, inertia } = factoredInverse(analysis, ORIGIN, work);
  return inertia.zero === 0 ? solve : undefined;
}
