// Applies steps to the rows or columns of a matrix.
import { LANES, VEC, Vec, gather, loadVec, minusProduct, plusProduct, scatter, splat, storeVec, times } from 'lanes';
import { Matrix } from './matrix';
import { Step } from './step';

// Each loop below is compiled twice: for a whole number of contiguous vectors, and for entries any `gap` apart.
// There a last, odd entry fills every lane, by a gap of zero.

@inline
function read(contiguous: bool, address: usize, gap: usize): Vec {
  return contiguous ? loadVec(address) : gather(address, gap);
}


@inline
function write(contiguous: bool, address: usize, gap: usize, v: Vec): void {
  if (contiguous) storeVec(address, v);
  else scatter(address, gap, v);
}


@inline
function reflect(contiguous: bool, step: Step, count: i32, x: usize, apart: usize, gap: usize): void {
  const v1 = splat(step.first),
    v2 = splat(step.second),
    tau = splat(step.weight);
  const w1 = times(tau, v1),
    w2 = times(tau, v2);
  const advance = contiguous ? VEC : gap * LANES;
  for (; count > 0; count -= LANES, x += advance) {
    if (!contiguous && count < LANES) gap = 0;
    const y = x + apart,
      z = y + apart;
    const a = read(contiguous, x, gap),
      b = read(contiguous, y, gap),
      c = read(contiguous, z, gap);
    const sum = plusProduct(plusProduct(a, v2, c), v1, b);
    write(contiguous, x, gap, minusProduct(a, tau, sum));
    write(contiguous, y, gap, minusProduct(b, w1, sum));
    write(contiguous, z, gap, minusProduct(c, w2, sum));
  }
}


@inline
function rotateReal(contiguous: bool, step: Step, count: i32, x: usize, apart: usize, gap: usize): void {
  const c = splat(step.weight),
    s = splat(step.first);
  const advance = contiguous ? VEC : gap * LANES;
  for (; count > 0; count -= LANES, x += advance) {
    if (!contiguous && count < LANES) gap = 0;
    const a = read(contiguous, x, gap),
      b = read(contiguous, x + apart, gap);
    write(contiguous, x, gap, plusProduct(times(c, a), s, b));
    write(contiguous, x + apart, gap, minusProduct(times(c, b), s, a));
  }
}

/** (x, y) ← (c·x + s·y, c·y − s̄·x), with `sine` for the imaginary part of s. */
@inline
function rotateComplex(
  contiguous: bool,
  step: Step,
  sine: f64,
  count: i32,
  x: usize,
  apart: usize,
  gap: usize,
  toImaginary: usize,
): void {
  const c = splat(step.weight),
    sRe = splat(step.first),
    sIm = splat(sine);
  const advance = contiguous ? VEC : gap * LANES;
  for (; count > 0; count -= LANES, x += advance) {
    if (!contiguous && count < LANES) gap = 0;
    const y = x + apart;
    const xRe = read(contiguous, x, gap),
      xIm = read(contiguous, x + toImaginary, gap),
      yRe = read(contiguous, y, gap),
      yIm = read(contiguous, y + toImaginary, gap);
    write(contiguous, x, gap, minusProduct(plusProduct(times(c, xRe), sRe, yRe), sIm, yIm));
    write(contiguous, x + toImaginary, gap, plusProduct(plusProduct(times(c, xIm), sRe, yIm), sIm, yRe));
    write(contiguous, y, gap, minusProduct(minusProduct(times(c, yRe), sRe, xRe), sIm, xIm));
    write(contiguous, y + toImaginary, gap, plusProduct(minusProduct(times(c, yIm), sRe, xIm), sIm, xRe));
  }
}


@inline
function transform(
  contiguous: bool,
  step: Step,
  sine: f64,
  count: i32,
  x: usize,
  apart: usize,
  gap: usize,
  toImaginary: usize,
): void {
  if (step.order == 3) reflect(contiguous, step, count, x, apart, gap);
  else if (toImaginary) rotateComplex(contiguous, step, sine, count, x, apart, gap, toImaginary);
  else rotateReal(contiguous, step, count, x, apart, gap);
}

/** M ← G·M in columns `from` to `to` − 1. */
export function applyToRows(step: Step, m: Matrix, from: i32, to: i32): void {
  transform(false, step, step.second, to - from, m.address(step.position, from), 8, m.stride, m.toImaginary);
}

/** M ← M·Gᴴ in rows `from` to `to` − 1. */
export function applyToColumns(step: Step, m: Matrix, from: i32, to: i32): void {
  const x = m.address(from, step.position);
  const odd = (to - from) & (LANES - 1);
  transform(true, step, -step.second, to - from - odd, x + 8 * odd, m.stride, 8, m.toImaginary);
  if (odd) transform(false, step, -step.second, 1, x, m.stride, 0, m.toImaginary);
}

/** H ← G·H·Gᴴ and Z ← Z·Gᴴ, where G's rows of H are zero before column `from` and its columns from row `to` on. */
export function applySimilarity(step: Step, h: Matrix, z: Matrix, from: i32, to: i32): void {
  applyToRows(step, h, from, h.rows);
  applyToColumns(step, h, 0, to);
  applyToColumns(step, z, 0, z.rows);
}
