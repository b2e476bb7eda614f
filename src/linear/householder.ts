// Householder reflectors H = I − τ·v·vᴴ, singly and in blocks. v[0] = 1 is implied: its place holds something else.
import { type Complex, conjugate, modulus, reciprocal } from '../core/complex.js';
import { type Progress, ignoreProgress } from '../core/progress.js';
import { hypotenuse, powerOfTwo } from '../core/scaling.js';
import { scoped } from '../runtime/memory.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  column,
  copyBlock,
  entry,
  isComplex,
  part,
  scaleBlock,
  setEntry,
  setIdentity,
} from './block.js';
import { multiply } from './multiply.js';
import { scaleColumn, vectorLength } from './vector.js';

/** Reflectors that are gathered into one matrix product. */
export const PANEL = 36;

/** Below this length a column is scaled up first: near underflow, τ and v would no longer make H unitary. */
const TINY_LENGTH = 1e-280;

/** Finds H with Hᴴx = β·e₁, β real. Overwrites x with β followed by v[1…], and returns τ, which is 0 if H = I. */
export function makeReflector(x: Block): Complex {
  const head = entry(x, 0);
  const tail = column(x, 0, 1);
  const tailLength = vectorLength(tail);
  if (tailLength === 0 && head.im === 0) return { re: 0, im: 0 };
  const length = hypotenuse(modulus(head), tailLength);
  if (length < TINY_LENGTH) {
    scaleColumn(x, powerOfTwo(600));
    const tau = makeReflector(x);
    setEntry(x, 0, 0, entry(x, 0).re * powerOfTwo(-600));
    return tau;
  }
  const beta = head.re < 0 ? length : -length;
  const factor = reciprocal({ re: head.re - beta, im: head.im });
  scaleColumn(tail, factor.re, factor.im);
  setEntry(x, 0, 0, beta);
  return { re: (beta - head.re) / beta, im: -head.im / beta };
}

/** C ← H·C or C·H. For Hᴴ, pass the conjugate of τ. */
export function applyReflector(c: Block, side: 'left' | 'right', v: Block, tau: Complex): void {
  if (tau.re === 0 && tau.im === 0) return;
  scoped(() => {
    const w = allocateBlock(side === 'left' ? c.cols : c.rows, 1, isComplex(c));
    const head = entry(v, 0);
    setEntry(v, 0, 0, 1);
    multiply(w, side === 'left' ? adjoint(c) : c, v);
    scaleColumn(w, tau.re, side === 'left' ? -tau.im : tau.im);
    if (side === 'left') multiply(c, v, adjoint(w), -1, 1);
    else multiply(c, w, adjoint(v), -1, 1);
    setEntry(v, 0, 0, head.re, head.im);
  });
}

/** H₀H₁⋯ = I − V·T·Vᴴ, with the ones and zeros of V written out and T upper triangular. */
export interface BlockReflector {
  v: Block;
  t: Block;
}

/** Allocates the block form of the reflectors stored below the diagonal of `panel`, whose τ are the column `taus`. */
export function gatherReflectors(panel: Block, taus: Block): BlockReflector {
  const count = panel.cols;
  const v = allocateBlock(panel.rows, count, isComplex(panel));
  const t = allocateBlock(count, count, isComplex(panel));
  const products = allocateBlock(count, count, isComplex(panel));
  copyBlock(v, panel);
  for (let j = 0; j < count; j++) {
    scaleBlock(part(v, 0, j, j, 1), 0);
    setEntry(v, j, j, 1);
  }
  multiply(products, adjoint(v), v);
  scaleBlock(t, 0);
  for (let j = 0; j < count; j++) {
    // T[0…j−1, j] = −τⱼ·T·Vᴴvⱼ
    const tau = entry(taus, j);
    const above = part(t, 0, j, j, 1);
    multiply(above, part(t, 0, 0, j, j), part(products, 0, j, j, 1));
    scaleColumn(above, -tau.re, -tau.im);
    setEntry(t, j, j, tau.re, tau.im);
  }
  return { v, t };
}

/** Which product to form with a unitary Q. */
export type Application = 'QC' | 'QᴴC' | 'CQ' | 'CQᴴ';

export function applyBlockReflector(c: Block, application: Application, { v, t }: BlockReflector): void {
  const left = application.startsWith('Q');
  const factor = application.includes('ᴴ') ? adjoint(t) : t;
  scoped(() => {
    const [rows, cols] = left ? [v.cols, c.cols] : [c.rows, v.cols];
    const projected = allocateBlock(rows, cols, isComplex(c));
    const weighted = allocateBlock(rows, cols, isComplex(c));
    if (left) {
      multiply(projected, adjoint(v), c);
      multiply(weighted, factor, projected);
      multiply(c, v, weighted, -1, 1);
    } else {
      multiply(projected, c, v);
      multiply(weighted, projected, factor);
      multiply(c, weighted, adjoint(v), -1, 1);
    }
  });
}

/** Applies reflectors `first` to `first + count − 1` to the rows or columns of `c` that they touch. */
function applyPanel(
  c: Block,
  application: Application,
  stored: Block,
  taus: Block,
  first: number,
  count: number,
): void {
  const target = application.startsWith('Q') ? part(c, first, 0) : part(c, 0, first);
  const panel = part(stored, first, first, stored.rows - first, count);
  scoped(() => applyBlockReflector(target, application, gatherReflectors(panel, column(taus, 0, first))));
}

/**
 * Overwrites C with its product with Q = H₀H₁⋯, where vⱼ lies below entry (j, j) of `stored` and τⱼ = taus[j].
 * For Q·C, `heights` may give the row from which each column is zero.
 */
export function applyReflectors(
  c: Block,
  application: Application,
  stored: Block,
  taus: Block,
  progress: Progress = ignoreProgress,
  heights?: number[],
): void {
  const total = taus.rows;
  const left = application.startsWith('Q');
  const forward = application === 'QᴴC' || application === 'CQ';
  // Gathering a panel costs as much as applying it to about half its width of vectors.
  const width = (left ? c.cols : c.rows) < PANEL / 4 ? 1 : PANEL;
  const panels = Math.ceil(total / width);
  for (let step = 0; step < panels; step++) {
    progress(step / panels);
    const first = width * (forward ? step : panels - 1 - step);
    if (width > 1) {
      let [begin, end] = [0, c.cols];
      while (heights && begin < end && heights[begin] <= first) begin++;
      while (heights && begin < end && heights[end - 1] <= first) end--;
      applyPanel(
        part(c, 0, begin, c.rows, end - begin),
        application,
        stored,
        taus,
        first,
        Math.min(width, total - first),
      );
      continue;
    }
    const tau = application.includes('ᴴ') ? conjugate(entry(taus, first)) : entry(taus, first);
    applyReflector(
      left ? part(c, first, 0) : part(c, 0, first),
      left ? 'left' : 'right',
      column(stored, first, first),
      tau,
    );
  }
}

/** Writes the first `q.cols` columns of H₀H₁⋯ into `q`, sparing the columns that are still those of the identity. */
export function formUnitary(q: Block, stored: Block, taus: Block): void {
  setIdentity(q);
  const total = Math.min(taus.rows, q.cols);
  for (let first = PANEL * (Math.ceil(total / PANEL) - 1); first >= 0; first -= PANEL) {
    applyPanel(part(q, 0, first), 'QC', stored, taus, first, Math.min(PANEL, total - first));
  }
}
