// What the verbs ask of this family, and what they get.
import type { Numbers } from '../../core/complex.js';
import type { Request } from '../../core/request.js';

/** How many leading values and vectors of each side are wanted. */
export interface WantedTriplets {
  values: number;
  left: number;
  right: number;
}

export interface Decomposition {
  values: Float64Array;
  left: Numbers[];
  right: Numbers[];
}

/** The decomposition of A, given a solver for Aᴴ. */
export function mirror(wanted: WantedTriplets, solveAdjoint: (wanted: WantedTriplets) => Decomposition): Decomposition {
  const { values, left, right } = solveAdjoint({ values: wanted.values, left: wanted.right, right: wanted.left });
  return { values, left: right, right: left };
}

/** A cheaper call, for `TOO_LARGE`. */
export function cheaperCall(
  { values, left, right }: WantedTriplets,
  { vectors, automatic, selection }: Request,
): string {
  if (Math.max(left, right) > values) return 'ask svd for the thin form, without full: true';
  if (selection.kind === 'largest' && automatic) return "ask for fewer values, or try method: 'lanczos'";
  if (selection.kind === 'largest') return 'leave method out';
  if (vectors) return 'ask for the values alone with svdvals, or for a few with largest: k';
  return automatic ? 'svdvals finds a few values with largest: k' : 'leave method out';
}
