// The decomposition of a block with rows ≥ cols: reduce it to a bidiagonal, solve that, and take its vectors back.
// A long block goes through A = QR first, in slabs of rows that fit in the cache; their triangles make a shorter block.
import { type Progress, stage } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { type Block, allocateBlock, copyBlock, isComplex, part, setIdentity, zeroBlock } from '../../linear/block.js';
import { PANEL, applyReflectors } from '../../linear/householder.js';
import { factorQR } from '../../linear/qr.js';
import type { Reflectors, VectorBlocks } from './bidiagonal.js';
import { bidiagonalize } from './bidiagonalize.js';
import { svdCrossovers } from './crossovers.js';
import type { WantedTriplets } from './decomposition.js';
import { applyUnblocked, isSmall } from './small.js';
import { solveBidiagonal } from './solve-bidiagonal.js';

/** All the values, descending, and the wanted vectors. */
interface BlockDecomposition extends VectorBlocks {
  values: Float64Array;
}

/** A slab has at least this many rows per column, so that the triangles add little work. */
const LEAST_ASPECT = 12;

function identityColumns(rows: number, cols: number, complex: boolean): Block {
  const block = allocateBlock(rows, cols, complex);
  setIdentity(block);
  return block;
}

function solveByReduction(a: Block, wanted: WantedTriplets, request: Request): BlockDecomposition {
  const { progress, vectors } = request;
  const [reduced, solved] = vectors ? [0.35, 0.65] : [0.9, 1];
  const left = identityColumns(a.rows, wanted.left, isComplex(a));
  const right = identityColumns(a.cols, wanted.right, isComplex(a));
  const { b, q, p } = bidiagonalize(a, stage(progress, 0, reduced));
  const values = solveBidiagonal(
    b,
    { ...request, progress: stage(progress, reduced, solved) },
    vectors ? { left, right } : undefined,
  );
  const apply = (c: Block, h: Reflectors, share: Progress): void =>
    isSmall(a) ? applyUnblocked(c, h) : applyReflectors(c, 'QC', h.stored, h.taus, share);
  if (left.cols > 0) apply(left, q, stage(progress, solved, 0.82));
  if (right.cols > 0) apply(part(right, 1, 0), p, stage(progress, 0.82, 1));
  return { values, left, right };
}

/** The height of a slab that fits in the cache. */
export function slabRows(cols: number): number {
  return Math.max(svdCrossovers.slab / cols, LEAST_ASPECT * cols);
}

/** 0 if QR does not pay. A full set of left vectors needs Q in one piece. */
function slabCount(rows: number, cols: number, leftCount: number): number {
  if (rows <= svdCrossovers.tall * cols) return 0;
  if (leftCount > cols) return 1;
  return Math.max(1, Math.floor(rows / slabRows(cols)));
}

/** Entries that `solveTall` takes for its left vectors and reflectors. */
export function tallWorkspace(rows: number, cols: number, leftCount: number): number {
  const count = slabCount(rows, cols, leftCount);
  const height = Math.ceil(rows / Math.max(count, 1));
  const own = height * (leftCount + 2 * Math.min(cols, PANEL));
  if (count === 0) return own + cols * (cols + 2 * PANEL);
  return own + count * cols * (cols + 1) + tallWorkspace(count * cols, cols, Math.min(cols, leftCount));
}

/** Destroys A, and allocates the vectors in the caller's scope. */
export function solveTall(a: Block, wanted: WantedTriplets, request: Request): BlockDecomposition {
  const { rows: m, cols: n } = a;
  const count = slabCount(m, n, wanted.left);
  if (count === 0 || isSmall(a)) return solveByReduction(a, wanted, request);
  // The stages cost about 2mn², 10n³ for each triangle or 4n³ without vectors, and 4mn for each left vector.
  const costs = [2 * m, (request.vectors ? 10 : 4) * n * count, (4 * m * wanted.left) / n];
  const total = costs[0] + costs[1] + costs[2];
  const [factored, solved] = [costs[0] / total, 1 - costs[2] / total];
  const topOf = (k: number): number => Math.floor((k * m) / count);
  const slabs = Array.from({ length: count }, (_, k) => part(a, topOf(k), 0, topOf(k + 1) - topOf(k)));

  const triangles = zeroBlock(count * n, n, isComplex(a));
  const taus = slabs.map((slab, k) => {
    const tau = factorQR(slab);
    for (let j = 0; j < n; j++) copyBlock(part(triangles, k * n, j, j + 1, 1), part(slab, 0, j, j + 1, 1));
    request.progress((factored * (k + 1)) / count);
    return tau;
  });
  const inner = solveTall(
    triangles,
    { ...wanted, left: Math.min(n, wanted.left) },
    { ...request, progress: stage(request.progress, factored, solved) },
  );
  if (wanted.left === 0) return inner;

  const product = allocateBlock(Math.ceil(m / count), wanted.left, isComplex(a));
  slabs.forEach((slab, k) => {
    const rows = part(product, 0, 0, slab.rows);
    setIdentity(rows);
    copyBlock(part(rows, 0, 0, n, inner.left.cols), part(inner.left, k * n, 0, n));
    const progress = stage(stage(request.progress, solved, 1), k / count, (k + 1) / count);
    applyReflectors(rows, 'QC', slab, taus[k], progress);
    // The vectors take the place of the reflectors, which halves the memory.
    if (count > 1) copyBlock(part(slab, 0, 0, slab.rows, wanted.left), rows);
  });
  return { ...inner, left: count > 1 ? part(a, 0, 0, m, wanted.left) : product };
}
