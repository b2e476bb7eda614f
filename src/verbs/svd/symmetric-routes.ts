// Singular values as eigenvalues, for the structures that the symmetric solvers handle at less than dense cost.
import type { Numbers } from '../../common/complex.js';
import type { Request, Selection, SymmetricSolution } from '../../common/request.js';
import { svdCrossovers } from '../../crossovers/svd.js';
import type { Checked } from '../../matrix/checked.js';
import { checkHermitian, isExactlyHermitian } from '../../matrix/hermitian.js';
import { solveSymmetric } from '../symmetric/solve.js';
import { augment, splitAugmented } from './augmented.js';
import type { Route } from './route.js';
import { isBidiagonal, isNarrow, paddedBandwidths } from './structure.js';

/** Whether 'auto' hands the matrix to the symmetric solvers as it is. */
export function isLargeHermitian(a: Checked): boolean {
  return a.rows === a.cols && a.rows >= svdCrossovers.symmetric && isExactlyHermitian(a);
}

export function solveHermitian(a: Checked, selection: Selection, request: Request): SymmetricSolution {
  return solveSymmetric({ a: checkHermitian(a), b: undefined }, { ...request, selection });
}

function signed({ re, im }: Numbers, value: number): Numbers {
  const copy = (part: Float64Array): Float64Array => (value < 0 ? part.map((x) => 0 - x) : part.slice());
  return { re: copy(re), im: im && copy(im) };
}

/** σ = |λ|, and the left vector is the right one with the sign of λ. */
export const hermitianRoute: Route = ({ a }, request) => {
  if (request.method !== 'auto' || !isLargeHermitian(a)) return undefined;
  const { values, vectors, residuals, products, failure } = solveHermitian(a, request.selection, request);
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

/**
 * A narrow band through its augmented matrix. That has errors of ε·σ₁, which for a bidiagonal matrix, and for the
 * orthogonality of the vectors, is good enough only while the values are not far below σ₁.
 */
export const augmentedRoute: Route = ({ a }, request) => {
  const { method, selection, vectors } = request;
  const n = Math.min(a.rows, a.cols);
  const band = method === 'auto' && n >= svdCrossovers.symmetric && paddedBandwidths(a);
  if (!band || !isNarrow(band)) return undefined;
  const count = selection.kind === 'largest' ? selection.count : n;
  const delicate = vectors || (a.rows === a.cols && isBidiagonal(band));
  if (delicate && svdCrossovers.few * count > n) return undefined;
  const solution = solveHermitian(augment(band), { kind: 'highest', count }, { ...request, guess: undefined });
  const values = solution.values.map(Math.abs).sort().reverse();
  if (delicate && !solution.failure && !(n * values[count - 1] > 4 * values[0])) return undefined;
  const halves = solution.vectors?.reverse().map((vector) => splitAugmented(band, a, vector));
  return {
    ...solution,
    values,
    left: halves?.map(({ left }) => left),
    right: halves?.map(({ right }) => right),
    residuals: solution.residuals?.reverse().map((residual) => Math.SQRT2 * residual),
  };
};
