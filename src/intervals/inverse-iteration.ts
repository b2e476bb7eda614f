// Eigenvectors of known eigenvalues by inverse iteration, for any structure that can solve shifted systems.
import { EigenError } from '../common/errors.js';
import type { Progress } from '../common/progress.js';
import { seededRandom } from '../common/random.js';
import { EPSILON } from '../common/scaling.js';
import { type Block, adjoint, allocateBlock, column, copyBlock, part } from '../linear/block.js';
import { multiply } from '../linear/multiply.js';
import { addScaled, innerProduct, scaleColumn, vectorLength } from '../linear/vector.js';
import { doubles } from '../runtime/arrays.js';
import { scoped } from '../runtime/memory.js';

/** A Hermitian problem A·x = λ·B·x, scaled so that ‖A‖ and ‖B‖ are of order 1. Its workspace exists beforehand. */
export interface Shiftable {
  size: number;
  complex: boolean;
  /** An upper estimate of ‖A‖. */
  norm: number;
  /** Factors A − σB stably, with a tiny pivot in the place of a zero one. */
  factor(shift: number): void;
  /** Overwrites the column x with (A − σB)⁻¹x for the last σ factored. */
  solve(x: Block): void;
  /** y = A·x, for one column. */
  apply(y: Block, x: Block): void;
  /** y = B·x, for one column; absent if B = I. B may be semidefinite. */
  applyMass?: ((y: Block, x: Block) => void) | undefined;
}

const MAX_STEPS = 12;

/** Allocates B-orthonormal vectors for ascending `values`, which must be right to rounding level. */
export function findEigenvectors(problem: Shiftable, values: Float64Array, progress: Progress): Block {
  const { size: n, complex, norm, applyMass } = problem;
  const vectors = allocateBlock(n, values.length, complex);
  scoped(() => {
    const [weighted, residual] = [allocateBlock(n, 1, complex), allocateBlock(n, 1, complex)];
    const overlaps = allocateBlock(values.length, 1, complex);
    const weigh = (x: Block): Block => (applyMass ? (applyMass(weighted, x), weighted) : x);
    const random = seededRandom(n);
    values.forEach((value, k) => {
      const x = column(vectors, k);
      for (const plane of complex ? [x.re, x.im] : [x.re])
        doubles(plane, n).forEach((_, i, all) => (all[i] = random()));
      const earlier = part(vectors, 0, 0, n, k);
      const scale = EPSILON * (norm + Math.abs(value));
      problem.factor(value);
      for (let step = 0; ; step++) {
        if (step === MAX_STEPS) throw new EigenError('NO_CONVERGENCE', 'inverse iteration did not converge');
        if (applyMass) copyBlock(x, weigh(x));
        problem.solve(x);
        scaleColumn(x, 1 / vectorLength(x));
        for (let pass = 0; pass < 2; pass++) {
          multiply(part(overlaps, 0, 0, k), adjoint(earlier), weigh(x));
          multiply(x, earlier, part(overlaps, 0, 0, k), -1, 1);
        }
        scaleColumn(x, 1 / Math.sqrt(innerProduct(x, weigh(x)).re));
        problem.apply(residual, x);
        addScaled(residual, weigh(x), -value);
        if (step > 0 && vectorLength(residual) <= (n + 20) * scale * vectorLength(x)) break;
      }
      progress((k + 1) / values.length);
    });
  });
  return vectors;
}
