// Hestenes' one-sided Jacobi method in lock step. It keeps W = AV for a tall A, and ends when the n columns of W, each
// a run of m bundles, are orthogonal.
import { Mask, VEC, Vec, anyLane, both, less, loadVec, plusProduct, smaller, splat, storeVec, times } from 'lanes';
import { BUNDLE, NO_CONVERGENCE, SCRATCH, entry, flag } from '../batch/group';
import { MAX_SWEEPS, findJacobiRotation, rotate } from '../batch/rotation';
import { EPSILON } from '../shared/numbers';

/**
 * A column with this square of its length, far below a rounding error of the largest entry, counts as zero. Otherwise
 * a dependent column would go on shrinking until it underflows.
 */
export const NULL_SQUARE: f64 = 1e-40;

// The Gram matrix of two columns.
const FIRST: usize = SCRATCH;
const SECOND: usize = SCRATCH + BUNDLE;
const CROSS: usize = SCRATCH + 2 * BUNDLE;

/** Whether the cosine of their angle is more than the rounding of m products and of a rotation can explain. */
@inline
function isOblique(m: i32, first: Vec, second: Vec, cross: Vec): Mask {
  const bar = times(splat((m + 4) * EPSILON * EPSILON), times(first, second));
  return both(less(bar, times(cross, cross)), less(splat(NULL_SQUARE), smaller(first, second)));
}

/** Sets the rotation that makes columns x and y orthogonal, and returns whether any matrix needs it. */
@inline
function findRotation(work: usize, m: i32, x: usize, y: usize, lastSweep: bool): bool {
  let needed = false;
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    let first = splat(0);
    let second = splat(0);
    let cross = splat(0);
    for (let i = 0; i < m; i++) {
      const u = loadVec(entry(x + g, i));
      const v = loadVec(entry(y + g, i));
      first = plusProduct(first, u, u);
      second = plusProduct(second, v, v);
      cross = plusProduct(cross, u, v);
    }
    storeVec(work + FIRST + g, first);
    storeVec(work + SECOND + g, second);
    storeVec(work + CROSS + g, cross);
    needed = needed || anyLane(isOblique(m, first, second, cross));
  }
  for (let g: usize = 0; needed && g < BUNDLE; g += VEC) {
    const first = loadVec(work + FIRST + g);
    const second = loadVec(work + SECOND + g);
    const cross = loadVec(work + CROSS + g);
    const active = isOblique(m, first, second, cross);
    findJacobiRotation(work, g, active, first, second, cross);
    if (lastSweep) flag(work, g, active, NO_CONVERGENCE);
  }
  return needed;
}

/** Unless `v` is 0, its columns gather the rotations. */
export function orthogonalizeColumns(work: usize, m: i32, n: i32, w: usize, v: usize): void {
  for (let sweep = 1, busy = true; busy && sweep <= MAX_SWEEPS; sweep++) {
    busy = false;
    for (let p = 0; p < n - 1; p++) {
      for (let q = p + 1; q < n; q++) {
        if (!findRotation(work, m, entry(w, p * m), entry(w, q * m), sweep == MAX_SWEEPS)) continue;
        busy = true;
        rotate(work, m, entry(w, p * m), entry(w, q * m));
        if (v) rotate(work, n, entry(v, p * n), entry(v, q * n));
      }
    }
  }
}
