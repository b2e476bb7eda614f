// A matrix polynomial in uneven units, or with penalties. For values of size τ, the rows of Σ τᵏ|Aₖ| are brought to one
// size and balanced. Each group of values, as the rows' own Newton polygons show them, gets a run of its own.
import type { Request } from '../../core/request.js';
import { exponentOf, largestMagnitude, powerOfTwo, timesPowerOfTwo, unitFor } from '../../core/scaling.js';
import type { GeneralSolution } from '../../core/solution.js';
import type { Stored } from '../../matrix/checked.js';
import { extremes, lineMaxima, mapEntries, rowAndColumnMaxima } from '../../matrix/lines.js';
import { bandwidths } from '../../matrix/structure.js';
import { type MatrixPolynomial, matrixPolynomial, weightsAt } from '../../solvers/polynomial/matrix-polynomial.js';
import { newtonPolygon } from '../../solvers/polynomial/newton-polygon.js';
import { fitToPolynomial, polynomialEigenpairs } from '../../solvers/polynomial/polynomial-eigenpairs.js';
import { GRADED, NO_SCALING, type Scaling, unscaleVectors } from '../scaling.js';
import { diagonalModuli, weightedModuli } from './balance-pencil.js';
import { balancingSimilarity } from './balance.js';
import { joinScales, spacedScales } from './graded.js';

/** The range of sizes that one run serves: the root of a pencil's, since errors go by the square of τ/|λ| in a quadratic. */
const RANGE = 300;
/** For the same reason, below this share of τ a run has only rounding errors. */
const NOISE = 1e-5;
/** More runs than this mean entries of random sizes, and not groups of rows. */
const MOST_RUNS = 24;

/** The units of the equations show in the rows, and those of the unknowns in the columns. */
export function isUneven(a: Stored): boolean {
  const [[row, most], [column]] = rowAndColumnMaxima(a).map(extremes);
  const least = Math.min(row, column);
  return most > GRADED * Math.min(least, largestMagnitude(diagonalModuli(a)) || least);
}

/** The coefficients in the units that suit values of size τ. */
export function evenedAt(
  { coefficients, sizes }: MatrixPolynomial<Stored>,
  tau: number,
): { coefficients: Stored[]; scaling: Scaling } {
  const diagonals = coefficients.map(diagonalModuli);
  const weights = weightsAt(sizes, { re: tau, im: 0 }).weights.map(({ re }, k) => re / unitFor(sizes[k]));
  const weighted = (lines: Float64Array[], i: number): number =>
    lines.reduce((sum, line, k) => sum + weights[k] * line[i], 0);
  const w = diagonals[0].map((_, i) => weighted(diagonals, i)).map((size) => size && 1 / Math.sqrt(size));
  // An unknown without a diagonal is fitted to its neighbours.
  const neighbours = coefficients.map((a) => lineMaxima(a, false, w));
  w.forEach((x, i) => (w[i] = x || 1 / (weighted(neighbours, i) || 1)));
  const moduli = weightedModuli(coefficients, weights, w);
  const similarity = balancingSimilarity(moduli, bandwidths(moduli));
  const [rows, columns] = [-1, 1].map((sign) =>
    Int32Array.from(w, (x, i) => exponentOf(x) + sign * (similarity?.[i] ?? 0)),
  );
  const evened = coefficients.map((a) => mapEntries(a, true, (x, i, j) => timesPowerOfTwo(x, rows[i] + columns[j])));
  return { coefficients: evened, scaling: { ...NO_SCALING, rows, columns } };
}

/** The sizes of the roots of each diagonal entry of P, as powers of two. No units change them. */
export function rowRoots({ coefficients }: MatrixPolynomial<Stored>): Float64Array {
  const diagonals = coefficients.map(diagonalModuli);
  const roots = Array.from(diagonals[0]).flatMap((_, i) =>
    newtonPolygon(diagonals.map((diagonal) => diagonal[i])).map(({ exponent }) =>
      powerOfTwo(Math.max(-1000, Math.min(Math.round(exponent), 1000))),
    ),
  );
  return Float64Array.from(roots);
}

function solveEvened(polynomial: MatrixPolynomial, tau: number, request: Request): GeneralSolution | undefined {
  const { coefficients, scaling } = evenedAt(polynomial, tau);
  const scaled = matrixPolynomial(coefficients);
  const found = scaled.sizes.every(Number.isFinite) ? polynomialEigenpairs(scaled, request) : undefined;
  return found && unscaleVectors(scaling, found);
}

/** Undefined if the polynomial needs no such scaling, or none gives pairs that fit it. */
export function unevenEigenpairs(polynomial: MatrixPolynomial, request: Request): GeneralSolution | undefined {
  if (!request.balance || !polynomial.coefficients.some(isUneven)) return undefined;
  const roots = rowRoots(polynomial);
  const scales = spacedScales(
    roots.reduce((x, y) => Math.min(x, y), roots[0] ?? 1),
    roots,
    RANGE,
  );
  if (scales.length > MOST_RUNS) return undefined;
  const whole = { ...request, selection: { kind: 'all' } } as const;
  const all = joinScales(scales, whole, (tau, part) => solveEvened(polynomial, tau, part), NOISE);
  return all && !all.failure ? fitToPolynomial(polynomial, all, request) : undefined;
}
