// The parts of the QZ iteration (Moler and Stewart), which is the QR iteration on S·T⁻¹ with that product never formed.
import { get, set } from '../shared/memory';
import { hypotenuse } from '../shared/numbers';
import { findClearing } from './hessenberg';
import { chooseShift } from './iterate';
import { Pencil, clearAndMend, clearByColumns, mixColumns, mixRows } from './pencil';
import { findRotation } from './step';
import { startBulge } from './sweep';

/** Writes `rows` rows of the first two columns of S·T⁻¹, for the pencil from (k, k) on, into the scratch. */
function formQuotient(p: Pencil, k: i32, rows: i32): void {
  const s = p.s,
    t = p.t,
    m = p.local;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < 2; j++) {
      let re = s.re(k + i, k + j),
        im = s.im(k + i, k + j);
      if (j == 1) {
        re -= m.re(i, 0) * t.re(k, k + 1) - m.im(i, 0) * t.im(k, k + 1);
        im -= m.re(i, 0) * t.im(k, k + 1) + m.im(i, 0) * t.re(k, k + 1);
      }
      const pivotRe = t.re(k + j, k + j),
        pivotIm = t.im(k + j, k + j);
      const square = pivotRe * pivotRe + pivotIm * pivotIm;
      m.put(i, j, (re * pivotRe + im * pivotIm) / square, (im * pivotRe - re * pivotIm) / square);
    }
  }
}

/** One sweep over the block `low` to `high` − 1, after `stalled` of them without a deflation. */
export function sweepPencil(p: Pencil, low: i32, high: i32, stalled: i32): void {
  const shift = changetype<usize>(p.step);
  formQuotient(p, high - 2, 2);
  chooseShift(p.local, 2, stalled, shift);
  // Where T is nearly singular at the bottom, a shift from there is so large that the bulge is lost in rounding.
  // A shift of zero carries such a value to the top, where it splits off.
  if (stalled > 10 && stalled % 10 == 5) for (let k = 0; k < 2; k++) set(shift, k, 0);
  const reach = p.s.toImaginary ? 1 : 2;
  formQuotient(p, low, reach + 1);
  startBulge(p.step, p.local, 0, get(shift, 0), get(shift, 1), get(shift, 0));
  p.step.position = low;
  mixRows(p, low, low);
  for (let i = low + reach; i > low; i--) {
    for (let j = low; j < i; j++) clearByColumns(p, p.t, i, j, min(low + reach + 2, high), i + 1);
  }
  for (let j = low; j < high - 2; j++) {
    for (let i = min(j + reach + 1, high - 1); i > j + 1; i--) clearAndMend(p, i, j, min(j + reach + 3, high));
  }
}

/**
 * Looks for a diagonal entry of T that is at most `floor` in the block `low` to `high` − 1. If there is one, it
 * becomes zero and is moved to an end of the block, where it splits off as an infinite eigenvalue.
 */
export function splitOffInfinite(p: Pencil, low: i32, high: i32, floor: f64): bool {
  const s = p.s,
    t = p.t;
  if (t.size(low, low) <= floor) {
    t.put(low, low, 0, 0);
    findClearing(p.step, s, low + 1, low);
    mixRows(p, low, low + 1);
    s.put(low + 1, low, 0, 0);
    return true;
  }
  let k = high - 1;
  while (k > low && t.size(k, k) > floor) k--;
  if (k == low) return false;
  t.put(k, k, 0, 0);
  for (; k < high - 1; k++) {
    findClearing(p.step, t, k + 1, k + 1);
    mixRows(p, k - 1, k + 1);
    t.put(k + 1, k + 1, 0, 0);
    clearByColumns(p, s, k + 1, k - 1, k + 2, k);
  }
  clearByColumns(p, s, k, k - 1, high, k);
  return true;
}

/** Makes the real 2×2 block of T at row k diagonal: one rotation makes it symmetric, and Jacobi's does the rest. */
function diagonalize(p: Pencil, k: i32): void {
  const t = p.t;
  if (t.re(k, k + 1) == 0) return;
  findRotation(p.step, k, t.re(k, k) + t.re(k + 1, k + 1), 0, -t.re(k, k + 1), 0);
  mixRows(p, k, k);
  const gap = t.re(k, k) - t.re(k + 1, k + 1),
    twice = t.re(k, k + 1) + t.re(k + 1, k);
  findRotation(p.step, k, gap + copysign(hypotenuse(gap, twice), gap), 0, twice, 0);
  mixRows(p, k, k);
  mixColumns(p, k + 2, k + 2);
  t.put(k, k + 1, 0, 0);
  t.put(k + 1, k, 0, 0);
}

/**
 * Gives the real 2×2 block at row k its standard form: both parts triangular if its eigenvalues are real, and
 * otherwise T diagonal. Writes the eigenvalue with im > 0, if there is one, into `value` as two doubles.
 * Returns false if an entry of T came out at most `floor`, which leaves the block to `splitOffInfinite`.
 */
export function standardizePair(p: Pencil, k: i32, floor: f64, value: usize): bool {
  const s = p.s,
    t = p.t,
    l = k + 1;
  diagonalize(p, k);
  const first = t.re(k, k),
    second = t.re(l, l);
  if (min(abs(first), abs(second)) <= floor) return false;
  // S·T⁻¹ = unit·[a b; c d], with every entry accurate to rounding.
  const unit = s.size(k, k) + s.size(k, l) + s.size(l, k) + s.size(l, l);
  const a = s.re(k, k) / unit / first,
    b = s.re(k, l) / unit / second,
    c = s.re(l, k) / unit / first,
    d = s.re(l, l) / unit / second;
  const mean = 0.5 * (a + d),
    half = 0.5 * (a - d);
  const discriminant = half * half + b * c;
  if (discriminant < 0) {
    store<f64>(value, unit * mean);
    store<f64>(value + 8, unit * sqrt(-discriminant));
    return true;
  }
  // The larger root is free of cancellation. Its eigenvector, from the larger row of S − λT, becomes the first column.
  const root = unit * (mean + copysign(sqrt(discriminant), mean));
  const upper = s.re(k, k) - root * first,
    lower = s.re(l, l) - root * second;
  if (abs(upper) + s.size(k, l) > s.size(l, k) + abs(lower)) findRotation(p.step, k, s.re(k, l), 0, -upper, 0);
  else findRotation(p.step, k, lower, 0, -s.re(l, k), 0);
  mixColumns(p, k + 2, k + 2);
  // The first columns of S and T are now parallel; the relatively longer one gives the direction.
  findClearing(p.step, abs(root) * max(abs(first), abs(second)) > unit ? s : t, l, k);
  mixRows(p, k, k);
  s.put(l, k, 0, 0);
  t.put(l, k, 0, 0);
  return true;
}
