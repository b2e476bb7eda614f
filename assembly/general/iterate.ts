// The QR iteration with one bulge at a time, and the choices that the QZ iteration shares with it.
import { get, set } from '../shared/memory';
import { EPSILON } from '../shared/numbers';
import { Matrix } from './matrix';
import { replay } from './replay';
import { standardizeBlock } from './standardize';
import { Step } from './step';
import { NEGLIGIBLE, chaseBulge, findSplit, startBulge, wilkinsonShift } from './sweep';

/** Every so many iterations without a deflation, an arbitrary shift breaks whatever symmetry holds them up. */
const EXCEPTIONAL_PERIOD: i32 = 10;
/** After this many, an entry is dropped if it is small beside the whole matrix, and not only beside its neighbours. */
const PATIENCE: i32 = 35;

export function isExceptional(stalled: i32): bool {
  return stalled % EXCEPTIONAL_PERIOD == 0;
}

/** The first row of the active block, after `stalled` iterations without a deflation. */
export function findActive(h: Matrix, high: i32, stalled: i32, pencil: bool): i32 {
  return findSplit(h, high, stalled < PATIENCE ? NEGLIGIBLE : EPSILON, pencil);
}

/**
 * Writes the shift for a block that ends before row `high`, as two doubles. An exceptional one lies off the real axis,
 * about as far from the corner as the last subdiagonal entries are large, and is never the same.
 */
export function chooseShift(h: Matrix, high: i32, stalled: i32, shift: usize): void {
  const k = high - 1;
  if (!isExceptional(stalled)) {
    wilkinsonShift(h, k, shift);
    return;
  }
  const radius = h.size(k, k - 1) + h.size(k - 1, max(k - 2, 0));
  set(shift, 0, h.re(k, k) + (radius * (stalled % 3 == 1 ? 75 : -60)) / (90 + stalled));
  set(shift, 1, h.im(k, k) + 0.66 * radius);
}

/** One sweep over the block `low` to `high` − 1. Unless Z has rows, only that block is kept up. */
export function sweepOnce(h: Matrix, z: Matrix, low: i32, high: i32, stalled: i32, log: Step): void {
  const shift = changetype<usize>(log);
  chooseShift(h, high, stalled, shift);
  startBulge(log, h, low, get(shift, 0), get(shift, 1), get(shift, 0));
  chaseBulge(log, h, low, high, low, high - 1, z.rows ? 0 : low, z.rows ? h.rows : high);
  replay(log, high - 1 - low, z);
}

/** Whether the block `low` to `high` − 1 is small enough for a Schur form, and if so gives it the standard one. */
export function finishBlock(h: Matrix, z: Matrix, low: i32, high: i32, step: Step): bool {
  if (high - low > (h.toImaginary ? 1 : 2)) return false;
  if (high - low == 2) standardizeBlock(h, z, low, step);
  return true;
}

/** Returns the number of leading rows that had not converged after `cap` sweeps. The log has room for one sweep. */
export function iterateBySweeps(h: Matrix, z: Matrix, cap: i32, log: Step): i32 {
  for (let high = h.rows, stalled = 0; high > 0;) {
    const low = findActive(h, high, stalled, false);
    if (finishBlock(h, z, low, high, log)) {
      high = low;
      stalled = 0;
    } else if (cap-- == 0) return high;
    else sweepOnce(h, z, low, high, ++stalled, log);
  }
  return 0;
}
