// The real Schur form in lock step, by Francis' double shifts. Each lane sweeps its own last unfinished block: outside
// that block a column has no bulge, and so its reflector is exactly I.
import {
  Mask,
  VEC,
  Vec,
  anyLane,
  atMost,
  both,
  choose,
  either,
  equal,
  keep,
  less,
  loadVec,
  magnitude,
  minus,
  negated,
  not,
  over,
  plus,
  plusProduct,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, NO_CONVERGENCE, SCRATCH, entry, fill, flag } from '../batch/group';
import { EPSILON } from '../shared/numbers';
import { cell, findReflector, reflect } from './reflect';
import { flipped } from '../shared/signs';

/** The largest entry is near 1. One below this is dropped whatever its neighbours, which may be zeros. */
const NEGLIGIBLE: f64 = 1e-40;
/** Sweeps for each row, which takes about two. A matrix that needs more is left to a solver with exceptional shifts. */
const SWEEPS_PER_ROW: i32 = 6;

/** The first row of the block to sweep, or −1. */
const START: usize = SCRATCH + BUNDLE;
// a, d and bc of the block's last corner [a b; c d], whose eigenvalues are the shifts.
const CORNER_A: usize = SCRATCH + 2 * BUNDLE;
const CORNER_D: usize = SCRATCH + 3 * BUNDLE;
const CORNER_BC: usize = SCRATCH + 4 * BUNDLE;


@inline
function read(h: usize, n: i32, i: i32, j: i32): Vec {
  return loadVec(cell(h, n, i, j));
}

/** Whether entry (k, k − 1) is not zero. */
@inline
function isLinked(h: usize, n: i32, k: i32): Mask {
  return less(splat(0), magnitude(read(h, n, k, k - 1)));
}

function clearBelow(h: usize, n: i32, k: i32, j: i32): void {
  fill(cell(h, n, k + 1, j), 1, 0);
  fill(cell(h, n, k + 2, j), 1, 0);
}

export function reduceToHessenberg(work: usize, n: i32, h: usize, z: usize): void {
  for (let j = 0; j < n - 2; j++) {
    for (let k = n - 1; k > j + 1;) {
      k = max(k - 2, j + 1);
      for (let g: usize = 0; g < BUNDLE; g += VEC)
        findReflector(work, g, read(h + g, n, k, j), read(h + g, n, k + 1, j), read(h + g, n, k + 2, j));
      reflect(work, n, h, z, k, j, n);
      clearBelow(h, n, k, j);
    }
  }
}

/** Zeroes entry (k, k − 1) where it is small beside its neighbours and passes Ahues and Tisseur's test. */
@inline
function deflate(h: usize, n: i32, k: i32): void {
  const link = read(h, n, k, k - 1),
    a = read(h, n, k - 1, k - 1),
    d = read(h, n, k, k);
  const size = magnitude(link);
  const small = atMost(size, times(splat(EPSILON), plus(magnitude(a), magnitude(d))));
  const harmless = atMost(
    magnitude(times(link, read(h, n, k - 1, k))),
    times(splat(EPSILON), magnitude(times(d, minus(a, d)))),
  );
  storeVec(cell(h, n, k, k - 1), keep(not(either(both(small, harmless), less(size, splat(NEGLIGIBLE)))), link));
}

/** Deflates, and finds the last block of three rows or more. Returns the lanes that have one. */
@inline
function findBlock(work: usize, n: i32, h: usize): Mask {
  for (let k = 1; k < n; k++) deflate(h, n, k);
  let start = splat(-1),
    a = splat(0),
    d = a,
    bc = a;
  let found = less(a, a),
    inside = found;
  for (let k = n - 1; k > 0; k--) {
    const linked = isLinked(h, n, k);
    if (k > 1) {
      const last = both(both(linked, isLinked(h, n, k - 1)), not(found));
      a = choose(last, read(h, n, k - 1, k - 1), a);
      d = choose(last, read(h, n, k, k), d);
      bc = choose(last, times(read(h, n, k - 1, k), read(h, n, k, k - 1)), bc);
      found = either(found, last);
      inside = either(inside, last);
    }
    inside = both(inside, linked);
    start = choose(inside, splat(k - 1), start);
  }
  storeVec(work + START, start);
  storeVec(work + CORNER_A, a);
  storeVec(work + CORNER_D, d);
  storeVec(work + CORNER_BC, bc);
  return found;
}

