// Eigenvectors from a Schur form, or from the generalised Schur form of a pencil.
import { flipAdjoint, substitute } from '#kernels/general';
import { type ComplexArray, conjugateCopy } from '../../core/complex.js';
import { type Progress, ignoreProgress } from '../../core/progress.js';
import { type Block, allocateBlock, blockAt, copyBlock, isComplex, part, scaleBlock } from '../../linear/block.js';
import { reverseRows } from '../../linear/lines.js';
import { multiply } from '../../linear/multiply.js';
import { vectorLength } from '../../linear/vector.js';
import { heap, scoped } from '../../runtime/memory.js';
import { recordOf } from './records.js';
import { schurValues, startsPair } from './schur-values.js';
import { allocateSquare, normalizeSquare } from './square.js';

/** Columns that are taken back to the original basis in one product. */
const BATCH = 96;

/** S, or the pair (S, T), with entries near 1 in size, and the eigenvalues α/β along the diagonal. */
export interface Triangular {
  s: Block;
  t: Block | undefined;
  alpha: ComplexArray;
  /** Absent without T. */
  beta: Float64Array | undefined;
}

export type VectorSide = 'right' | 'left';

/** A diagonal block whose vector is wanted. In a real form, a pair takes two columns for its two parts. */
interface DiagonalBlock {
  start: number;
  order: number;
}

/** Column j as a vector; with `order` 2, the next column is its imaginary part. */
function vectorAt({ re, im, rows, stride }: Block, j: number, order: number): Block {
  const offset = 8 * j * stride;
  return blockAt(re + offset, im ? im + offset : order === 2 ? re + offset + 8 * stride : 0, rows, 1);
}

function unitCopy(x: Block): ComplexArray {
  const [re, im, memory] = [new Float64Array(x.rows), new Float64Array(x.rows), heap()];
  const scale = 1 / vectorLength(x);
  for (let i = 0, k = x.re / 8; i < re.length; i++) re[i] = scale * memory[k + i] + 0;
  if (x.im) for (let i = 0, k = x.im / 8; i < im.length; i++) im[i] = scale * memory[k + i] + 0;
  return { re, im };
}

/** Solves for the vectors of ascending blocks, and stores each under its first row. For `left` the form is flipped. */
function solveBatch(
  form: Triangular,
  basis: Block,
  side: VectorSide,
  batch: DiagonalBlock[],
  found: ComplexArray[],
): void {
  const { s, alpha, beta } = form;
  const left = side === 'left';
  const reach = ({ start, order }: DiagonalBlock): number => (left ? s.rows - start : start + order);
  const depth = reach(batch[left ? 0 : batch.length - 1]);
  const width = batch.reduce((sum, { order }) => sum + order, 0);
  const [x, y] = [allocateBlock(depth, width, isComplex(s)), allocateBlock(basis.rows, width, isComplex(s))];
  const [sRecord, tRecord, xRecord] = [recordOf(s), recordOf(form.t), recordOf(undefined)];
  const scratch = recordOf(allocateBlock(2, 3, true));
  scaleBlock(x, 0);
  let j = 0;
  for (const wanted of batch) {
    const k = wanted.start;
    recordOf(vectorAt(x, j, wanted.order), xRecord);
    substitute(
      sRecord,
      tRecord,
      reach(wanted),
      alpha.re[k],
      left ? -alpha.im[k] : alpha.im[k],
      beta ? beta[k] : 1,
      xRecord,
      scratch,
    );
    j += wanted.order;
  }
  if (left) reverseRows(x);
  multiply(y, part(basis, 0, left ? s.rows - depth : 0, basis.rows, depth), x);
  j = 0;
  for (const { start, order } of batch) {
    found[start] = unitCopy(vectorAt(y, j, order));
    j += order;
  }
}

function flip({ s, t }: Triangular): void {
  scoped(() => {
    flipAdjoint(recordOf(s));
    flipAdjoint(recordOf(t));
  });
}

/** `basis` times the eigenvectors for distinct diagonal `positions`, scaled to length 1. */
export function triangularVectors(
  form: Triangular,
  basis: Block,
  side: VectorSide,
  positions: number[],
  progress: Progress = ignoreProgress,
): ComplexArray[] {
  const { s } = form;
  const chosen: boolean[] = new Array(s.rows).fill(false);
  for (const k of positions) chosen[k] = true;
  const batches: DiagonalBlock[][] = [];
  for (let start = 0, width = BATCH; start < s.rows;) {
    const order = startsPair(s, start) ? 2 : 1;
    if (chosen[start] || chosen[start + order - 1]) {
      if (width + order > BATCH) width = 0;
      if (width === 0) batches.push([]);
      batches[batches.length - 1].push({ start, order });
      width += order;
    }
    start += order;
  }
  const found: ComplexArray[] = new Array(s.rows);
  if (side === 'left') flip(form);
  batches.forEach((batch, done) => {
    scoped(() => solveBatch(form, basis, side, batch, found));
    progress((done + 1) / batches.length);
  });
  if (side === 'left') flip(form);
  return positions.map((k) => found[k] ?? conjugateCopy(found[k - 1]));
}

/**
 * Unit eigenvectors of Q·T·Qᴴ for distinct diagonal `positions` of a Schur form T at any scale. Q may be tall, and is
 * complex if and only if T is. Left vectors satisfy yᴴA = λyᴴ.
 */
export function schurVectors(t: Block, q: Block, positions: number[], side: VectorSide = 'right'): ComplexArray[] {
  return scoped(() => {
    const s = allocateSquare(t.rows, isComplex(t));
    copyBlock(s, t);
    normalizeSquare(s);
    return triangularVectors({ s, t: undefined, alpha: schurValues(s), beta: undefined }, q, side, positions);
  });
}
