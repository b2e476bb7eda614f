// What a pencil needs of B alone: solves, which turn it into the operator B⁻¹A, and the removal of a null space.
import { EigenError, notDefinite } from '../../core/errors.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, allocateBlock, copyBlock, isComplex, scaleBlock, setEntry } from '../../linear/block.js';
import { addScaled, innerProduct } from '../../linear/vector.js';
import { type Stored, isStored } from '../../matrix/checked.js';
import { forEachNonzero } from '../../matrix/structure.js';
import { type Analysis, analyze } from '../../operators/sparse/analysis.js';
import { scoped } from '../../runtime/memory.js';
import type { LinearMap, Product } from './linear-map.js';
import { callbackInverse, factoredInverse, hasSolve, sparseOf } from './pencil.js';
import type { Work } from './work.js';

const ORIGIN = { re: 0, im: 0 };
/** Enough for a condition number of about 10⁶. */
const MOST_GRADIENT_STEPS = 20_000;

/** Well above the rounding errors of a B with entries near 1, and well below its other eigenvalues. */
const NULL_SHIFT = 1e-12;

export function analyzeMass(b: LinearMap, hermitian: boolean): Analysis | undefined {
  return isStored(b.source) ? scoped(() => analyze(sparseOf(b), undefined, hermitian)) : undefined;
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
          throw new EigenError(
            'NO_CONVERGENCE',
            'b is too close to singular for conjugate gradients; give it a solve, or pass a sparse matrix',
          );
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

export function emptyRows(b: Stored): number[] {
  const empty = new Uint8Array(b.rows).fill(1);
  forEachNonzero(b, (i) => (empty[i] = 0));
  return Array.from(empty.keys()).filter((i) => empty[i]);
}

/**
 * Allocates the means to take from a vector its part in the null space of B. That is the `massless` rows if they are
 * given, and otherwise (δ·(B + δ)⁻¹)³·x for a tiny δ.
 */
export function nullRemover(analysis: Analysis, massless: number[] | undefined, work: Work): (x: Block) => void {
  if (massless) return (x) => massless.forEach((i) => setEntry(x, i, 0, 0));
  const { solve } = factoredInverse(analysis, { re: -NULL_SHIFT, im: 0 }, work);
  return (x) =>
    scoped(() => {
      const [y, z] = [0, 1].map(() => allocateBlock(x.rows, 1, isComplex(x)));
      solve(y, x);
      solve(z, y);
      solve(y, z);
      addScaled(x, y, -NULL_SHIFT * NULL_SHIFT * NULL_SHIFT);
    });
}
