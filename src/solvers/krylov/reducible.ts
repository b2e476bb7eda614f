// A matrix whose graph is not strongly connected has the eigenvalues of D, the blocks of its components. The entries
// between the blocks change no value, but long paths through them let rounding errors pose as converged pairs.
import { selectPositions, takeValues } from '../../core/complex-selection.js';
import { type ComplexArray, type Numbers, toComplexArray } from '../../core/complex.js';
import { type Checked, type Sparse, type Stored, isStored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';
import type { GeneralRequest, GeneralSolution } from '../schur/solution.js';
import { iterateGeneral } from './general.js';
import { residualLimit } from './pencil.js';
import { belongsToBlock, blocksOf, diagonalEntry, extendVectors, splitOf, valueAt } from './substitution.js';

/** Blocks up to this order are factored at little cost, however much they fill in. */
const SMALL_BLOCK = 500;

/** A dense matrix with no zero in its first row and column is strongly connected through them. */
function hasHub(a: Stored): boolean {
  if (a.kind !== 'dense') return false;
  for (let i = 1; i < a.rows; i++) if (a.data.re[i] === 0 || a.data.re[i * a.rows] === 0) return false;
  return true;
}

/** The pairs of a D that is diagonal, as that of an acyclic graph is. */
function diagonalPairs(d: Sparse, { selection, vectors, left }: GeneralRequest): GeneralSolution {
  const entries = Array.from({ length: d.rows }, (_, i) => diagonalEntry(d, i));
  const values = { re: Float64Array.from(entries, (z) => z.re), im: Float64Array.from(entries, (z) => z.im) };
  const chosen = selectPositions(values, selection);
  const axes = (wanted: boolean): Numbers[] | undefined =>
    wanted ? chosen.map((i) => ({ re: new Float64Array(d.rows).fill(1, i, i + 1) })) : undefined;
  return { values: takeValues(values, chosen), vectors: axes(vectors), leftVectors: axes(left) };
}

/**
 * `iterateGeneral`, but with the values taken from D. Substitution may have to factor a block, so if one is large, vectors are
 * first sought from A itself, and kept if each of their values is seen to belong to a block.
 */
export function iterateByComponents(a: Checked, b: Checked | undefined, request: GeneralRequest): GeneralSolution {
  const split = !b && isStored(a) && !hasHub(a) && splitOf(toSparse(a));
  if (!split || split.start.length <= 2) return iterateGeneral(a, b, request);
  const everyone = split.owner.map((_, i) => i);
  const blocks = blocksOf(split, everyone, everyone);
  if (blocks.col.length === split.a.col.length) return iterateGeneral(a, b, request);
  const largest = split.start.reduce((most, end, c, start) => Math.max(most, c && end - start[c - 1]), 0);
  const whole = request.vectors && largest > SMALL_BLOCK ? iterateGeneral(a, b, request) : undefined;
  const limit = residualLimit(request.tolerance ?? 0);
  const isTrue = (x: ComplexArray, j: number): boolean =>
    !!whole && belongsToBlock(split, valueAt(whole.values, j, split.unit), x, limit);
  if (whole && !whole.failure && whole.vectors?.map(toComplexArray).every(isTrue)) return whole;
  const solution =
    largest === 1 && request.method === 'auto' ? diagonalPairs(blocks, request) : iterateGeneral(blocks, b, request);
  return request.vectors
    ? { ...extendVectors(split, solution), products: (whole?.products ?? 0) + (solution.products ?? 0) }
    : solution;
}
