// Singular values as eigenvalues, for the structures that the symmetric solvers handle at less than dense cost.
import type { Numbers } from '../../core/complex.js';
import { stage } from '../../core/progress.js';
import type { Method, Request } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import type { Checked } from '../../matrix/checked.js';
import { checkHermitian, isExactlyHermitian } from '../../matrix/hermitian.js';
import type { Problem } from '../../matrix/problem.js';
import { type BandJob, bisectionCost, inverseIterationCost, reductionCost } from '../../solvers/band/cost.js';
import { bandWorkspace } from '../../solvers/band/solve.js';
import { augment, augmentedWidth, splitAugmented } from '../../solvers/svd/augmented.js';
import { LEAST_FOR_BISECTION } from '../../solvers/svd/condition.js';
import { svdCrossovers } from '../../solvers/svd/crossovers.js';
import { type MeasuredBand, isBidiagonal, isNarrow, paddedBandwidths } from '../../solvers/svd/structure.js';
import { explainPlan, solve } from '../driver.js';
import { HERMITIAN } from '../hermitian/solvers.js';
import { type ScaledProblem, type Solver, withMethodOr } from '../solver.js';

/** Whether the matrix goes to the symmetric solvers as it is. */
export function isLargeHermitian(a: Checked): boolean {
  return a.rows === a.cols && a.rows >= svdCrossovers.symmetric && isExactlyHermitian(a);
}

export function hermitianOf(a: Checked): Problem {
  return { a: checkHermitian(a), b: undefined };
}

/** How many values `smallest` asks for; 0 for any other selection. */
export function smallestCount({ selection }: Request): number {
  return selection.kind === 'nearest' ? selection.count : 0;
}

/** How many triplets must be found, from the largest on. */
export function tripletCount({ a }: Problem, { selection }: Request): number {
  if (selection.kind === 'nearest' && selection.count === 0) return 0;
  return selection.kind === 'largest' ? selection.count : Math.min(a.rows, a.cols);
}

function signed({ re, im }: Numbers, value: number): Numbers {
  const copy = (part: Float64Array): Float64Array => (value < 0 ? part.map((x) => 0 - x) : part.slice());
  return { re: copy(re), im: im && copy(im) };
}

/** σ = |λ|, and the left vector is the right one with the sign of λ. */
export const hermitianSingularSolver: Solver = {
  accepts({ a }, request) {
    const { method } = request;
    if (method === 'qr' || method === 'dqds' || !isLargeHermitian(a)) return false;
    // Two methods have an algorithm of their own for singular values, which they run unless 'auto' would come here with them.
    const shared = method === 'lanczos' || method === 'divide-and-conquer';
    return (
      !shared ||
      explainPlan(HERMITIAN, hermitianOf(a), { ...request, method: 'auto', automatic: true }).method === method
    );
  },
  cost: () => 0,
  describe: ({ a }, request) => explainPlan(HERMITIAN, hermitianOf(a), request),
  run({ a }, request) {
    const { values, vectors, residuals, ...rest } = solve(HERMITIAN, hermitianOf(a), { ...request, left: false });
    const order = Array.from(values.keys()).sort((i, j) => Math.abs(values[j]) - Math.abs(values[i]));
    return {
      ...rest,
      values: Float64Array.from(order, (k) => Math.abs(values[k])),
      leftVectors: vectors && order.map((k) => signed(vectors[k], values[k])),
      vectors: vectors && order.map((k) => vectors[k]),
      residuals: residuals && Float64Array.from(order, (k) => residuals[k]),
    };
  },
};

/** Below this share of σ₁, the vectors for σ and −σ mix too much for their halves to be of use. */
const LEAST_FOR_VECTORS = 1e-10;

/** The augmented band's job, and the cheaper method for it. Undefined unless the matrix is a narrow band. */
function augmentedJob(
  problem: ScaledProblem,
  request: Request,
): { band: MeasuredBand; job: BandJob; method: Method; cost: number } | undefined {
  const { a } = problem;
  const [n, wanted] = [Math.min(a.rows, a.cols), tripletCount(problem, request)];
  const band = n >= svdCrossovers.symmetric && paddedBandwidths(a);
  if (!band || !isNarrow(band)) return undefined;
  const bidiagonal = a.rows === a.cols && isBidiagonal(band);
  if ((request.vectors || bidiagonal) && svdCrossovers.few * wanted > n) return undefined;
  const job = { n: 2 * band.a.rows, m: augmentedWidth(band), wanted, complex: a.complex };
  const [counting, chasing] = [bisectionCost(job), bidiagonal ? Infinity : reductionCost(job)];
  const cost =
    (bidiagonal ? counting / 8 : Math.min(counting, chasing)) + (request.vectors ? inverseIterationCost(job) : 0);
  return { band, job, method: counting <= chasing ? 'bisection' : 'divide-and-conquer', cost };
}

/**
 * A narrow band through its augmented matrix, which has errors of ε·σ₁. Values far below σ₁ need more: the halves of
 * their vectors are orthogonal only to ε·σ₁/σ, and those of a bidiagonal matrix must be bisected to the last bit.
 */
function solveAugmented({ a }: Problem, band: MeasuredBand, count: number, request: Request): Solution | undefined {
  const { vectors, tolerance = 0 } = request;
  const augmented = hermitianOf(augment(band));
  const find = (changes: Partial<Request>): Solution => {
    const found = solve(HERMITIAN, augmented, {
      ...request,
      selection: { kind: 'highest', count },
      guess: undefined,
      ...changes,
    });
    return { ...found, values: found.values.map(Math.abs).sort().reverse() };
  };
  const solution = find({ progress: stage(request.progress, 0, 0.9) });
  let { values } = solution;
  const isBelow = (share: number): boolean => !solution.failure && values[count - 1] <= share * values[0];
  const spread = isBelow(4 / Math.min(a.rows, a.cols));
  if (vectors && isBelow(Math.max(LEAST_FOR_VECTORS, 10 * tolerance))) return undefined;
  if (a.rows === a.cols && isBidiagonal(band) && spread) {
    values = find({ vectors: false, tolerance: 0, progress: stage(request.progress, 0.9, 1) }).values;
    if (isBelow(LEAST_FOR_BISECTION)) return undefined;
  }
  return {
    values,
    failure: solution.failure,
    ...(solution.vectors && splitAugmented(band, a, solution.vectors, spread ? 0 : count)),
  };
}

export const augmentedSolver: Solver = {
  accepts(problem, request) {
    const method = augmentedJob(problem, request)?.method;
    return (
      method !== undefined && (request.method === 'auto' || request.method === method || request.method === 'bisection')
    );
  },
  cost: (problem, request) => augmentedJob(problem, request)?.cost ?? Infinity,
  describe(problem, request) {
    const { job, method } = augmentedJob(problem, request) as NonNullable<ReturnType<typeof augmentedJob>>;
    const bytes = 8 * bandWorkspace(job.n, job.m, request.vectors ? job.wanted : 0, false, job.complex);
    return {
      method: withMethodOr(request, method).method,
      structure: 'band',
      reason: 'The singular values of a narrow band are eigenvalues of a symmetric band of twice its order.',
      bytes,
    };
  },
  run(problem, request) {
    const { band, job, method } = augmentedJob(problem, request) as NonNullable<ReturnType<typeof augmentedJob>>;
    return solveAugmented(problem, band, job.wanted, withMethodOr(request, method));
  },
};
