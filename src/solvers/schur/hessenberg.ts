// Reduction to upper Hessenberg form, A = Q·H·Qᴴ.
import { rotateToHessenberg } from '#kernels/general';
import { type Progress, ignoreProgress } from '../../core/progress.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  column,
  copyBlock,
  isComplex,
  part,
  scaleBlock,
  setEntry,
  setIdentity,
} from '../../linear/block.js';
import {
  type BlockReflector,
  PANEL,
  applyBlockReflector,
  formUnitary,
  makeReflector,
} from '../../linear/householder.js';
import { multiply } from '../../linear/multiply.js';
import { scaleColumn } from '../../linear/vector.js';
import { allocate, scoped } from '../../runtime/memory.js';
import { generalCrossovers } from './crossovers.js';
import { STEP, recordOf } from './records.js';

/**
 * Reduces the first columns of `a`, the rows of the matrix that their reflectors touch, and leaves the other columns
 * as they were. Allocates I − V·T·Vᴴ, the product of the reflectors, and Y = A·V·T, which applies it from the right.
 */
function reducePanel(a: Block, taus: Block): BlockReflector & { y: Block } {
  const [m, width, complex] = [a.rows, taus.rows, isComplex(a)];
  const [v, y] = [allocateBlock(m, width, complex), allocateBlock(m, width, complex)];
  const [t, scratch] = [allocateBlock(width, width, complex), allocateBlock(width, 2, complex)];
  scaleBlock(v, 0);
  scaleBlock(t, 0);
  for (let j = 0; j < width; j++) {
    const [vDone, yDone, tDone] = [part(v, 0, 0, m, j), part(y, 0, 0, m, j), part(t, 0, 0, j, j)];
    const [w, weighted] = [part(scratch, 0, 0, j, 1), part(scratch, 0, 1, j, 1)];
    const x = column(a, j);
    if (j > 0) {
      multiply(x, yDone, adjoint(part(v, j - 1, 0, 1, j)), -1, 1);
      multiply(w, adjoint(vDone), x);
      multiply(weighted, adjoint(tDone), w);
      multiply(x, vDone, weighted, -1, 1);
    }
    const tau = makeReflector(column(a, j, j));
    const [vNew, yNew, tNew] = [column(v, j, j), column(y, j), part(t, 0, j, j, 1)];
    copyBlock(vNew, column(a, j, j));
    setEntry(v, j, j, 1);
    multiply(w, adjoint(part(vDone, j, 0)), vNew);
    multiply(yNew, part(a, 0, j + 1), vNew);
    multiply(yNew, yDone, w, -1, 1);
    scaleColumn(yNew, tau.re, tau.im);
    multiply(tNew, tDone, w);
    scaleColumn(tNew, -tau.re, -tau.im);
    setEntry(t, j, j, tau.re, tau.im);
    setEntry(taus, j, 0, tau.re, tau.im);
  }
  return { v, t, y };
}

function reflectToHessenberg(a: Block, q: Block | undefined, low: number, high: number, progress: Progress): void {
  const total = high - low - 1;
  const taus = allocateBlock(total, 1, isComplex(a));
  for (let k = low; k < high - 1; k += PANEL) {
    const m = high - k - 1;
    const width = Math.min(PANEL, m);
    scoped(() => {
      const panel = reducePanel(part(a, k + 1, k, m, m + 1), part(taus, k - low, 0, width));
      multiply(part(a, k + 1, k + width, m, m + 1 - width), panel.y, adjoint(part(panel.v, width - 1, 0)), -1, 1);
      applyBlockReflector(part(a, k + 1, k + width, m), 'QᴴC', panel);
      applyBlockReflector(part(a, 0, k + 1, k + 1, m), 'CQ', panel);
    });
    const left = (m - width) / total;
    progress(1 - left * left);
  }
  const stored = part(a, low + 1, low, total, total);
  if (q) formUnitary(part(q, low + 1, low + 1, total, total), stored, taus);
  for (let j = 0; j < total - 1; j++) scaleBlock(column(stored, j, j + 1), 0);
}

/**
 * Overwrites A, whose entries should be near 1 in size, with H, and writes Q into `q`. The first column of Q is e₁.
 * A must be triangular already outside rows and columns `low` to `high` − 1.
 */
export function reduceToHessenberg(
  a: Block,
  q: Block | undefined,
  low = 0,
  high = a.rows,
  progress: Progress = ignoreProgress,
): void {
  if (q) setIdentity(q);
  if (high - low < 3) return;
  scoped(() => {
    if (high - low >= generalCrossovers.blockedHessenberg) reflectToHessenberg(a, q, low, high, progress);
    else rotateToHessenberg(recordOf(a), recordOf(q), low, high, allocate(STEP));
  });
}
