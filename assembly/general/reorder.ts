// Moves diagonal blocks of a Schur form by exchanging neighbours. `work` holds 64 doubles.
import { at, get, set } from '../shared/memory';
import { EPSILON, SMALLEST } from '../shared/numbers';
import { applySimilarity, applyToColumns, applyToRows } from './apply';
import { findClearing } from './hessenberg';
import { Matrix, describeMatrix } from './matrix';
import { standardizeBlock } from './standardize';
import { Step, findRotation } from './step';
import { NEGLIGIBLE } from './sweep';

function exchangeEntries(t: Matrix, z: Matrix, k: i32, step: Step): void {
  const aRe = t.re(k, k),
    aIm = t.im(k, k),
    dRe = t.re(k + 1, k + 1),
    dIm = t.im(k + 1, k + 1);
  findRotation(step, k, t.re(k, k + 1), t.im(k, k + 1), dRe - aRe, dIm - aIm);
  applySimilarity(step, t, z, k, k + 2);
  t.put(k, k, dRe, dIm);
  t.put(k + 1, k, 0, 0);
  t.put(k + 1, k + 1, aRe, aIm);
}

/**
 * With `local` = [A C; 0 B], A of order p and B of order q, appends the columns [X; I] that span the invariant
 * subspace of B: AX − XB = −C. That is a system of order pq ≤ 4, solved by elimination with pivots of at least `floor`.
 */
function appendSubspace(local: Matrix, p: i32, q: i32, floor: f64, system: usize): void {
  // Five doubles to an equation, the right side last. Unknown i + p·j is X[i][j].
  const count = p * q;
  for (let k = 0; k < 20; k++) set(system, k, 0);
  for (let j = 0; j < q; j++) {
    for (let i = 0; i < p; i++) {
      const row = at(system, 5 * (i + p * j));
      for (let l = 0; l < p; l++) set(row, l + p * j, local.re(i, l));
      for (let l = 0; l < q; l++) set(row, i + p * l, get(row, i + p * l) - local.re(p + l, p + j));
      set(row, 4, -local.re(i, p + j));
    }
  }
  for (let k = 0; k < count; k++) {
    const row = at(system, 5 * k);
    let best = row;
    for (let i = k + 1; i < count; i++) if (abs(get(system, 5 * i + k)) > abs(get(best, k))) best = at(system, 5 * i);
    for (let l = k; l < 5; l++) {
      const held = get(best, l);
      set(best, l, get(row, l));
      set(row, l, held);
    }
    if (abs(get(row, k)) < floor) set(row, k, floor);
    for (let i = k + 1; i < count; i++) {
      const factor = get(system, 5 * i + k) / get(row, k);
      for (let l = k + 1; l < 5; l++) set(system, 5 * i + l, get(system, 5 * i + l) - factor * get(row, l));
    }
  }
  for (let k = count - 1; k >= 0; k--) {
    const x = get(system, 5 * k + 4) / get(system, 6 * k);
    for (let i = 0; i < k; i++) set(system, 5 * i + 4, get(system, 5 * i + 4) - x * get(system, 5 * i + k));
    local.put(k & (p - 1), p + q + (k >> (p - 1)), x, 0);
  }
  for (let j = 0; j < q; j++) for (let i = 0; i < q; i++) local.put(p + i, p + q + j, i == j ? 1 : 0, 0);
}

/**
 * Exchanges the real blocks of orders p and q at row k by Bai and Demmel's method. It is tried on a copy first, and
 * refused if it would change T by more than rounding, which takes eigenvalues too close to tell apart.
 */
function exchangeBlocks(t: Matrix, z: Matrix, k: i32, p: i32, q: i32, work: usize): bool {
  const order = p + q;
  const log = changetype<Step>(work);
  const local = changetype<Matrix>(at(work, 16));
  describeMatrix(local, at(work, 18), 0, 4, order);
  let norm = 0.0;
  for (let j = 0; j < order; j++) {
    for (let i = 0; i < order; i++) {
      const entry = t.re(k + i, k + j);
      local.put(i, j, entry, 0);
      if (abs(entry) > norm) norm = abs(entry);
    }
  }
  appendSubspace(local, p, q, max(EPSILON * EPSILON * norm, SMALLEST), at(work, 42));
  let step = log;
  for (let j = 0; j < q; j++) {
    for (let i = p + j; i > j; i--, step = step.next) {
      findClearing(step, local, i, order + j);
      applyToRows(step, local, 0, order + q);
      applyToColumns(step, local, 0, order);
    }
  }
  const allowed = max(10 * EPSILON * norm, SMALLEST);
  for (let j = 0; j < q; j++) for (let i = q; i < order; i++) if (!(abs(local.re(i, j)) <= allowed)) return false;
  for (let taken = log; taken != step; taken = taken.next) {
    taken.position += k;
    applySimilarity(taken, t, z, k, k + order);
  }
  for (let j = 0; j < q; j++) for (let i = q; i < order; i++) t.put(k + i, k + j, 0, 0);
  if (q == 2) standardizeBlock(t, z, k, log);
  if (p == 2) standardizeBlock(t, z, k + q, log);
  return true;
}

/** Moves the block of `order` rows at row `from` up to row `to`, and returns the row that it reached. */
export function raiseBlock(t: Matrix, z: Matrix, from: i32, order: i32, to: i32, work: usize): i32 {
  while (from > to) {
    const above = t.blockBefore(from);
    if (above + order == 2) exchangeEntries(t, z, from - 1, changetype<Step>(work));
    else if (!exchangeBlocks(t, z, from - above, above, order, work)) break;
    from -= above;
  }
  return from;
}

/**
 * The test of early deflation. T = VᴴWV is the Schur form of a window W that hangs on an entry of size `coupling`.
 * Blocks that the spike, coupling·Vᴴe₁, hardly touches stay at the bottom; returns the number of rows above them.
 */
export function sortOutConverged(t: Matrix, v: Matrix, coupling: f64, work: usize): i32 {
  let kept = 0;
  let end = t.rows;
  while (kept < end) {
    const order = t.blockBefore(end);
    const k = end - order;
    let size = t.size(k, k);
    if (order == 2) size += sqrt(t.size(k + 1, k)) * sqrt(t.size(k, k + 1));
    const spike = coupling * max(v.size(0, k), v.size(0, end - 1));
    if (spike <= max(NEGLIGIBLE, EPSILON * (size == 0 ? coupling : size))) end = k;
    else kept = raiseBlock(t, v, k, order, kept, work) + order;
  }
  return end;
}
