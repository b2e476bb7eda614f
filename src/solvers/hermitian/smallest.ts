import { seededRandom } from '../../core/random.js';
import { type Block, adjoint, allocateBlock, isComplex } from '../../linear/block.js';
import { type Triangle, solveTriangular } from '../../linear/triangular.js';
import { fillRandom, scaleColumn, vectorLength } from '../../linear/vector.js';
import { scoped } from '../../runtime/memory.js';

/**
 * An estimate from above of the smallest singular value of a triangle, by inverse iteration; 0 if that overflows.
 * The diagonal alone can hide a near singularity.
 */
export function smallestSingularValue(t: Block, triangle: Triangle): number {
  return scoped(() => {
    const x = allocateBlock(t.rows, 1, isComplex(t));
    fillRandom(x, seededRandom(t.rows));
    let growth = vectorLength(x);
    for (let step = 0; step < 4; step++) {
      scaleColumn(x, 1 / growth);
      solveTriangular(x, 'left', step % 2 ? adjoint(t) : t, triangle);
      growth = vectorLength(x);
      if (!(growth > 0 && growth < Infinity)) return 0;
    }
    return 1 / growth;
  });
}
