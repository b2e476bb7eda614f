// Golub-Kahan-Lanczos bidiagonalisation with thick restarts (Baglama and Reichel), for a matrix that is not wide.
// Throughout, A·V = U·R and Aᴴ·U = V·Rᴴ + β·v·eₘᵀ, with R real: bidiagonal, but for one full column after a restart.
import { real } from '../../core/complex.js';
import { plainRequest } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import {
  type Block,
  allocateBlock,
  copyBlock,
  entry,
  isComplex,
  part,
  scaleBlock,
  setEntry,
  storeDense,
  writeColumn,
} from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { addScaled } from '../../linear/vector.js';
import { scoped } from '../../runtime/memory.js';
import { decomposeDense } from '../svd/dense.js';
import { Basis, rotate } from './basis.js';
import { type KrylovMethod, type Projection, type Transform, judge, mustStop } from './iteration.js';
import { allocateProjected, keptAtRestart } from './krylov-schur.js';

/** R = P·T·Qᴴ, with the singular values descending along T. Allocates in the current scope. */
export function projectSingular(r: Block): Projection & { p: Block } {
  const m = r.rows;
  const { values, left, right } = decomposeDense(
    storeDense(r),
    { values: m, left: m, right: m },
    plainRequest({ vectors: true }),
  );
  const [p, q, t] = [0, 1, 2].map(() => allocateBlock(m, m, isComplex(r)));
  scaleBlock(t, 0);
  for (let j = 0; j < m; j++) {
    writeColumn(p, j, left[j]);
    writeColumn(q, j, right[j]);
    setEntry(t, j, j, values[j]);
  }
  return { values: Array.from(values, real), p, q, t };
}

/** Step j: uⱼ, vⱼ₊₁, and the two entries of R that come with them. Column j of R is filled from row `top` down. */
function extend(right: Basis, left: Basis, transform: Transform, r: Block, j: number, top: number): void {
  const [u, v] = [left.active(j), right.active(j + 1)];
  const floor = EPSILON * transform.norm;
  transform.apply(u, right.active(j));
  multiply(u, left.active(top, j - top), part(r, top, j, j - top, 1), -1, 1);
  const alpha = left.orthonormalize(j, floor);
  transform.apply(v, u, true);
  addScaled(v, right.active(j), -alpha);
  setEntry(r, j, j, alpha);
  setEntry(r, j, j + 1, right.orthonormalize(j + 1, floor));
}

/** The iteration on the right vectors. `left` is work space, with as many columns and none locked. */
export function golubKahan(left: Basis): KrylovMethod {
  return (right, transform, task) =>
    scoped(() => {
      const size = right.room;
      const r = allocateProjected(size + 1, false);
      right.startFromSum(task.starts);
      for (let kept = 0; ;) {
        for (let j = kept; j < size; j++) extend(right, left, transform, r, j, j === kept ? 0 : j - 1);
        const result = scoped(() => {
          const projection = projectSingular(part(r, 0, 0, size, size));
          const { p, q, t, values } = projection;
          const couplings = values.map((_, j) => entry(r, size - 1, size).re * entry(p, size - 1, j).re);
          const ritz = judge(transform, task, projection, couplings.map(Math.abs));
          const stops = ritz.settled || mustStop(task, ritz);
          kept = stops ? ritz.kept : keptAtRestart(t, ritz.targets);
          rotate(right.active(0, size), part(q, 0, 0, size, kept));
          if (stops) return ritz;
          rotate(left.active(0, size), part(p, 0, 0, size, kept));
          copyBlock(right.active(kept), right.active(size));
          scaleBlock(r, 0);
          for (let j = 0; j < kept; j++) {
            setEntry(r, j, j, values[j].re);
            setEntry(r, j, kept, couplings[j]);
          }
          return undefined;
        });
        if (result) return result;
      }
    });
}
