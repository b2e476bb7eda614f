// The least singular values of a large sparse or band matrix of any shape, as a slice of the spectrum of [0 A; Aᴴ 0].
// That has min(m, n) values −σ, then |m − n| zeros, and then the values σ, so counts tell which are wanted.
import type { Numbers } from '../../core/complex.js';
import { ignoreProgress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import type { Solution } from '../../core/solution.js';
import { loadColumns, readColumns } from '../../linear/block.js';
import { orthonormalizeColumns } from '../../linear/orthogonalize.js';
import type { Stored } from '../../matrix/checked.js';
import type { Problem } from '../../matrix/problem.js';
import { largestEntry } from '../../matrix/structure.js';
import { scoped } from '../../runtime/memory.js';
import { Augmentation, type Side } from '../../solvers/svd/augmentation.js';
import { isBidiagonal } from '../../solvers/svd/structure.js';
import { explainPlan, solve } from '../driver.js';
import { HERMITIAN } from '../hermitian/solvers.js';
import { withResiduals } from '../residuals.js';
import type { ScaledProblem, Solver } from '../solver.js';
import { smallestCount } from './as-eigenvalues.js';
import { tripletResiduals } from './residuals.js';

/** Below this share of the largest entry, the vector of σ mixes with those of −σ and 0, and may lack one of its halves. */
const NULL_SHARE = 500 * EPSILON;
/** This share on one diagonal block parts the null vectors of A from those of Aᴴ, and spoils them by only √(ε·share). */
const SEPARATION = 1e-10;
/** The largest residual that is accepted, as a share of the largest entry. */
const WORST_RESIDUAL = 1e-10;
/** Nanoseconds for each row of the few dozen factorisations that find a slice, on a mesh in two dimensions. */
const ROW_COST = 2e4;
/**
 * Each surplus row has the shift for its pivot. Those that are too small are all delayed to one dense front, which takes
 * milliseconds up to this order. Beyond it smaller pivots are taken, and the residuals show what digits that cost.
 */
const MOST_DELAYED = 500;
const RELAXED_THRESHOLD = 1e-4;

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
      pivotThreshold: Math.abs(a.rows - a.cols) > MOST_DELAYED ? RELAXED_THRESHOLD : undefined,
      selection: { kind: 'slice', start, end: start + smallestCount(request) },
      tolerance: request.tolerance ?? (bisected ? 0 : undefined),
      guess: guess && { ...guess, vectors: guess.vectors?.map((v) => augmentation.fromRight(v)) },
    },
  ];
}

function findSmallest(problem: ScaledProblem, request: Request): Solution {
  const [augmentation, hermitian, job] = hermitianJob(problem, request);
  const found = solve(HERMITIAN, hermitian, job);
  const order = Array.from(found.values.keys()).sort((i, j) => Math.abs(found.values[j]) - Math.abs(found.values[i]));
  const values = Float64Array.from(order, (k) => Math.abs(found.values[k]));
  const { vectors } = found;
  let { failure } = found;
  if (!vectors || values.length === 0) return { values, failure };

  const size = largestEntry(problem.a as Stored) || 1;
  const nullity = values.filter((value) => value <= NULL_SHARE * size).length;
  const halves = (side: Side): Numbers[] => {
    const whole = order.slice(0, values.length - nullity).map((k) => vectors[k]);
    if (nullity > 0) {
      const a = augmentation.matrix({ side: side === 'left' ? 'right' : 'left', value: SEPARATION * size });
      const selection = { kind: 'nearest', count: nullity, to: { re: 0, im: 0 } } as const;
      const changes = { selection, guess: undefined, tolerance: undefined, progress: ignoreProgress };
      const kernel = solve(HERMITIAN, { a, b: undefined }, { ...job, ...changes });
      failure ??= kernel.failure;
      whole.push(...(kernel.vectors ?? []));
    }
    if (whole.length < values.length) return [];
    // Two halves overlap by ε·σ₁/(σ + σ′). Correcting that of the smaller value leaves its residual at ε·σ₁.
    return scoped(() => {
      const block = loadColumns(whole.map((x) => augmentation.half(x, side)));
      if (orthonormalizeColumns(block, 0) === 0) failure ??= 'the singular vectors are not independent';
      return readColumns(block);
    });
  };
  const [leftVectors, right] = [halves('left'), halves('right')];
  if (leftVectors.length === 0 || right.length === 0) return { values: new Float64Array(0), failure };
  const solution = { ...found, values, leftVectors, vectors: right };
  const measured = tripletResiduals(problem.a, solution);
  // A tolerance is relative to ‖A‖, which is at most the order times the largest entry.
  const limit = size * Math.max(WORST_RESIDUAL, (request.tolerance ?? 0) * hermitian.a.rows);
  if (measured.residuals.some((residual) => !(residual <= limit)))
    failure ??= 'the residuals of the least singular values are too large; leave method out, or ask for fewer';
  return { ...withResiduals(solution, measured), failure };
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
