// The shifted QR iteration, from Hessenberg form to Schur form.
import { chaseBulge, findSplit, replay, standardizeBlock, startBulge } from '#kernels/general';
import { type Progress, ignoreProgress } from '../common/progress.js';
import { generalCrossovers } from '../crossovers/general.js';
import { type Block, isComplex } from '../linear/block.js';
import { allocate, scoped } from '../runtime/memory.js';
import { deflateEarly } from './early-deflation.js';
import { EXCEPTIONAL_PERIOD, type Iteration, type Shift, cornerShift, defaultCap, splitFloor } from './iteration.js';
import { sweepWithShifts } from './multishift.js';
import { STEP, recordOf } from './records.js';

/** When early deflation finds this share of its window, another look is a better buy than a sweep. */
const SKIP_SWEEP = 0.2;

function sweepOnce({ h, z, hRecord, zRecord, log }: Iteration, low: number, high: number, shift: Shift): void {
  startBulge(log, hRecord, low, shift.re, shift.im, shift.otherRe);
  chaseBulge(log, hRecord, low, high, low, high - 1, z ? 0 : low, z ? h.rows : high);
  if (z) replay(log, high - 1 - low, zRecord);
}

/** The rows that early deflation looks at: a small block whole, and otherwise a number that grows like √n. */
function windowSize(n: number, active: number): number {
  if (active < Math.min(n, generalCrossovers.multishift)) return active;
  return Math.min(Math.round(2.6 * Math.sqrt(n)), active >> 1);
}

/** Deflates early, and sweeps with the shifts that this yields. Returns false if the window did not converge. */
function iterateWithManyShifts(iteration: Iteration, low: number, high: number): boolean {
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
  cap = defaultCap(h.rows),
  progress: Progress = ignoreProgress,
): number {
  const n = h.rows;
  const largestBlock = isComplex(h) ? 1 : 2;
  const large = n >= generalCrossovers.multishift;
  return scoped(() => {
    const iteration = { h, z, hRecord: recordOf(h), zRecord: recordOf(z), log: allocate(STEP * n) };
    let stalled = 0;
    for (let high = n; high > 0;) {
      const low = findSplit(iteration.hRecord, high, splitFloor(stalled), false);
      if (high - low <= largestBlock) {
        if (high - low === 2) standardizeBlock(iteration.hRecord, iteration.zRecord, low, iteration.log);
        high = low;
        stalled = 0;
        if (large) progress(1 - (high / n) * (high / n));
        continue;
      }
      if (cap-- === 0) return high;
      stalled++;
      if (large && stalled % EXCEPTIONAL_PERIOD !== 0 && iterateWithManyShifts(iteration, low, high)) continue;
      sweepOnce(iteration, low, high, cornerShift(h, iteration.hRecord, high, stalled, iteration.log));
    }
    return 0;
  });
}
