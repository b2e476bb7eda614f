// What the tables have in common about their iterative solvers.
import type { Method, Request } from '../core/request.js';
import { isStored } from '../matrix/checked.js';
import { type Problem, isComplexProblem } from '../matrix/problem.js';
import { storedCount } from '../matrix/structure.js';
import { basisDoubles, columnsFor } from '../solvers/krylov/cost.js';
import type { Choice, ScaledProblem } from './solver.js';

export function describeIteration(problem: Problem, method: Method, wanted: number): Choice {
  const { a, b } = problem;
  const n = Math.max(a.rows, a.cols);
  const entries = [a, b].reduce((sum, m) => sum + (m && isStored(m) ? (m.complex ? 2.5 : 1.5) * storedCount(m) : 0), 0);
  return {
    method,
    structure: a.kind,
    bytes: 8 * Math.ceil(entries + basisDoubles(n, columnsFor(wanted, n), isComplexProblem(problem))),
  };
}

/** No smaller operator or sparse matrix has ever been iterated on unasked. */
const LEAST_REPORTED_ORDER = 40;

/**
 * Whether a result must have `residuals` and `products` whichever solver made it. Programs read them after a selection
 * from a sparse matrix or an operator, and the choice between iteration and reduction must not break that.
 */
export function reportsResiduals(
  { given: { a }, widths }: ScaledProblem,
  { automatic, vectors, selection }: Request,
): boolean {
  const unstructured =
    a.kind === 'operator' || (a.kind === 'sparse' && (!widths || Math.max(widths.lower, widths.upper) > 1));
  return (
    automatic && vectors && selection.kind !== 'all' && unstructured && Math.max(a.rows, a.cols) > LEAST_REPORTED_ORDER
  );
}
