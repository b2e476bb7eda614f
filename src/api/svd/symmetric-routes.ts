// Singular values as eigenvalues, for the structures that the symmetric solvers handle at less than dense cost.
import type { Numbers } from '../../core/complex.js';
import { stage } from '../../core/progress.js';
import type { Request, Selection, SymmetricSolution } from '../../core/request.js';
import type { Checked } from '../../matrix/checked.js';
import { checkHermitian, isExactlyHermitian } from '../../matrix/hermitian.js';
import { LEAST_FOR_BISECTION } from '../../solvers/svd/condition.js';
import { svdCrossovers } from '../../solvers/svd/crossovers.js';
import { orthonormalize } from '../../solvers/svd/orthonormalize.js';
import { solveSymmetric } from '../symmetric/solve.js';
import { augment, splitAugmented } from './augmented.js';
import type { Route } from './route.js';
import { isBidiagonal, isNarrow, paddedBandwidths } from './structure.js';

/** Whether 'auto' hands the matrix to the symmetric solvers as it is. */
export function isLargeHermitian(a: Checked): boolean {
  return a.rows === a.cols && a.rows >= svdCrossovers.symmetric && isExactlyHermitian(a);
}

export function solveSelected(a: Checked, selection: Selection, request: Request): SymmetricSolution {
  return solveSymmetric({ a: checkHermitian(a), b: undefined }, { ...request, selection });
}

function signed({ re, im }: Numbers, value: number): Numbers {
  const copy = (part: Float64Array): Float64Array => (value < 0 ? part.map((x) => 0 - x) : part.slice());
  return { re: copy(re), im: im && copy(im) };
}

/** σ = |λ|, and the left vector is the right one with the sign of λ. */
export const hermitianRoute: Route = ({ a }, request) => {
  if (request.method !== 'auto' || !isLargeHermitian(a)) return undefined;
  const { values, vectors, residuals, products, failure } = solveSelected(a, request.selection, request);
  const order = Array.from(values, (_, k) => k).sort((i, j) => Math.abs(values[j]) - Math.abs(values[i]));
  return {
    values: Float64Array.from(order, (k) => Math.abs(values[k])),
    left: vectors && order.map((k) => signed(vectors[k], values[k])),
    right: vectors && order.map((k) => vectors[k]),
    residuals: residuals && Float64Array.from(order, (k) => residuals[k]),
    products,
    failure,
  };
};

/** Below this share of σ₁, the vectors for σ and −σ mix too much for their halves to be of use. */
const LEAST_FOR_VECTORS = 1e-10;

/**
 * A narrow band through its augmented matrix, which has errors of ε·σ₁. Values far below σ₁ need more: the halves of
 * their vectors are orthogonal only to ε·σ₁/σ, and those of a bidiagonal matrix must be bisected to the last bit.
 */
export const augmentedRoute: Route = ({ a }, request) => {
  const { method, selection, vectors, tolerance = 0 } = request;
  const n = Math.min(a.rows, a.cols);
  const band = method === 'auto' && n >= svdCrossovers.symmetric && paddedBandwidths(a);
  if (!band || !isNarrow(band)) return undefined;
  const count = selection.kind === 'largest' ? selection.count : n;
  const bidiagonal = a.rows === a.cols && isBidiagonal(band);
  if ((vectors || bidiagonal) && svdCrossovers.few * count > n) return undefined;
  const augmented = augment(band);
  const solve = (changes: Partial<Request>): SymmetricSolution => {
    const found = solveSelected(augmented, { kind: 'highest', count }, { ...request, guess: undefined, ...changes });
    return { ...found, values: found.values.map(Math.abs).sort().reverse() };
  };
  const solution = solve({ progress: stage(request.progress, 0, 0.9) });
  let { values } = solution;
  const isBelow = (share: number): boolean => !solution.failure && values[count - 1] <= share * values[0];
  const spread = isBelow(4 / n);
  if (vectors && isBelow(Math.max(LEAST_FOR_VECTORS, 10 * tolerance))) return undefined;
  if (bidiagonal && spread) {
    values = solve({ vectors: false, tolerance: 0, progress: stage(request.progress, 0.9, 1) }).values;
    if (isBelow(LEAST_FOR_BISECTION)) return undefined;
  }
  const halves = solution.vectors?.reverse().map((vector) => splitAugmented(band, a, vector));
  // Taking out the parts along the vectors of larger values leaves the residuals at ε·σ₁.
  const [left, right] = (['left', 'right'] as const).map((side) => {
    const found = halves?.map((pair) => pair[side]);
    return found && spread ? orthonormalize(found) : found;
  });
  const residuals = solution.residuals?.reverse().map((residual) => Math.SQRT2 * residual);
  return { ...solution, values, left, right, residuals };
};
