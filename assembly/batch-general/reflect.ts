// Similarities by reflectors I − τ·v·vᵀ with v = (1, v₁, v₂), a different one in each lane. H and Z lie by rows, n + 1
// bundles apart. A last row and column of zeros let a reflector of two rows pass for one of three.
import {
  VEC,
  Vec,
  anyLane,
  keep,
  less,
  loadVec,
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
import { BUNDLE, COSINE, SCRATCH, SINE, entry } from '../batch/group';
import { flipped } from '../shared/signs';

const TAU: usize = COSINE;
const FIRST: usize = SINE;
const SECOND: usize = SCRATCH;
/** Below this y² + z², entries count as zero: near underflow, their quotients would not make the reflector orthogonal. */
const LEAST_SQUARE: f64 = 1e-280;

/** The address of entry (i, j). */
@inline
export function cell(matrix: usize, n: i32, i: i32, j: i32): usize {
  return entry(matrix, i * (n + 1) + j);
}

/** Sets the reflector that takes (x, y, z) to a multiple of e₁, and returns whether it differs from I in any lane. */
@inline
export function findReflector(work: usize, g: usize, x: Vec, y: Vec, z: Vec): bool {
  const tail = plusProduct(times(y, y), z, z);
  const active = less(splat(LEAST_SQUARE), tail);
  const length = squareRoot(plusProduct(tail, x, x));
  const signed = flipped(length, x);
  const head = plus(x, signed);
  storeVec(work + TAU + g, keep(active, over(head, signed)));
  storeVec(work + FIRST + g, keep(active, over(y, head)));
  storeVec(work + SECOND + g, keep(active, over(z, head)));
  return anyLane(active);
}

/** Reflects `count` triples that start `gap` bytes after one another, and whose entries are `apart`. */
function reflectTriples(work: usize, count: i32, start: usize, apart: usize, gap: usize): void {
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    const tau = loadVec(work + TAU + g),
      v1 = loadVec(work + FIRST + g),
      v2 = loadVec(work + SECOND + g);
    for (let k = 0, x = start + g; k < count; k++, x += gap) {
      const a = loadVec(x),
        b = loadVec(x + apart),
        c = loadVec(x + 2 * apart);
      const sum = times(tau, plusProduct(plusProduct(a, v2, c), v1, b));
      storeVec(x, minus(a, sum));
      storeVec(x + apart, minusProduct(b, v1, sum));
      storeVec(x + 2 * apart, minusProduct(c, v2, sum));
    }
  }
}

/**
 * Applies the reflector at rows and columns k to k + 2, which in H are zero before column `from` and from row `to` on.
 * Unless `z` is 0, its columns gather the reflectors.
 */
export function reflect(work: usize, n: i32, h: usize, z: usize, k: i32, from: i32, to: i32): void {
  const row = entry(0, n + 1);
  reflectTriples(work, n - from, cell(h, n, k, from), row, BUNDLE);
  reflectTriples(work, min(to, n), entry(h, k), BUNDLE, row);
  if (z) reflectTriples(work, n, entry(z, k), BUNDLE, row);
}
