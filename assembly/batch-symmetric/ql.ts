// The QL iteration in lock step. It keeps A = ZᵀTZ, with the rows of T before `top` split off in every lane.
// The shift is explicit, because such a sweep passes through a zero off the diagonal, where a bulge would die; so the
// lanes need not agree on where their matrices split.
import {
  Mask,
  VEC,
  anyLane,
  both,
  choose,
  keep,
  less,
  loadVec,
  magnitude,
  minus,
  minusProduct,
  over,
  plus,
  plusProduct,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, COSINE, NO_CONVERGENCE, SCRATCH, SINE, entry, flag } from '../batch/group';
import { rotate } from '../batch/rotation';
import { EPSILON } from '../shared/numbers';
import { flipped } from '../shared/signs';

/** The largest entry is near 1, so dropping one of this size is a rounding error. */
export const NEGLIGIBLE: f64 = 0.5 * EPSILON;
/** Sweeps for one eigenvalue, which takes two or three. */
export const MAX_SWEEPS: i32 = 60;

const SHIFT: usize = SCRATCH;
/** The diagonal entry of T − shift·I that the next rotation meets. */
const PIVOT: usize = SCRATCH + BUNDLE;
/** 1 in the lanes that take part in the sweep, and 0 in those that rest. */
const ACTIVE: usize = SCRATCH + 2 * BUNDLE;

/** Whether the 2×2 block at `d` and `e` has yet to split. A shift resolves no gap below a rounding error of the diagonal. */
@inline
function isUnreduced(d: usize, e: usize): Mask {
  const size = plus(magnitude(loadVec(d)), magnitude(loadVec(d + BUNDLE)));
  return less(plusProduct(splat(NEGLIGIBLE), splat(EPSILON), size), magnitude(loadVec(e)));
}

/** Takes Wilkinson's shift from the 2×2 block at `d` and `e`, and returns whether any lane has still to converge. */
@inline
function startSweep(work: usize, d: usize, e: usize, last: usize): bool {
  let busy = false;
  for (let g: usize = 0; g < BUNDLE; g += VEC) if (anyLane(isUnreduced(d + g, e + g))) busy = true;
  for (let g: usize = 0; busy && g < BUNDLE; g += VEC) {
    const active = isUnreduced(d + g, e + g);
    const square = times(loadVec(e + g), loadVec(e + g));
    const half = times(splat(0.5), minus(loadVec(d + BUNDLE + g), loadVec(d + g)));
    const radius = squareRoot(plusProduct(square, half, half));
    const offset = over(square, plus(half, flipped(radius, half)));
    const shift = keep(active, minus(loadVec(d + g), offset));
    storeVec(work + SHIFT + g, shift);
    storeVec(work + PIVOT + g, minus(loadVec(last + g), shift));
    storeVec(work + ACTIVE + g, keep(active, splat(1)));
    storeVec(work + COSINE + g, splat(1));
    storeVec(work + SINE + g, splat(0));
  }
  return busy;
}

/** Finds the rotation that clears the entry at `e`, and finishes the row after it. */
@inline
function advance(work: usize, g: usize, d: usize, e: usize): void {
  const pivot = loadVec(work + PIVOT + g);
  const lastCosine = loadVec(work + COSINE + g);
  const off = loadVec(e + g);
  const diagonal = loadVec(d + g);
  const active = less(splat(0), loadVec(work + ACTIVE + g));
  const coupled = both(active, less(splat(NEGLIGIBLE), magnitude(off)));
  const radius = squareRoot(plusProduct(times(off, off), pivot, pivot));
  const scale = over(splat(1), radius);
  const cosine = choose(coupled, times(pivot, scale), splat(1));
  const sine = keep(coupled, times(off, scale));
  const next = minusProduct(times(cosine, minus(diagonal, loadVec(work + SHIFT + g))), sine, times(lastCosine, off));
  const finished = times(loadVec(work + SINE + g), choose(coupled, radius, pivot));
  storeVec(e + BUNDLE + g, choose(active, finished, loadVec(e + BUNDLE + g)));
  // The rotation keeps the trace.
  storeVec(d + BUNDLE + g, plusProduct(minusProduct(diagonal, cosine, next), lastCosine, pivot));
  storeVec(work + PIVOT + g, next);
  storeVec(work + COSINE + g, cosine);
  storeVec(work + SINE + g, sine);
}

function sweep(work: usize, n: i32, top: i32, diag: usize, offDiag: usize, z: usize): void {
  for (let i = n - 2; i >= top; i--) {
    const d = entry(diag, i);
    const e = entry(offDiag, i);
    advance(work, 0, d, e);
    advance(work, VEC, d, e);
    advance(work, 2 * VEC, d, e);
    advance(work, 3 * VEC, d, e);
    if (z) rotate(work, n, entry(z, i * n), entry(z, (i + 1) * n));
  }
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    const pivot = loadVec(work + PIVOT + g);
    storeVec(entry(offDiag, top) + g, times(loadVec(work + SINE + g), pivot));
    storeVec(entry(diag, top) + g, plusProduct(loadVec(work + SHIFT + g), loadVec(work + COSINE + g), pivot));
  }
}

/** Leaves the eigenvalues in `diag`. `offDiag` has room for n bundles. Unless `z` is 0, its rows gather the rotations. */
export function iterateQl(work: usize, n: i32, diag: usize, offDiag: usize, z: usize): void {
  for (let top = 0; top < n - 1; top++) {
    const d = entry(diag, top);
    const e = entry(offDiag, top);
    for (let k = 0; k < MAX_SWEEPS && startSweep(work, d, e, entry(diag, n - 1)); k++) {
      sweep(work, n, top, diag, offDiag, z);
    }
    for (let g: usize = 0; g < BUNDLE; g += VEC) flag(work, g, isUnreduced(d + g, e + g), NO_CONVERGENCE);
  }
}
