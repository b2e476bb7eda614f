// The parts of an implicit QR sweep: where to split, which shift to take, and the chase of a bulge.
// A real matrix takes two shifts at a time, by reflectors; a complex one takes one, by rotations.
import { set } from '../shared/memory';
import { EPSILON, hypotenuse } from '../shared/numbers';
import { applyToColumns, applyToRows } from './apply';
import { findClearing } from './hessenberg';
import { Matrix } from './matrix';
import { Step, findReflector, findRotation } from './step';

/** Entries below this count as zero in a matrix whose largest is near 1: ε times them would underflow. */
export const NEGLIGIBLE: f64 = 1e-290;

/** Whether entry (k, k − 1) is small beside its neighbours, and moves the eigenvalue below it by a rounding at most. */
function isNegligible(h: Matrix, k: i32, high: i32, floor: f64, pencil: bool): bool {
  const below = h.size(k, k - 1);
  if (below <= floor) return true;
  const corner = h.size(k, k);
  let nearby = h.size(k - 1, k - 1) + corner;
  if (nearby == 0) nearby = (k > 1 ? h.size(k - 1, k - 2) : 0) + (k + 1 < high ? h.size(k + 1, k) : 0);
  if (below > EPSILON * nearby) return false;
  if (pencil) return true;
  // Ahues and Tisseur's test, |h₂₁·h₁₂| ≤ ε·|h₂₂|·|h₁₁ − h₂₂|, divided through so that it does not underflow.
  const above = h.size(k - 1, k);
  const gap = abs(h.re(k - 1, k - 1) - h.re(k, k)) + abs(h.im(k - 1, k - 1) - h.im(k, k));
  const total = below + above + corner + gap;
  return below * (above / total) <= max(floor, EPSILON * corner * (gap / total));
}

/** The first row of the unreduced block that ends before `high`. The entry that splits it off becomes zero. */
export function findSplit(h: Matrix, high: i32, floor: f64, pencil: bool): i32 {
  let k = high - 1;
  while (k > 0 && !isNegligible(h, k, high, floor, pencil)) k--;
  if (k > 0) h.put(k, k - 1, 0, 0);
  return k;
}

/** Writes the eigenvalue of the 2×2 block ending at (k, k) that is nearer to that entry, as two doubles. */
export function wilkinsonShift(h: Matrix, k: i32, shift: usize): void {
  // For [a b; c d] and p = (a − d)/2 it is d − bc/(p ± √(p² + bc)), with the sign that avoids cancellation.
  const j = k - 1;
  const unit = h.size(j, j) + h.size(j, k) + h.size(k, j) + h.size(k, k) + 1e-300;
  const scale = 1 / unit;
  if (!h.toImaginary) {
    const p = 0.5 * scale * (h.re(j, j) - h.re(k, k));
    const bc = scale * h.re(j, k) * (scale * h.re(k, j));
    const square = p * p + bc;
    const root = sqrt(abs(square));
    const sum = p + copysign(root, p);
    set(shift, 0, h.re(k, k) + unit * (square < 0 ? p : abs(sum) < 1e-145 ? 0 : -bc / sum));
    set(shift, 1, square < 0 ? unit * root : 0);
    return;
  }
  const pRe = 0.5 * scale * (h.re(j, j) - h.re(k, k)),
    pIm = 0.5 * scale * (h.im(j, j) - h.im(k, k));
  const bRe = scale * h.re(j, k),
    bIm = scale * h.im(j, k),
    cRe = scale * h.re(k, j),
    cIm = scale * h.im(k, j);
  const bcRe = bRe * cRe - bIm * cIm,
    bcIm = bRe * cIm + bIm * cRe;
  const squareRe = pRe * pRe - pIm * pIm + bcRe,
    squareIm = 2 * pRe * pIm + bcIm;
  const large = sqrt(squareIm == 0 ? abs(squareRe) : 0.5 * (hypotenuse(squareRe, squareIm) + abs(squareRe)));
  const small = large == 0 ? 0 : (0.5 * squareIm) / large;
  const rootRe = squareRe >= 0 ? large : small,
    rootIm = squareRe >= 0 ? small : large;
  const sign: f64 = pRe * rootRe + pIm * rootIm < 0 ? -1 : 1;
  const sumRe = pRe + sign * rootRe,
    sumIm = pIm + sign * rootIm;
  const squares = sumRe * sumRe + sumIm * sumIm;
  const factor = squares < 1e-290 ? 0 : 1 / squares;
  set(shift, 0, h.re(k, k) - unit * (factor * (bcRe * sumRe + bcIm * sumIm)));
  set(shift, 1, h.im(k, k) - unit * (factor * (bcIm * sumRe - bcRe * sumIm)));
}

/**
 * The first step of a sweep from row k. It maps the first column of H − σ, σ = re + i·im, to a multiple of e₁;
 * for a real H, that of (H − σ)(H − σ′) with σ′ = otherRe − i·im.
 */
export function startBulge(step: Step, h: Matrix, k: i32, re: f64, im: f64, otherRe: f64): void {
  const first = h.re(k, k) - re;
  if (h.toImaginary) {
    findRotation(step, k, first, h.im(k, k) - im, h.re(k + 1, k), h.im(k + 1, k));
    return;
  }
  const second = h.re(k, k) - otherRe;
  const scale = 1 / (abs(second) + abs(im) + abs(h.re(k + 1, k)) + 1e-300);
  const below = scale * h.re(k + 1, k);
  const x = first * (scale * second) + im * (scale * im) + below * h.re(k, k + 1);
  findReflector(step, k, x, below * (first + (h.re(k + 1, k + 1) - otherRe)), below * h.re(k + 2, k + 1));
}

/** The step that returns column k − 1 to Hessenberg form, applied to that column. */
@inline
function clearColumn(step: Step, h: Matrix, k: i32, high: i32): void {
  if (h.toImaginary || k + 2 == high) {
    findClearing(step, h, k + 1, k - 1);
    applyToRows(step, h, k - 1, k);
    h.put(k + 1, k - 1, 0, 0);
    return;
  }
  const x = h.address(k, k - 1);
  store<f64>(x, findReflector(step, k, load<f64>(x), load<f64>(x + 8), load<f64>(x + 16)));
  store<f64>(x + 8, 0);
  store<f64>(x + 16, 0);
}

/**
 * Takes steps `from` to `to` − 1 of a sweep over the block `low` to `high` − 1, and logs them. The step at `low` is
 * in the log already, from `startBulge`. Rows above `top` and columns from `end` on are left for a replay.
 */
export function chaseBulge(log: Step, h: Matrix, low: i32, high: i32, from: i32, to: i32, top: i32, end: i32): void {
  for (let k = from; k < to; k++, log = log.next) {
    if (k > low) clearColumn(log, h, k, high);
    applyToRows(log, h, k, end);
    applyToColumns(log, h, top, min(k + log.order + 1, high));
  }
}
