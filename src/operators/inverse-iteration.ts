// The step that every form of inverse iteration repeats.
import { seededRandom } from '../core/random.js';
import { type Block, adjoint, allocateBlock, copyBlock, isComplex } from '../linear/block.js';
import { type Triangle, solveTriangular } from '../linear/triangular.js';
import { fillRandom, normalizeColumn } from '../linear/vector.js';
import { scoped } from '../runtime/memory.js';
import type { Factors, LinearMap } from './operator.js';

/**
 * x ← (A − σB)⁻¹·B·x at length 1, or the same with the adjoints. Returns the length before that scaling, whose
 * reciprocal bounds the residual. Leaving B out leads to the least singular vector of A − σB instead.
 */
export function inverseStep(factors: Pick<Factors, 'solve'>, x: Block, withAdjoint = false, b?: LinearMap): number {
  if (b) {
    scoped(() => {
      const before = allocateBlock(x.rows, 1, isComplex(x));
      copyBlock(before, x);
      b.apply(x, before, withAdjoint);
    });
  }
  factors.solve(x, withAdjoint);
  return normalizeColumn(x);
}

/**
 * An estimate from above of the least singular value of a factored matrix, by `steps` solves with it and its adjoint in
 * turn; 0 if they overflow. x holds the start, and ends as the right singular vector after an odd number of steps.
 */
export function leastSingularValue(factors: Pick<Factors, 'solve'>, x: Block, steps: number): number {
  let growth = normalizeColumn(x);
  for (let step = 0; step < steps; step++) {
    growth = inverseStep(factors, x, step % 2 === 1);
    if (!(growth > 0 && growth < Infinity)) return 0;
  }
  return 1 / growth;
}

/** The same for a triangle, whose diagonal alone can hide a near singularity. */
export function leastOfTriangle(t: Block, triangle: Triangle): number {
  return scoped(() => {
    const x = allocateBlock(t.rows, 1, isComplex(t));
    fillRandom(x, seededRandom(t.rows));
    return leastSingularValue(
      { solve: (y, flip) => solveTriangular(y, 'left', flip ? adjoint(t) : t, triangle) },
      x,
      4,
    );
  });
}
