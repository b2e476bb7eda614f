// What a pencil needs of B alone: solves, which turn it into the operator B⁻¹A, and the removal of a null space.
import { real } from '../../core/complex.js';
import { EigenError, notDefinite } from '../../core/errors.js';
import { EPSILON, largestMagnitude } from '../../core/scaling.js';
import { type Block, allocateBlock, copyBlock, isComplex, scaleBlock, setEntry } from '../../linear/block.js';
import { addScaled, innerProduct } from '../../linear/vector.js';
import { type Stored, isStored } from '../../matrix/checked.js';
import { diagonalOf, forEachNonzero } from '../../matrix/structure.js';
import { productCost } from '../../operators/cost.js';
import { prepareFactorization } from '../../operators/factorization.js';
import { type LoadedMap, type Meter, charge } from '../../operators/linear-map.js';
import type { Factorization, Factors, LinearMap } from '../../operators/operator.js';
import { callbackFactors, hasSolve } from '../../operators/pencil.js';
import { scoped } from '../../runtime/memory.js';

/** Enough for a condition number of about 10⁶. */
const MOST_GRADIENT_STEPS = 20_000;

/** Well above the rounding errors of a B with entries near 1, and well below its other eigenvalues. */
const NULL_SHIFT = 1e-12;

/** B⁻¹ to rounding level by conjugate gradients, for a B that is known only by its products. */
export function conjugateGradients(b: LinearMap): Factors {
  const solve = (y: Block): void =>
    scoped(() => {
      const [residual, direction, image] = [0, 1, 2].map(() => allocateBlock(y.rows, 1, isComplex(y)));
      copyBlock(residual, y);
      copyBlock(direction, y);
      const start = innerProduct(y, y).re;
      scaleBlock(y, 0);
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
  return { solve };
}

export function emptyRows(b: Stored): number[] {
  const empty = new Uint8Array(b.rows).fill(1);
  forEachNonzero(b, (i) => (empty[i] = 0));
  return Array.from(empty.keys()).filter((i) => empty[i]);
}

export function prepareMass(b: LoadedMap, hermitian: boolean): Factorization | undefined {
  return isStored(b.source) ? prepareFactorization(b, undefined, hermitian) : undefined;
}

/** Allocates the factors of B + δ·I, whose solves are charged to the meter. */
function factorMass(mass: Factorization, delta: number, meter: Meter): Factors {
  const { solve, inertia } = mass.factor(real(0 - delta));
  meter.spent += mass.cost;
  return { inertia, solve: (x, withAdjoint) => (charge(meter, mass.solveCost), solve(x, withAdjoint)) };
}

/** Allocates B⁻¹, from the factors of B or from its own `solve`. Undefined if there are neither, or if B is singular. */
export function invertMass(b: LoadedMap, mass: Factorization | undefined, meter: Meter): Factors | undefined {
  if (mass) {
    const factors = factorMass(mass, 0, meter);
    return factors.inertia?.zero ? undefined : factors;
  }
  if (!hasSolve(b.source)) return undefined;
  const { solve } = callbackFactors(b, real(0));
  return { solve: (x, withAdjoint) => (charge(meter, productCost(b.source)), solve(x, withAdjoint)) };
}

/**
 * Allocates the means to take from a vector its part in the null space of B. That is the `massless` rows if they are
 * given, and otherwise (δ·(B + δ)⁻¹)³·x for a tiny δ.
 */
export function nullRemover(mass: Factorization, massless: number[] | undefined, meter: Meter): (x: Block) => void {
  if (massless) return (x) => massless.forEach((i) => setEntry(x, i, 0, 0));
  const { solve } = factorMass(mass, NULL_SHIFT, meter);
  return (x) =>
    scoped(() => {
      const y = allocateBlock(x.rows, 1, isComplex(x));
      copyBlock(y, x);
      for (let power = 0; power < 3; power++) solve(y);
      addScaled(x, y, -NULL_SHIFT * NULL_SHIFT * NULL_SHIFT);
    });
}

/** The largest diagonal entry of B over the least that is not zero. The largest values exceed ‖A‖/‖B‖ by about this factor. */
export function massSpread(b: LoadedMap | undefined): number {
  if (!b || !isStored(b.source)) return 1;
  const { re } = diagonalOf(b.source);
  return Math.max(1, largestMagnitude(re) / re.reduce((least, x) => Math.min(least, Math.abs(x) || least), Infinity));
}
