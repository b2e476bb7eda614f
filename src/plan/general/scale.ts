// The units of a general problem: a similarity that balances it, and for a pencil a congruence that evens it out.
import type { Method, Request } from '../../core/request.js';
import type { Stored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { isExactlyHermitian } from '../../matrix/hermitian.js';
import { type Problem, type StoredProblem, hasEntries } from '../../matrix/problem.js';
import { bandwidths, hasHub, largestEntry } from '../../matrix/structure.js';
import { symmetrized } from '../../solvers/aberth/couplings.js';
import { generalCrossovers } from '../../solvers/schur/crossovers.js';
import { evenCongruence, measureRowSizes } from '../equilibrate.js';
import {
  GRADED,
  NO_SCALING,
  type Scaling,
  isGradedProblem,
  isSteep,
  mayKeepSmall,
  scaleProblem,
  selectsSmall,
} from '../scaling.js';
import { type ScaledProblem, unscaledProblem } from '../solver.js';
import { MASS_GROWTH, balanceUnevenPencil } from './balance-pencil.js';
import { balancingSimilarity } from './balance.js';

/** Up to this order the QR kernel, which balances, takes about as long as a look at the structure would. */
const TINY = 4;

/** A small full matrix with a diagonal of one size has no penalty and no drift. */
function needsNoLook({ a, b }: Problem): boolean {
  if (b || a.kind !== 'dense' || a.rows > generalCrossovers.small || (a.rows > TINY && !hasHub(a))) return false;
  let [least, most] = [Infinity, 0];
  for (let k = 0; k < a.data.re.length; k += a.rows + 1) {
    const size = Math.abs(a.data.re[k]) + (a.data.im ? Math.abs(a.data.im[k]) : 0);
    least = Math.min(least, size || least);
    most = Math.max(most, size);
  }
  return most <= GRADED * least;
}

/** The problem under the similarity that balances A, with the exponents of its columns. */
function balanced(problem: StoredProblem): [StoredProblem, Int32Array?] {
  const uneven = problem.b && balanceUnevenPencil(problem.a, problem.b);
  const exponents = uneven ? uneven.exponents : balancingSimilarity(problem.a, bandwidths(problem.a));
  if (!exponents) return [problem];
  const similar = scaleProblem(
    problem,
    exponents.map((k) => -k),
    exponents,
  );
  const swells = (before: Stored | undefined, after: Stored | undefined, factor: number): boolean =>
    !!before && !!after && !(largestEntry(after) <= factor * largestEntry(before));
  return swells(problem.b, similar.b, uneven ? Number.MAX_SAFE_INTEGER : MASS_GROWTH) ||
    swells(problem.a, similar.a, Number.MAX_SAFE_INTEGER)
    ? [problem]
    : [similar, exponents];
}

/** Whether the symmetric solvers take the problem, and scale it themselves. */
export function isSymmetrizable({ a, b, widths }: ScaledProblem): boolean {
  return (
    !b &&
    widths !== undefined &&
    Math.max(widths.lower, widths.upper) <= 1 &&
    symmetrized(toBand(a as Stored, widths)) !== undefined
  );
}

export function scaleGeneral(given: Problem, request: Request): ScaledProblem {
  if (needsNoLook(given))
    return {
      a: given.a,
      b: undefined,
      given,
      scaling: NO_SCALING,
      widths: given.a.rows < TINY ? undefined : bandwidths(given.a as Stored),
    };
  const plain = unscaledProblem(given);
  if (!request.balance || !hasEntries(given) || given.a.rows < 2) return plain;
  const delegated = request.method === 'auto' || SYMMETRIC_METHODS.includes(request.method);
  if (delegated && !given.b && (isExactlyHermitian(given.a) || isSymmetrizable(plain))) return plain;

  const [problem, similarity] = balanced(given);
  const sizes = measureRowSizes(problem, false);
  const scaling: Scaling = sizes
    ? { least: sizes.least, most: sizes.most, ends: sizes.ends, keepSmall: false }
    : { ...NO_SCALING };
  const steep = mayKeepSmall(request) && isSteep(scaling);
  scaling.keepSmall =
    isGradedProblem(scaling) &&
    (request.keepSmall ||
      (steep && (given.b ? request.selection.kind !== 'largest' : selectsSmall(scaling, request.selection))));
  const congruence =
    sizes && (problem.b || scaling.keepSmall)
      ? evenCongruence(problem, false, sizes, scaling.keepSmall ? sizes.least : sizes.most)
      : undefined;
  if (similarity || congruence) {
    const combined = (sign: number): Int32Array =>
      new Int32Array(given.a.rows).map((_, i) => (congruence?.[i] ?? 0) + sign * (similarity?.[i] ?? 0));
    [scaling.rows, scaling.columns] = [combined(-1), combined(1)];
  }
  return { ...plain, ...(congruence ? scaleProblem(problem, congruence, congruence, true) : problem), scaling };
}

/** The methods that `eig` hands to the symmetric solvers. */
export const SYMMETRIC_METHODS: Method[] = ['ql', 'bisection', 'divide-and-conquer', 'jacobi', 'lanczos'];
