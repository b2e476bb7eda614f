// The Golub–Kahan reduction A = Q·B·Pᴴ, with B real and upper bidiagonal, a panel of columns and rows at a time.
import type { Progress } from '../../core/progress.js';
import { EPSILON } from '../../core/scaling.js';
import {
  type Adjoint,
  type Block,
  adjoint,
  allocateBlock,
  blockAt,
  column,
  copyBlock,
  entry,
  isComplex,
  part,
  setEntry,
} from '../../linear/block.js';
import { makeReflector } from '../../linear/householder.js';
import { multiply } from '../../linear/multiply.js';
import { scaleColumn } from '../../linear/vector.js';
import { allocateZeros } from '../../runtime/arrays.js';
import { scoped } from '../../runtime/memory.js';
import type { BidiagonalReduction } from './bidiagonal.js';
import { svdCrossovers } from './crossovers.js';
import { isSmall, reduceUnblocked } from './small.js';

/**
 * Reflects the first column of M = A − W·Zᴴ onto its first entry, and appends a column to W and Z that does the same to
 * the rest of M. `x` brings that column of A; it leaves as β and the reflector. A row is reduced by passing the adjoints.
 */
function reduceLine(
  x: Block,
  rest: Block | Adjoint,
  w: Block,
  z: Block,
  tau: Block,
  scratch: Block,
  floor = 0,
): number {
  const used = w.cols - 1;
  const pending = part(w, 0, 0, w.rows, used);
  multiply(x, pending, adjoint(part(z, 0, 0, 1, used)), -1, 1);
  const reflector = makeReflector(x);
  const dropped = Math.abs(entry(x, 0).re) < floor;
  const { re, im } = dropped ? { re: 0, im: 0 } : reflector;
  setEntry(tau, 0, 0, re, im);
  // Hᴴ·M = M − v·yᴴ with y = τ·Mᴴv.
  const v = column(w, used);
  const y = column(z, used, 1);
  const overlaps = part(scratch, 0, 0, used, 1);
  copyBlock(v, x);
  setEntry(v, 0, 0, 1);
  multiply(overlaps, adjoint(pending), v);
  multiply(y, rest, v);
  multiply(y, part(z, 1, 0, y.rows, used), overlaps, -1, 1);
  scaleColumn(y, re, im);
  return dropped ? 0 : entry(x, 0).re;
}

/** Reduces `count` columns and rows from `first` on, and then updates the rest of A by one product. */
function reducePanel(a: Block, { b, q, p }: BidiagonalReduction, first: number, count: number): void {
  const { rows: m, cols: n } = a;
  const w = allocateBlock(m, 2 * count, isComplex(a));
  const z = allocateBlock(n, 2 * count, isComplex(a));
  const scratch = allocateBlock(2 * count, 1, isComplex(a));
  const [diag, upper] = [blockAt(b.diag, 0, n, 1), blockAt(b.upper, 0, n, 1)];
  const from = (factor: Block, row: number, cols: number): Block => part(factor, row, 0, factor.rows - row, cols);
  const end = first + count;
  for (let k = first, used = 1; k < end; k++, used += 2) {
    const beside = adjoint(part(a, k, k + 1));
    setEntry(
      diag,
      k,
      0,
      reduceLine(column(a, k, k), beside, from(w, k, used), from(z, k, used), column(q.taus, 0, k), scratch),
    );
    if (k === n - 1) return;
    const row = column(p.stored, k, k);
    copyBlock(row, adjoint(part(a, k, k + 1, 1)));
    const below = part(a, k + 1, k + 1);
    // Dropping a row this short changes no value by a digit. Its reflector would mix large columns into small ones.
    const floor = EPSILON * Math.abs(entry(diag, k).re);
    setEntry(
      upper,
      k,
      0,
      reduceLine(row, below, from(z, k + 1, used + 1), from(w, k, used + 1), column(p.taus, 0, k), scratch, floor),
    );
  }
  multiply(part(a, end, end), part(w, end, 0), adjoint(part(z, end, 0)), -1, 1);
}

/** Reduces a matrix with rows ≥ cols ≥ 1, which then holds the reflectors of Q. Allocates the rest of the result. */
export function bidiagonalize(a: Block, progress: Progress): BidiagonalReduction {
  const n = a.cols;
  const complex = isComplex(a);
  const reduction = {
    b: { n, diag: allocateZeros(n), upper: allocateZeros(n) },
    q: { stored: a, taus: allocateBlock(n, 1, complex) },
    p: { stored: allocateBlock(n - 1, n - 1, complex), taus: allocateBlock(n - 1, 1, complex) },
  };
  if (isSmall(a)) {
    reduceUnblocked(reduction);
    return reduction;
  }
  for (let first = 0; first < n; first += svdCrossovers.panel) {
    const count = Math.min(svdCrossovers.panel, n - first);
    scoped(() => reducePanel(a, reduction, first, count));
    const remaining = 1 - (first + count) / n;
    progress(1 - remaining * remaining * remaining);
  }
  return reduction;
}
