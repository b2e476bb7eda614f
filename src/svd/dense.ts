// The decomposition of a dense matrix: scale, reduce to a bidiagonal, solve that, and take its vectors back.
import { stage } from '../common/progress.js';
import type { Request } from '../common/request.js';
import { unitFor } from '../common/scaling.js';
import { svdCrossovers } from '../crossovers/svd.js';
import {
  type Block,
  allocateBlock,
  blockAt,
  copyBlock,
  isComplex,
  loadDense,
  part,
  readColumns,
  scaleBlock,
  setIdentity,
} from '../linear/block.js';
import { PANEL, applyReflectors } from '../linear/householder.js';
import { factorQR } from '../linear/qr.js';
import type { Checked, Dense } from '../matrix/checked.js';
import { toDense } from '../matrix/convert.js';
import { largestEntry } from '../matrix/structure.js';
import { copyIn } from '../runtime/arrays.js';
import { reserve, scoped } from '../runtime/memory.js';
import type { VectorBlocks } from './bidiagonal.js';
import { bidiagonalize } from './bidiagonalize.js';
import { type Decomposition, type Wanted, cheaperCall, mirror } from './decomposition.js';
import { bidiagonalWorkspace, solveBidiagonal } from './solve-bidiagonal.js';

/** Allocates α·Aᴴ. The rows of A are its columns, so nothing is transposed. */
function loadAdjoint({ rows, cols, data }: Dense, alpha: number): Block {
  const block = blockAt(copyIn(data.re), data.im ? copyIn(data.im) : 0, cols, rows);
  scaleBlock(block, alpha);
  if (block.im) scaleBlock(blockAt(block.im, 0, cols, rows), -1);
  return block;
}

/** Returns the values of a matrix with rows ≥ cols, and turns the columns of the identity in `targets` into vectors. */
function solveByReduction(a: Block, request: Request, targets: VectorBlocks | undefined): Float64Array {
  const { progress } = request;
  const reduced = targets ? 0.35 : 0.9;
  const { b, q, p } = bidiagonalize(a, stage(progress, 0, reduced));
  const values = solveBidiagonal(b, { ...request, progress: stage(progress, reduced, targets ? 0.65 : 1) }, targets);
  if (!targets) return values;
  if (targets.left.cols > 0) applyReflectors(targets.left, 'QC', q.stored, q.taus);
  progress(0.82);
  if (targets.right.cols > 0) applyReflectors(part(targets.right, 1, 0), 'QC', p.stored, p.taus);
  return values;
}

/** The same through A = QR, which leaves the slow reduction only a square to work on. */
function solveTall(a: Block, request: Request, targets: VectorBlocks | undefined): Float64Array {
  const n = a.cols;
  const taus = factorQR(a);
  request.progress(0.3);
  const r = allocateBlock(n, n, isComplex(a));
  scaleBlock(r, 0);
  for (let j = 0; j < n; j++) copyBlock(part(r, 0, j, j + 1, 1), part(a, 0, j, j + 1, 1));
  const corners = targets && { ...targets, left: part(targets.left, 0, 0, n, Math.min(n, targets.left.cols)) };
  const values = solveByReduction(r, { ...request, progress: stage(request.progress, 0.3, 0.7) }, corners);
  if (targets && targets.left.cols > 0) applyReflectors(targets.left, 'QC', a, taus);
  return values;
}

function decomposeBlock(a: Block, unit: number, wanted: Wanted, request: Request): Decomposition {
  const left = allocateBlock(a.rows, wanted.left, isComplex(a));
  const right = allocateBlock(a.cols, wanted.right, isComplex(a));
  setIdentity(left);
  setIdentity(right);
  const solve = a.rows > svdCrossovers.tall * a.cols ? solveTall : solveByReduction;
  const values = solve(a, request, request.vectors ? { left, right } : undefined);
  return {
    values: values.subarray(0, wanted.values).map((x) => x * unit),
    left: readColumns(left),
    right: readColumns(right),
  };
}

function workspace({ rows, cols, complex }: Checked, wanted: Wanted, request: Request): number {
  const [m, n] = [Math.max(rows, cols), Math.min(rows, cols)];
  const reflectors = (m > svdCrossovers.tall * n ? 2 : 1) * n * n + 2 * (m + n) * Math.min(n, PANEL);
  const blocks = m * n + reflectors + rows * wanted.left + cols * wanted.right;
  return (complex ? 2 : 1) * blocks + bidiagonalWorkspace(n, request);
}

/** Serves any matrix that is not empty, as a dense one. */
export function decomposeDense(matrix: Checked, wanted: Wanted, request: Request): Decomposition {
  return scoped(() => {
    const job = `the singular value decomposition of a ${matrix.rows}×${matrix.cols} matrix`;
    reserve(workspace(matrix, wanted, request), job, cheaperCall(wanted, request));
    const a = toDense(matrix);
    const unit = unitFor(largestEntry(a));
    if (a.rows >= a.cols) return decomposeBlock(loadDense(a, 1 / unit), unit, wanted, request);
    return mirror(wanted, (mirrored) => decomposeBlock(loadAdjoint(a, 1 / unit), unit, mirrored, request));
  });
}
