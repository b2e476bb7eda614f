// The cyclic Jacobi method in lock step. It keeps A = ZᵀSZ, where S is the upper triangle in `a`, mirrored.
import {
  Mask,
  VEC,
  anyLane,
  either,
  keep,
  less,
  loadVec,
  magnitude,
  minus,
  not,
  plus,
  plusProduct,
  splat,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, NO_CONVERGENCE, entry, flag } from '../batch/group';
import { MAX_SWEEPS, findJacobiRotation, rotate } from '../batch/rotation';
import { EPSILON } from '../shared/numbers';

/** The square of an entry that is negligible in any case; smaller ones would come close to underflow. */
const LEAST_SQUARE: f64 = 1e-280;

/** Whether |s_pq| > ε/2·√|s_pp·s_qq|: the test that keeps the small values of a graded matrix. */
@inline
function isCoupled(pp: usize, qq: usize, pq: usize): Mask {
  const product = magnitude(times(loadVec(pp), loadVec(qq)));
  return less(
    plusProduct(splat(LEAST_SQUARE), splat(0.25 * EPSILON * EPSILON), product),
    times(loadVec(pq), loadVec(pq)),
  );
}

/** Clears entry (p, q), and returns whether any matrix needed that. */
@inline
function annihilate(work: usize, n: i32, a: usize, z: usize, p: i32, q: i32, lastSweep: bool): bool {
  const pp = entry(a, p * n + p);
  const qq = entry(a, q * n + q);
  const pq = entry(a, p * n + q);
  let needed = isCoupled(pp, qq, pq);
  for (let g = VEC; g < BUNDLE && !anyLane(needed); g += VEC)
    needed = either(needed, isCoupled(pp + g, qq + g, pq + g));
  if (!anyLane(needed)) return false;
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    const active = isCoupled(pp + g, qq + g, pq + g);
    const moved = findJacobiRotation(work, g, active, loadVec(pp + g), loadVec(qq + g), loadVec(pq + g));
    storeVec(pp + g, minus(loadVec(pp + g), moved));
    storeVec(qq + g, plus(loadVec(qq + g), moved));
    storeVec(pq + g, keep(not(active), loadVec(pq + g)));
    if (lastSweep) flag(work, g, active, NO_CONVERGENCE);
  }
  for (let k = 0; k < n; k++) {
    if (k != p && k != q) rotate(work, 1, entry(a, min(k, p) * n + max(k, p)), entry(a, min(k, q) * n + max(k, q)));
  }
  if (z) rotate(work, n, entry(z, p * n), entry(z, q * n));
  return true;
}

/** Leaves the eigenvalues on the diagonal of `a`. Unless `z` is 0, its rows gather the rotations. */
export function iterateJacobi(work: usize, n: i32, a: usize, z: usize): void {
  for (let sweep = 1, busy = true; busy && sweep <= MAX_SWEEPS; sweep++) {
    busy = false;
    for (let p = 0; p < n - 1; p++) {
      for (let q = p + 1; q < n; q++) if (annihilate(work, n, a, z, p, q, sweep == MAX_SWEEPS)) busy = true;
    }
  }
}
