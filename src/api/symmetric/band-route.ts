import type { Method, Request, Selection, SymmetricSolution } from '../../core/request.js';
import { selectedCount } from '../../core/selection.js';
import { type Band, isStored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { bandwidths } from '../../matrix/structure.js';
import { absorbDiagonalMass, equilibrate, weighVectors } from '../../solvers/band/congruence.js';
import { bandCrossovers } from '../../solvers/band/crossovers.js';
import { countBand, solveBand } from '../../solvers/band/solve.js';
import { hasPenalties } from '../../solvers/krylov/discs.js';
import { asksForLastBit } from '../../solvers/tridiagonal/choice.js';
import { denseRoute } from './dense-route.js';
import type { Route, SymmetricProblem } from './route.js';
import { tridiagonalRoute } from './tridiagonal-route.js';

/** These need tridiagonal form, which a band reaches only without B and without keeping the transformation. */
const REDUCING: Method[] = ['ql', 'divide-and-conquer'];
/** The spread of a diagonal B up to which dividing it out costs no accuracy to speak of. */
const MILD_SPREAD = 32;
/** A declared band with no more off-diagonals than this is taken as one, however small its order. */
const NARROW = 32;

/** Both matrices as bands, unless they are too wide to gain by it. */
export function asBands({ a, b }: SymmetricProblem, sparseWidth: number): { a: Band; b: Band | undefined } | undefined {
  if (a.rows === 0 || !isStored(a) || (b && !isStored(b))) return undefined;
  const matrices = b ? [a, b] : [a];
  const widths = matrices.map(bandwidths);
  const widest = { band: Math.max(a.rows / 5, NARROW), dense: a.rows / 5, sparse: Math.min(a.rows / 5, sparseWidth) };
  if (matrices.some(({ kind }, k) => widths[k].lower > widest[kind])) return undefined;
  const [first, second] = matrices.map((matrix, k): Band => ({ ...toBand(matrix, widths[k]), upper: undefined }));
  return { a: first, b: second };
}

function selectsFew(selection: Selection, n: number): boolean {
  const count = selectedCount(selection, n);
  return count === undefined || count < n / 10;
}

/** Where a pencil's units are uneven, the dense solver gets it equilibrated too, for its decisions on ranks. */
function solveEvenly(a: Band, b: Band | undefined, request: Request): SymmetricSolution | undefined {
  const { weights, ...even } = equilibrate(a, b);
  const solution = solveBand(even.a, even.b, request) ?? (weights && denseRoute.solve(even, request));
  return solution && weighVectors(solution, weights);
}

function solve(problem: SymmetricProblem, request: Request): SymmetricSolution | undefined {
  const { method, selection, vectors } = request;
  const n = problem.a.rows;
  const reducing = REDUCING.includes(method);
  if (method === 'auto' ? n <= bandCrossovers.denseOrder : !reducing && method !== 'bisection') return undefined;
  // Penalties would swamp the low values, which an iteration keeps.
  if (
    method === 'auto' &&
    problem.a.kind === 'sparse' &&
    selection.kind !== 'between' &&
    selectsFew(selection, n) &&
    hasPenalties(problem.a)
  )
    return undefined;
  const bands = asBands(problem, method === 'auto' && selectsFew(selection, n) ? bandCrossovers.sparseWidth : Infinity);
  if (!bands) return undefined;
  // A count at the very end of `between` is exact only on the entries as they were given.
  const mayAbsorb = reducing || (method === 'auto' && selection.kind !== 'between' && !asksForLastBit(request));
  const standard = mayAbsorb && bands.b && absorbDiagonalMass(bands.a, bands.b, reducing ? Infinity : MILD_SPREAD);
  if (!standard) return reducing && (vectors || bands.b) ? undefined : solveEvenly(bands.a, bands.b, request);
  const { weights, ...simpler } = standard;
  const solution = tridiagonalRoute.solve(simpler, request) ?? solve(simpler, request);
  return solution && weighVectors(solution, weights);
}

export const bandRoute: Route = {
  solve,
  count(problem, shifts) {
    const bands = asBands(problem, bandCrossovers.sparseWidth);
    if (!bands) return undefined;
    const { weights, ...even } = equilibrate(bands.a, bands.b);
    const counts = countBand(even.a, even.b, shifts);
    return counts ?? (weights && bands.a.rows <= bandCrossovers.rankOrder ? denseRoute.count(even, shifts) : undefined);
  },
};
