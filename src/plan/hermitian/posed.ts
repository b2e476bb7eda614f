// Hermitian problems with `above`, `below`, `definite` or `cutoff`. Each comes down to ordinary requests.
import { badInput } from '../../core/errors.js';
import {
  type CountedSelection,
  type Posing,
  type Request,
  type Selection,
  during,
  plainRequest,
} from '../../core/request.js';
import { checkSelection } from '../../core/selection.js';
import type { Checked } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { type Problem, type StoredProblem, hasEntries } from '../../matrix/problem.js';
import { denseHermitianInput } from '../../solvers/hermitian/input.js';
import {
  balanceGenerators,
  measureResiduals,
  orthogonalizeCanonically,
  radiiOf,
  swapPencil,
  withResiduals,
} from '../deferred.js';
import { explainPlan, solve } from '../driver.js';
import { reportsResiduals } from '../iteration.js';
import { NO_SCALING } from '../scaling.js';
import { type Solver, type SolverTable, unscaledProblem } from '../solver.js';
import { countHermitianProblem } from './count.js';
import { type Counter, ROUNDING, type Restatement, errorScaleAtZero, negated, scaleOfRows } from './restatement.js';
import { HERMITIAN } from './solvers.js';
import { confineToInterval } from './verify.js';

const countBelow: Counter = (problem, ...shifts) => countHermitianProblem(problem, Float64Array.from(shifts));

export function restate(given: Problem, { definite, cutoff }: Posing, wanted?: Selection): Restatement {
  if (definite) return swapPencil(given as StoredProblem, countBelow, wanted);
  const [a, expand] =
    cutoff === undefined || given.a.rows === 0
      ? [given.a]
      : orthogonalizeCanonically(toDense(given.a), toDense(given.b as Checked), cutoff);
  const problem = expand ? { a, b: undefined } : given;
  return {
    problem,
    count: (x) => (x === Infinity && !problem.b ? a.rows : countBelow(problem, x)[0]),
    countAbove: (x) => countBelow({ ...problem, a: negated(problem.a) }, -x)[0],
    selections: (selection) => (checkSelection(selection, a.rows), [selection]),
    restore: ([found]) => (expand ? { ...found, vectors: found.vectors && expand(found.vectors) } : found),
  };
}

/** The slice that `lowest` takes above x, or `highest` below it. A value within rounding of x is taken for x. */
function sliceBeyond(posed: Restatement, { kind, count }: CountedSelection, x: number, swapped?: boolean): Selection {
  const { problem } = posed;
  // What has to be written out for a count is written out once, and then shows its scale too.
  const countable = hasEntries(problem) || (problem.a.kind === 'quasiseparable' && !problem.b);
  const [a, b] = countable ? [problem.a, problem.b] : denseHermitianInput(problem, plainRequest());
  const counted = countable ? posed : restate({ a, b }, {});
  const above = kind === 'lowest';
  const balanced = a.kind === 'quasiseparable' && balanceGenerators(a);
  const scale = balanced ? balanced.unit * scaleOfRows(balanced.diag, radiiOf(balanced)) : errorScaleAtZero({ a, b });
  // An error in ν = −1/λ is λ² times as large in λ. One beyond half of ν would leave λ no sign.
  const error = swapped ? Math.abs(x) * Math.min(ROUNDING * scale * Math.abs(x), 0.5) : ROUNDING * scale;
  const margin = error + ROUNDING * Math.abs(x) || Number.MIN_VALUE;
  const there = above ? counted.countAbove(x + margin) : counted.count(x - margin);
  if (there < count)
    throw badInput(`${kind} asks for ${count} values, but only ${there} are ${above ? 'above' : 'below'} ${x}`);
  const start = above ? counted.count(Infinity) - there : there - count;
  return { kind: 'slice', start, end: start + count };
}

function prepare(given: Problem, { posing = {}, selection: wanted }: Request): [Restatement, Selection, Selection[]] {
  const posed = restate(given, posing, wanted);
  const { bound, definite } = posing;
  const selection = bound === undefined ? wanted : sliceBeyond(posed, wanted as CountedSelection, bound, definite);
  return [posed, selection, posed.selections(selection)];
}

const posedSolver: Solver = {
  accepts: (_, request) => request.posing !== undefined,
  cost: () => 0,
  describe({ given }, request) {
    const [{ problem }, , [selection]] = prepare(given, request);
    return explainPlan(HERMITIAN, problem, { ...request, selection });
  },
  run(problem, request) {
    const [posed, selection, asked] = prepare(problem.given, request);
    const parts = asked.map((part, k, { length }) =>
      solve(HERMITIAN, posed.problem, during({ ...request, selection: part }, k / length, (k + 1) / length)),
    );
    const solution = posed.restore(parts, asked, selection);
    const reported = solution.vectors && (parts.some((part) => part.residuals) || reportsResiduals(problem, request));
    return reported ? withResiduals(solution, measureResiduals(problem.given, solution)) : solution;
  },
};

/** The table of `eigvalsh` and `eigh`. */
export const SYMMETRIC: SolverTable = {
  solvers: [posedSolver, ...HERMITIAN.solvers],
  scale: (given, request) => (request.posing ? unscaledProblem(given) : HERMITIAN.scale(given, request)),
  verify: (problem, request, solution, solver) =>
    request.posing
      ? confineToInterval(solution, request, NO_SCALING)
      : HERMITIAN.verify(problem, request, solution, solver),
};
