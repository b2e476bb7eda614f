// Chooses the method for a bidiagonal matrix in linear memory, and puts its answer in order.
import { stage } from '../../core/progress.js';
import { type Request, during } from '../../core/request.js';
import { type Block, allocateBlock, column, copyBlock, part, setIdentity } from '../../linear/block.js';
import { copyDoubles, copyOut } from '../../runtime/arrays.js';
import { allocate, fits, scoped } from '../../runtime/memory.js';
import { mergeWorkspace } from '../tridiagonal/secular-vectors.js';
import type { Bidiagonal, VectorBlocks } from './bidiagonal.js';
import { svdCrossovers } from './crossovers.js';
import { singularVectorsByDivision } from './divide-and-conquer.js';
import { iterateDqds } from './dqds.js';
import { iterateQR, vectorsByQR } from './qr-iteration.js';
import { vectorsIfSeparated } from './separated.js';
import { solveSmallBidiagonal } from './small.js';

/** Whether the method finds the values without forming vectors. */
function isVectorFree({ method }: Request): boolean {
  return method !== 'divide-and-conquer';
}

/** Doubles that `solveBidiagonal` takes. */
export function bidiagonalWorkspace(n: number, request: Request): number {
  return 8 * n + (request.vectors || !isVectorFree(request) ? 2 * n * n + mergeWorkspace(n) : 0);
}

function descending({ n, diag }: Bidiagonal): Float64Array {
  return copyOut(diag, n).map(Math.abs).sort().reverse();
}

function valuesOfCopy({ n, diag, upper }: Bidiagonal, request: Request): Float64Array {
  return scoped(() => {
    const copy = { n, diag: allocate(n), upper: allocate(n) };
    copyDoubles(copy.diag, diag, n);
    copyDoubles(copy.upper, upper, n);
    (request.method === 'qr' ? iterateQR : iterateDqds)(copy, request);
    return descending(copy);
  });
}

/** Copies the columns of `source` that `order` names into the top left corner of `target`, as many as fit. */
function place(target: Block, source: Block, order: number[]): void {
  for (let k = 0; k < Math.min(target.cols, order.length); k++) {
    copyBlock(part(target, 0, k, source.rows, 1), column(source, order[k]));
  }
}

/**
 * All singular values, descending; B is destroyed. The leading vectors go into the top left corners of `targets`.
 * Under 'dqds' the values do not depend on whether vectors were asked for, which come from inverse iteration or, where the
 * values crowd, from divide and conquer.
 */
export function solveBidiagonal(b: Bidiagonal, request: Request, targets?: VectorBlocks): Float64Array {
  if (b.n <= svdCrossovers.small && isVectorFree(request)) return solveSmallBidiagonal(b, request, targets);
  if (!targets && isVectorFree(request)) return valuesOfCopy(b, request);
  const { n } = b;
  const { method, progress } = request;
  const values = (method === 'auto' || method === 'dqds') && valuesOfCopy(b, during(request, 0, 0.1));
  const separable = values && targets && n >= svdCrossovers.separated && fits(n * (4 * n + 32));
  if (separable && scoped(() => vectorsIfSeparated(b, values, targets, stage(progress, 0.1, 1)))) return values;
  return scoped(() => {
    const vectors = { left: allocateBlock(n, n, false), right: allocateBlock(n, n, false) };
    setIdentity(vectors.left);
    setIdentity(vectors.right);
    (method === 'qr' ? vectorsByQR : singularVectorsByDivision)(b, vectors, during(request, 0.1, 1));
    if (targets) {
      const found = copyOut(b.diag, n);
      const order = Array.from(found, (_, k) => k).sort((i, j) => found[j] - found[i]);
      place(targets.left, vectors.left, order);
      place(targets.right, vectors.right, order);
    }
    return values || descending(b);
  });
}
