import type { Request } from '../common/request.js';
import { powerOfTwo, timesPowerOfTwo } from '../common/scaling.js';
import { scaleSelection } from '../common/selection.js';
import type { Block } from '../linear/block.js';

/** An answer whose vectors, if they were asked for, are the columns of a block in the caller's scope. */
export interface BlockSolution {
  values: Float64Array;
  vectors: Block | undefined;
  /** As in `SymmetricSolution`. */
  failure?: string | undefined;
}

/** Runs `solve` on a problem whose eigenvalues were divided by 2^exponent, which may be beyond the range of doubles. */
export function solveScaled(
  exponent: number,
  request: Request,
  solve: (request: Request) => BlockSolution,
): BlockSolution {
  const half = Math.trunc(exponent / 2);
  const selection = scaleSelection(scaleSelection(request.selection, powerOfTwo(half)), powerOfTwo(exponent - half));
  const start = request.guess?.values.re.map((x) => timesPowerOfTwo(x, -exponent));
  // Vectors of the original problem are of no use to the reduced one.
  const guess = start?.every(Number.isFinite) ? { values: { re: start }, vectors: undefined } : undefined;
  const solution = solve({ ...request, selection, guess });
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
