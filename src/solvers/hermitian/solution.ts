import type { Request, Selection } from '../../core/request.js';
import { EPSILON, largestMagnitude, timesPowerOfTwo } from '../../core/scaling.js';
import { positionsIn, scaleSelectionByPower, selectRanges } from '../../core/selection.js';
import { type Block, column, columns, copyBlock } from '../../linear/block.js';

/** An answer whose vectors, if they were asked for, are the columns of a block in the caller's scope. */
export interface BlockSolution {
  values: Float64Array;
  vectors: Block | undefined;
  /** As in `Solution`. */
  failure?: string | undefined;
}

/** Values that differ by more than this share of their size are never a tie, however large the others are. */
const WIDEST_TIE = 1e-9;

/** The selected positions of a spectrum whose small values may be accurate far below ε‖A‖. */
function selectGraded(values: Float64Array, selection: Selection): number[] {
  const select = (slack: number): number[] => positionsIn(selectRanges(values, selection, slack));
  if (selection.kind !== 'largest' && selection.kind !== 'nearest') return select(0);
  const sizes = select(0).map((k) => Math.abs(values[k]));
  const atCut = selection.kind === 'nearest' ? Math.max(Math.abs(selection.to.re), ...sizes) : Math.min(...sizes);
  return select(Math.min(16 * EPSILON * largestMagnitude(values), WIDEST_TIE * atCut));
}

/** Narrows a whole solution to the selected pairs, but for those whose values are `unsettled`. */
export function narrow(whole: BlockSolution, selection: Selection, unsettled?: number[]): BlockSolution {
  if (selection.kind === 'all' && !unsettled) return whole;
  const { values, vectors } = whole;
  const chosen = selectGraded(values, selection).filter((k) => !unsettled?.includes(values[k]));
  if (vectors) chosen.forEach((from, to) => from > to && copyBlock(column(vectors, to), column(vectors, from)));
  return {
    values: Float64Array.from(chosen, (k) => values[k]),
    vectors: vectors && columns(vectors, 0, chosen.length),
  };
}

/** Runs `solve` on a problem whose eigenvalues were divided by 2^exponent, which may be beyond the range of doubles. */
export function solveScaled(
  exponent: number,
  request: Request,
  solve: (request: Request) => BlockSolution,
): BlockSolution {
  const selection = scaleSelectionByPower(request.selection, exponent);
  const start = request.guess?.values.re.map((x) => timesPowerOfTwo(x, -exponent));
  // Vectors of the original problem are of no use to the reduced one.
  const guess = start?.every(Number.isFinite) ? { values: { re: start }, vectors: undefined } : undefined;
  const solution = solve({ ...request, selection, guess, resolution: undefined });
  const { values } = solution;
  for (let k = 0; k < values.length; k++) values[k] = timesPowerOfTwo(values[k], exponent);
  return solution;
}

/** A pencil as a Hermitian matrix with the same finite eigenvalues. */
export interface StandardForm {
  /** Only the lower triangle counts. */
  c: Block;
  /** The pencil's B-orthonormal vectors from orthonormal ones of C, which it may overwrite. */
  restore(y: Block): Block;
}
