// The power method; on a shifted inverse, inverse iteration.
import { type Block, allocateBlock, column, copyBlock, entry, part, setEntry } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { addScaled } from '../../linear/vector.js';
import { residualNoise } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { Basis, rotate } from './basis.js';
import { type Ritz, type RitzTask, type Transform, judge, mustStop } from './iteration.js';
import { allocateProjected, extend, residualsOf } from './krylov-schur.js';

/** x ← (OP − origin)²·x, from the two steps recorded in the 3×2 matrix H. */
function advance(basis: Basis, h: Block, origin: number): void {
  const [once, twice] = [allocateBlock(3, 1, h.im !== 0), allocateBlock(3, 1, h.im !== 0)];
  copyBlock(once, column(h, 0));
  setEntry(once, 0, 0, entry(h, 0).re - origin, entry(h, 0).im);
  multiply(twice, h, part(once, 0, 0, 2));
  addScaled(twice, once, -origin);
  rotate(basis.active(0, 3), twice);
  basis.orthonormalize(0);
}

/**
 * Each iteration takes two steps and reads the answer from the plane of x and OP·x. That settles where x alone never
 * does: on ±θ, on a conjugate pair, and at a shift midway between two eigenvalues.
 */
export function power(basis: Basis, transform: Transform, task: RitzTask): Ritz {
  const size = Math.min(2, basis.room);
  const origin = transform.bottom?.() ?? 0;
  const single = { ...task, count: 1, progress: (fraction: number) => task.progress(fraction / task.count) };
  basis.startFromSum(Math.min(task.starts, 1));
  for (;;) {
    const result = scoped(() => {
      const h = allocateProjected(size, basis.complex && !transform.hermitian);
      for (let j = 0; j < size; j++) extend(basis, transform, h, j);
      if (transform.hermitian && size === 2) setEntry(h, 0, 1, entry(h, 1, 0).re);
      const projection = transform.project(part(h, 0, 0, size, size));
      const ritz = judge(
        transform,
        single,
        projection,
        residualsOf(h, size, projection),
        residualNoise(basis.dimension),
      );
      if (ritz.settled || mustStop(task, ritz)) {
        rotate(basis.active(0, size), projection.q);
        return ritz;
      }
      advance(basis, h, origin);
      return undefined;
    });
    if (result) return result;
  }
}
