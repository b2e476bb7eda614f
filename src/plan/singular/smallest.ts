// The least singular values of a large sparse or band matrix of any shape, as a slice of the spectrum of [0 A; Aᴴ 0].
// That has min(m, n) values −σ, then |m − n| zeros, and then the values σ, so counts tell which are wanted.
import type { Numbers } from '../../core/complex.js';
import { ignoreProgress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { Breakdown, type Solution } from '../../core/solution.js';
import { loadColumns, readColumns } from '../../linear/block.js';
import { orthonormalizeColumns } from '../../linear/orthogonalize.js';
import type { Stored } from '../../matrix/checked.js';
import type { Problem } from '../../matrix/problem.js';
import { largestEntry } from '../../matrix/structure.js';
import { scoped } from '../../runtime/memory.js';
import { Augmentation, type Side } from '../../solvers/svd/augmentation.js';
import { isBidiagonal } from '../../solvers/svd/structure.js';
import { explainPlan, solve, solveOrThrow } from '../driver.js';
import { HERMITIAN } from '../hermitian/solvers.js';
import { withResiduals } from '../residuals.js';
import type { ScaledProblem, Solver } from '../solver.js';
import { smallestCount } from './as-eigenvalues.js';
import { tripletResiduals } from './residuals.js';
import { RELAXED_THRESHOLD, hasSurplus, nullTriplets } from './surplus.js';

/** Below this share of the largest entry, the vector of σ mixes with those of −σ and 0, and may lack one of its halves. */
const NULL_SHARE = 500 * EPSILON;
/** This share on one diagonal block parts the null vectors of A from those of Aᴴ, and spoils them by only √(ε·share). */
const SEPARATION = 1e-10;
/** The largest residual that is accepted, as a share of the largest entry. */
const WORST_RESIDUAL = 1e-10;
/** Nanoseconds for each row of the few dozen factorisations that find a slice, on a mesh in two dimensions. */
const ROW_COST = 2e4;
/** A hundred factorisations with a dense front of this order take about ten seconds. */
const SLOW_SURPLUS = 1500;

function hermitianJob({ a, widths }: ScaledProblem, request: Request): [Augmentation, Problem, Request] {
  const augmentation = new Augmentation(a as Stored);
  const start = Math.max(a.rows, a.cols);
  const { guess } = request;
  // Bisection to the last bit keeps every digit of a bidiagonal matrix's values.
  const bisected = widths && isBidiagonal(widths) && request.method !== 'lanczos';
  return [
    augmentation,
    { a: augmentation.matrix(), b: undefined },
    {
      ...request,
      left: false,
      pivotThreshold: hasSurplus(a as Stored) ? RELAXED_THRESHOLD : undefined,
      selection: { kind: 'slice', start, end: start + smallestCount(request) },
      tolerance: request.tolerance ?? (bisected ? 0 : undefined),
      guess: guess && { ...guess, vectors: guess.vectors?.map((v) => augmentation.fromRight(v)) },
    },
  ];
}

/** Two halves overlap by ε·σ₁/(σ + σ′). Correcting that of the smaller value, which comes later, leaves its residual at ε·σ₁. */
function orthonormal(halves: Numbers[]): Numbers[] {
  if (halves.length === 0) return halves;
  return scoped(() => {
    const block = loadColumns(halves);
    if (orthonormalizeColumns(block, 0) === 0) throw new Breakdown('the least singular vectors are not independent');
    return readColumns(block);
  });
}

/** The zero values of a matrix with a surplus, found apart. Undefined if the slice has to find them. */
function zerosApart(a: Stored, augmentation: Augmentation, count: number, job: Request): Solution | undefined {
  if (!hasSurplus(a)) return undefined;
  const { values, vectors = [], leftVectors = [] } = nullTriplets(a, augmentation, count, job);
  const zeros = { values, vectors: orthonormal(vectors), leftVectors: orthonormal(leftVectors) };
  const limit = (a.rows + a.cols) * EPSILON * largestEntry(a);
  if (tripletResiduals(a, zeros).residuals.every((residual) => residual <= limit)) return zeros;
  if (!job.automatic || Math.abs(a.rows - a.cols) <= SLOW_SURPLUS) return undefined;
  throw new Breakdown(
    `values below 2e-4 of the largest entry need dense factors of order ${Math.abs(a.rows - a.cols)}; use 'lanczos' to wait for them`,
  );
}

function findSmallest(problem: ScaledProblem, request: Request): Solution {
  const a = problem.a as Stored;
  const [augmentation, hermitian, job] = hermitianJob(problem, request);
  const [first, count] = [Math.max(a.rows, a.cols), smallestCount(request)];
  const zeros = zerosApart(a, augmentation, count, job);
  const slice = { kind: 'slice', start: first + (zeros?.values.length ?? 0), end: first + count } as const;
  const found = solve(HERMITIAN, hermitian, { ...job, selection: slice });
  const order = Array.from(found.values.keys()).sort((i, j) => Math.abs(found.values[j]) - Math.abs(found.values[i]));
  const sliced = order.map((k) => Math.abs(found.values[k]));
  const values = Float64Array.from([...sliced, ...(zeros?.values ?? [])]);
  const { vectors } = found;
  if (!vectors) return { values, failure: found.failure };

  const size = largestEntry(a) || 1;
  const nullity = sliced.filter((value) => value <= NULL_SHARE * size).length;
  const halves = (side: Side, last: Numbers[] = []): Numbers[] => {
    const whole = order.slice(0, order.length - nullity).map((k) => vectors[k]);
    if (nullity > 0) {
      const parted = augmentation.matrix({ side: side === 'left' ? 'right' : 'left', value: SEPARATION * size });
      const selection = { kind: 'nearest', count: nullity, to: { re: 0, im: 0 } } as const;
      const changes = { selection, guess: undefined, tolerance: undefined, progress: ignoreProgress };
      whole.push(...(solveOrThrow(HERMITIAN, { a: parted, b: undefined }, { ...job, ...changes }).vectors ?? []));
    }
    return orthonormal([...whole.map((x) => augmentation.half(x, side)), ...last]);
  };
  const solution = {
    ...found,
    values,
    leftVectors: halves('left', zeros?.leftVectors),
    vectors: halves('right', zeros?.vectors),
  };
  const measured = tripletResiduals(a, solution);
  // A tolerance is relative to ‖A‖, which is at most the order times the largest entry.
  const limit = size * Math.max(WORST_RESIDUAL, (request.tolerance ?? 0) * hermitian.a.rows);
  if (measured.residuals.some((residual) => !(residual <= limit)))
    solution.failure ??= 'the residuals of the least singular values are too large; ask for fewer';
  return withResiduals(solution, measured);
}

export const smallestSolver: Solver = {
  accepts: ({ a }, request) =>
    smallestCount(request) > 0 &&
    a.kind !== 'operator' &&
    a.kind !== 'quasiseparable' &&
    (request.method === 'auto'
      ? a.kind !== 'dense' && 4 * smallestCount(request) < Math.min(a.rows, a.cols)
      : request.method === 'lanczos' || request.method === 'bisection'),
  cost: ({ a }, request) => ROW_COST * (a.rows + a.cols) * (1 + smallestCount(request) / 10),
  describe(problem, request) {
    const [, hermitian, job] = hermitianJob(problem, request);
    const reason = 'The least singular values are eigenvalues of [0 A; Aᴴ 0], which its factorisations count and find.';
    return { ...explainPlan(HERMITIAN, hermitian, job), reason };
  },
  run: findSmallest,
};
