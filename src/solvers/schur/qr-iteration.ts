// The shifted QR iteration, from Hessenberg form to Schur form.
import { findActive, finishBlock, isExceptional, iterateBySweeps, sweepOnce } from '#kernels/general';
import { type Progress, ignoreProgress } from '../../core/progress.js';
import type { Block } from '../../linear/block.js';
import { allocate, scoped } from '../../runtime/memory.js';
import { generalCrossovers } from './crossovers.js';
import { deflateEarly } from './early-deflation.js';
import { type HessenbergIteration, iterationCap } from './iteration.js';
import { sweepWithShifts } from './multishift.js';
import { STEP, recordOf } from './records.js';

/** When early deflation finds this share of its window, another look is a better buy than a sweep. */
const SKIP_SWEEP = 0.25;

/** The rows that early deflation looks at: a small block whole, and otherwise a number that grows like √n. */
function windowSize(n: number, active: number): number {
  if (active < Math.min(n, generalCrossovers.multishift)) return active;
  return Math.min(Math.round(2.3 * Math.sqrt(n)), active >> 1);
}

/** Deflates early, and sweeps with the shifts that this yields. Returns false if the window did not converge. */
function iterateWithManyShifts(iteration: HessenbergIteration, low: number, high: number): boolean {
  const size = windowSize(iteration.h.rows, high - low);
  const outcome = deflateEarly(iteration, low, high, size, iterateToSchur);
  if (!outcome) return false;
  const end = high - outcome.deflated;
  if (outcome.deflated <= SKIP_SWEEP * size && end - low > 2) sweepWithShifts(iteration, low, end, outcome.shifts);
  return true;
}

/**
 * Overwrites a Hessenberg matrix H, whose largest entry is near 1, with its Schur form T = UᴴHU, and Z with Z·U.
 * Without `z` only the diagonal blocks are computed. Returns the number of leading rows that had not converged
 * when `cap` iterations were spent: 0 on success.
 */
export function iterateToSchur(
  h: Block,
  z: Block | undefined,
  cap?: number,
  progress: Progress = ignoreProgress,
): number {
  const n = h.rows;
  return scoped(() => {
    const [hRecord, zRecord, log] = [recordOf(h), recordOf(z), allocate(STEP * n)];
    let left = iterationCap(n, cap);
    if (n < generalCrossovers.multishift) return iterateBySweeps(hRecord, zRecord, left, log);
    for (let high = n, stalled = 0; high > 0;) {
      const low = findActive(hRecord, high, stalled, false);
      if (finishBlock(hRecord, zRecord, low, high, log)) {
        high = low;
        stalled = 0;
        progress(1 - (high / n) * (high / n));
      } else if (left-- === 0) return high;
      else if (isExceptional(++stalled) || !iterateWithManyShifts({ h, z }, low, high))
        sweepOnce(hRecord, zRecord, low, high, stalled, log);
    }
    return 0;
  });
}
