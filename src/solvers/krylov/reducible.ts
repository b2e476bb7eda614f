// A matrix whose graph is not strongly connected has the eigenvalues of D, the blocks of its components. The entries
// between the blocks change no value, but long paths through them let rounding errors pose as converged pairs.
import { selectPositions, takeValues } from '../../core/complex-selection.js';
import { type ComplexArray, type Numbers, toComplexArray } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type Sparse, isStored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';
import type { Problem } from '../../matrix/problem.js';
import { diagonalOf, hasHub } from '../../matrix/structure.js';
import { iterateGeneral } from './general.js';
import { type ComponentSplit, belongsToBlock, blocksOf, extendVectors, splitOf, valueAt } from './substitution.js';
import { residualLimit } from './work.js';

/** Blocks up to this order are factored at little cost, however much they fill in. */
const SMALL_BLOCK = 500;

/** Whether any entry lies between two blocks. */
function hasCoupling({ a: { rows, rowStart, col }, owner }: ComponentSplit): boolean {
  for (let i = 0, k = 0; i < rows; i++) for (; k < rowStart[i + 1]; k++) if (owner[col[k]] !== owner[i]) return true;
  return false;
}

/** Undefined unless the problem is a standard one, with several blocks and an entry between two of them. */
export function coupledSplit({ a, b }: Problem): ComponentSplit | undefined {
  const split = !b && isStored(a) && !hasHub(a) && splitOf(toSparse(a));
  return split && split.start.length > 2 && hasCoupling(split) ? split : undefined;
}

/** D. */
export function diagonalBlocks(split: ComponentSplit): Sparse {
  const everyone = split.owner.map((_, i) => i);
  return blocksOf(split, everyone, everyone);
}

/** The pairs of a D that is diagonal, as that of an acyclic graph is. */
function diagonalPairs(d: Sparse, { selection, vectors, left }: Request): GeneralSolution {
  const values = toComplexArray(diagonalOf(d));
  const chosen = selectPositions(values, selection);
  const axes = (wanted: boolean): Numbers[] | undefined =>
    wanted ? chosen.map((i) => ({ re: new Float64Array(d.rows).fill(1, i, i + 1) })) : undefined;
  return { values: takeValues(values, chosen), vectors: axes(vectors), leftVectors: axes(left), complete: true };
}

/**
 * `iterateGeneral`, but with the values taken from D. Substitution may have to factor a block, so if one is large, vectors are
 * first sought from A itself, and kept if each of their values is seen to belong to a block.
 */
export function iterateByComponents(problem: Problem, request: Request): GeneralSolution {
  const { a, b } = problem;
  const split = coupledSplit(problem);
  if (!split) return iterateGeneral(problem, request);
  const largest = split.start.reduce((most, end, c, start) => Math.max(most, c && end - start[c - 1]), 0);
  const whole = request.vectors && largest > SMALL_BLOCK ? iterateGeneral(problem, request) : undefined;
  const limit = residualLimit(request, a.rows, false);
  const isTrue = (x: ComplexArray, j: number): boolean =>
    !!whole && belongsToBlock(split, valueAt(whole.values, j, split.unit), x, limit);
  if (whole && !whole.failure && whole.vectors?.map(toComplexArray).every(isTrue)) return whole;
  const blocks = diagonalBlocks(split);
  const solution =
    largest === 1 && request.automatic ? diagonalPairs(blocks, request) : iterateGeneral({ a: blocks, b }, request);
  return request.vectors
    ? { ...extendVectors(split, solution), products: (whole?.products ?? 0) + (solution.products ?? 0) }
    : solution;
}