/** Step k of a sweep starts a bulge, from the first column of (H − σ)(H − σ′), or chases the one in column k − 1. */
@inline
function findStep(work: usize, g: usize, n: i32, h: usize, k: i32): bool {
  const starts = equal(loadVec(work + START + g), splat(k));
  const link = read(h, n, k + 1, k),
    d = loadVec(work + CORNER_D + g);
  const first = minus(read(h, n, k, k), loadVec(work + CORNER_A + g));
  const square = minus(times(first, minus(read(h, n, k, k), d)), loadVec(work + CORNER_BC + g));
  const x = plusProduct(square, link, read(h, n, k, k + 1)),
    y = times(link, plus(first, minus(read(h, n, k + 1, k + 1), d))),
    z = times(link, read(h, n, k + 2, k + 1));
  // Before column 0 lie the zeros that end the rows.
  return findReflector(
    work,
    g,
    choose(starts, x, read(h, n, k, k - 1)),
    choose(starts, y, read(h, n, k + 1, k - 1)),
    choose(starts, z, read(h, n, k + 2, k - 1)),
  );
}

/** Leaves diagonal blocks of one or two rows, or a fault. */
export function iterateFrancis(work: usize, n: i32, h: usize, z: usize): void {
  for (let left = SWEEPS_PER_ROW * n; ; left--) {
    let busy = false;
    for (let g: usize = 0; g < BUNDLE; g += VEC) {
      const open = findBlock(work + g, n, h + g);
      if (anyLane(open)) busy = true;
      if (left == 0) flag(work, g, open, NO_CONVERGENCE);
    }
    if (!busy || left == 0) return;
    for (let k = 0; k < n - 1; k++) {
      let needed = 0;
      for (let g: usize = 0; g < BUNDLE; g += VEC) needed |= <i32>findStep(work, g, n, h + g, k);
      if (needed) reflect(work, n, h, z, k, max(k - 1, 0), k + 4);
      if (k > 0) clearBelow(h, n, k, k - 1);
    }
  }
}

/**
 * Writes the eigenvalues, a pair's upper one first, and makes the blocks with real ones triangular. Those of [a b; c d]
 * are d + p ± √(p² + bc) with p = (a − d)/2, and (λ − d, c) is an eigenvector.
 */
export function splitBlocks(work: usize, n: i32, h: usize, z: usize, re: usize, im: usize): void {
  fill(im, 1, 0);
  for (let g: usize = 0; g < BUNDLE; g += VEC) storeVec(re + g, loadVec(h + g));
  for (let k = 0; k < n - 1; k++) {
    for (let g: usize = 0; g < BUNDLE; g += VEC) {
      const c = read(h + g, n, k + 1, k),
        d = read(h + g, n, k + 1, k + 1);
      const p = times(splat(0.5), minus(read(h + g, n, k, k), d)),
        bc = times(read(h + g, n, k, k + 1), c);
      const square = plusProduct(bc, p, p);
      const root = squareRoot(magnitude(square));
      const offset = plus(p, flipped(root, p));
      const block = isLinked(h + g, n, k + 1);
      const pair = both(block, less(square, splat(0)));
      const other = keep(less(splat(0), magnitude(offset)), negated(over(bc, offset)));
      const x = entry(re, k) + g,
        y = entry(im, k) + g;
      storeVec(x, choose(block, plus(d, choose(pair, p, offset)), loadVec(x)));
      storeVec(x + BUNDLE, plus(d, keep(block, choose(pair, p, other))));
      storeVec(y, choose(pair, root, loadVec(y)));
      storeVec(y + BUNDLE, keep(pair, negated(root)));
      findReflector(work, g, offset, keep(not(pair), c), splat(0));
    }
    if (!z) continue;
    reflect(work, n, h, z, k, k, k + 2);
    for (let g: usize = 0; g < BUNDLE; g += VEC) {
      const link = cell(h + g, n, k + 1, k);
      storeVec(link, keep(less(splat(0), loadVec(entry(im, k) + g)), loadVec(link)));
    }
  }
}
