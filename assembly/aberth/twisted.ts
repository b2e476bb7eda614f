// Eigenvectors of a general tridiagonal matrix from the twisted factorisation of T − λI. Each entry is a product of
// ratios, so it keeps its relative accuracy where the vector grows too steeply for inverse iteration.
import { get, getInteger, set, setInteger } from '../shared/memory';
import { EPSILON } from '../shared/numbers';

const LEAST_PIVOT: f64 = EPSILON * EPSILON;
/** Entries carry an exponent of their own, which counts factors of 2³⁰⁰. */
const LARGE: f64 = 2.037035976334486e90;
const SMALL: f64 = 1 / LARGE;

// A row has these complex numbers, at these offsets in doubles. src/solvers/aberth/twisted.ts writes the first three.
const DIAGONAL: i32 = 0;
/** tₖ₊₁,ₖ and tₖ,ₖ₊₁, zero in the last row. */
const LOWER: i32 = 2;
const UPPER: i32 = 4;
/** The reciprocal pivots of elimination from the top, and from the bottom. */
const DOWNWARD: i32 = 6;
const UPWARD: i32 = 8;
/** What each of those eliminations takes from the diagonal entry. */
const TAKEN: i32 = 4;
const ROW: usize = 8 * 14;

/** rₖ = aₖ − λ − qₖ, and q = β/rₖ for the next row, where β is the product of the off-diagonal entries of `link`. */
@inline
function eliminate(row: usize, next: usize, link: usize, pivot: i32, valueRe: f64, valueIm: f64): void {
  const y = get(row, DIAGONAL + 1) - valueIm - get(row, pivot + TAKEN + 1);
  let x = get(row, DIAGONAL) - valueRe - get(row, pivot + TAKEN);
  if (abs(x) + abs(y) < LEAST_PIVOT) x = LEAST_PIVOT;
  const weight = 1 / (x * x + y * y);
  const inverseRe = x * weight,
    inverseIm = -y * weight;
  const betaRe = get(link, LOWER) * get(link, UPPER) - get(link, LOWER + 1) * get(link, UPPER + 1),
    betaIm = get(link, LOWER) * get(link, UPPER + 1) + get(link, LOWER + 1) * get(link, UPPER);
  set(row, pivot, inverseRe);
  set(row, pivot + 1, inverseIm);
  set(next, pivot + TAKEN, betaRe * inverseRe - betaIm * inverseIm);
  set(next, pivot + TAKEN + 1, betaRe * inverseIm + betaIm * inverseRe);
}

/**
 * Eliminates from both ends, side by side since each waits for its divisions. Returns the twist: the row k with the
 * least γₖ, the pivot at which the two meet. The fields that the kernel writes start as zeros.
 */
export function factorTwisted(n: i32, rows: usize, valueRe: f64, valueIm: f64): i32 {
  for (let top = rows, bottom = rows + (n - 1) * ROW; bottom > rows; top += ROW, bottom -= ROW) {
    eliminate(top, top + ROW, top, DOWNWARD, valueRe, valueIm);
    eliminate(bottom, bottom - ROW, bottom - ROW, UPWARD, valueRe, valueIm);
  }
  let twist = 0,
    least = Infinity;
  for (let k = 0, row = rows; k < n; k++, row += ROW) {
    const size =
      abs(get(row, DIAGONAL) - valueRe - get(row, DOWNWARD + TAKEN) - get(row, UPWARD + TAKEN)) +
      abs(get(row, DIAGONAL + 1) - valueIm - get(row, DOWNWARD + TAKEN + 1) - get(row, UPWARD + TAKEN + 1));
    if (size < least) {
      least = size;
      twist = k;
    }
  }
  return twist;
}

/** Writes the right or left vector of the value last factored, of no particular length. `powers` has n integers. */
export function twistedVector(n: i32, rows: usize, twist: i32, left: bool, re: usize, im: usize, powers: usize): void {
  let highest = 0;
  set(re, twist, 1);
  set(im, twist, 0);
  setInteger(powers, twist, 0);
  for (let step = -1; step <= 1; step += 2) {
    const pivot = step < 0 ? DOWNWARD : UPWARD,
      side = step < 0 == left ? LOWER : UPPER;
    let x = 1.0,
      y = 0.0,
      power = 0;
    for (let k = twist + step; k >= 0 && k < n; k += step) {
      const row = rows + k * ROW,
        link = step < 0 ? row : row - ROW;
      const ratioRe = get(link, side + 1) * get(row, pivot + 1) - get(link, side) * get(row, pivot),
        ratioIm = -get(link, side) * get(row, pivot + 1) - get(link, side + 1) * get(row, pivot);
      const nextRe = ratioRe * x - ratioIm * y;
      y = ratioRe * y + ratioIm * x;
      x = nextRe;
      const size = abs(x) + abs(y);
      if (size > LARGE || (size < SMALL && size > 0)) {
        x *= size > LARGE ? SMALL : LARGE;
        y *= size > LARGE ? SMALL : LARGE;
        power += size > LARGE ? 1 : -1;
        highest = max(highest, power);
      }
      set(re, k, x);
      set(im, k, y);
      setInteger(powers, k, power);
    }
  }
  for (let k = 0, power = highest, scale = 1.0; k < n; k++) {
    if (getInteger(powers, k) != power) {
      power = getInteger(powers, k);
      scale = 1;
      for (let below = power; below < highest && scale > 0; below++) scale *= SMALL;
    }
    set(re, k, get(re, k) * scale + 0);
    set(im, k, get(im, k) * (left ? -scale : scale) + 0);
  }
}
