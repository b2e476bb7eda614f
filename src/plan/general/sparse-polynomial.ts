// A few pairs of a sparse or band matrix polynomial: where to put the shift, in which units, and whether the pairs fit.
import { selectPositions, takeValues } from '../../core/complex-selection.js';
import { type Complex, distance, modulus, numberAt, real, reciprocal } from '../../core/complex.js';
import { type CountedSelection, type Request, during } from '../../core/request.js';
import { timesPowerOfTwo } from '../../core/scaling.js';
import { Breakdown, type GeneralSolution } from '../../core/solution.js';
import type { Stored } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import { DOMINANCE, SHIFT_MOVE } from '../../solvers/krylov/nearest.js';
import { PolynomialInverse } from '../../solvers/krylov/polynomial.js';
import {
  type MatrixPolynomial,
  backwardErrors,
  storedPolynomial,
  weightsAt,
} from '../../solvers/polynomial/matrix-polynomial.js';
import { NO_SCALING, type Scaling, unscaleVectors } from '../scaling.js';
import { evenedAt, isUneven, rowRoots } from './uneven-polynomial.js';

type Polynomial = MatrixPolynomial<Stored>;

/** A shift on a value moves by this share of a row's typical root. A rigid mode is a double root, which feels its square. */
const OFF_EIGENVALUE = 1e-6;
/** The inverse shows no value that is farther than this many times the nearest, so no move goes beyond that. */
const VISIBLE = 1e7;
/** The backward error that a pair may have, in even units. */
const WORST_FIT = 1e-12;
/** Two moves cross the range of a double's digits; the other runs take in more values. */
const MOST_RUNS = 7;
/** Values closer than this share of their distance from the shift are a tie. */
const TIE = 1e-10;

function take(solution: GeneralSolution, positions: number[]): GeneralSolution {
  const { values, vectors, leftVectors } = solution;
  return {
    ...solution,
    values: takeValues(values, positions),
    vectors: vectors && positions.map((k) => vectors[k]),
    leftVectors: leftVectors && positions.map((k) => leftVectors[k]),
  };
}

function distancesFrom(point: Complex, { values }: GeneralSolution): Float64Array {
  return values.re.map((_, k) => distance(numberAt(values, k), point)).sort();
}

function fits(polynomial: Polynomial, { values, vectors = [], leftVectors = [] }: GeneralSolution): boolean {
  return [vectors, leftVectors].every((side, left) =>
    backwardErrors(polynomial, values, side, left === 1).every((error) => error <= WORST_FIT),
  );
}

/** With `regular`, a value at `to` itself is not accepted. */
function nearestPairs(
  given: Polynomial,
  count: number,
  to: Complex,
  request: Request,
  regular: boolean,
): GeneralSolution {
  let roots: Float64Array | undefined;
  const rootAt = (share: number): number => (roots ??= rowRoots(given).sort())[Math.floor(share * roots.length)] ?? 1;
  const uneven = request.balance && given.coefficients.some(isUneven);
  const evened = (shift: Complex): [Polynomial, Scaling] => {
    if (!uneven) return [given, NO_SCALING];
    const { coefficients, scaling } = evenedAt(given, Math.max(modulus(shift), rootAt(0)));
    return [storedPolynomial(coefficients), scaling];
  };
  const beside = (offset: number): Complex => ({ re: to.re + offset, im: to.im });
  const size = given.coefficients[0].rows * (given.sizes.length - 1);
  // One value more than is wanted lets the selection break a tie between conjugates.
  let [offset, asked, products] = [0, count + (count % 2), 0];
  for (let run = 0; run < MOST_RUNS && 2 * asked < size; run++) {
    const shift = beside(offset);
    const [polynomial, scaling] = evened(shift);
    const found = scoped(() => {
      const inverse = new PolynomialInverse(polynomial, shift);
      return inverse.isSingular()
        ? undefined
        : inverse.nearest(asked, during(request, run / (run + 1), (run + 1) / (run + 2)));
    });
    if (!found) {
      const scale = rootAt(0.5) + modulus(to);
      // No problem has a reason for a value at ln 2 times its scale.
      const generic = beside(Math.LN2 * scale);
      if (regular || scoped(() => new PolynomialInverse(evened(generic)[0], generic).isSingular()))
        throw new Breakdown(
          `${regular ? 'the last coefficient' : 'the polynomial, at every shift tried,'} is singular to within rounding`,
        );
      offset = offset / SHIFT_MOVE || OFF_EIGENVALUE * scale;
      continue;
    }
    products += found.products ?? 0;
    const around = distancesFrom(shift, found);
    const reach = around[Math.min(count, around.length) - 1];
    const selection = { kind: 'nearest', count: Math.min(count, around.length), to } as const;
    const chosen = take({ ...found, products }, selectPositions(found.values, selection, TIE * reach || 0));
    const dominated = !(reach <= DOMINANCE * around[0]);
    if (found.failure && (!dominated || around.length === 0)) return unscaleVectors(scaling, chosen);
    if (dominated || !fits(polynomial, chosen))
      offset += SHIFT_MOVE * (Math.min(reach, VISIBLE * around[0]) || around[0]);
    // All values within the last one's distance of the shift are known. That disc must hold the one around `to`.
    else if (offset && distancesFrom(to, chosen)[count - 1] + (1 - TIE) * offset > around[asked - 1]) asked = 2 * asked + 2;
    else return unscaleVectors(scaling, chosen);
  }
  throw new Breakdown(
    'shift-invert found no pairs that fit the polynomial; ask for fewer, or move `to` nearer to them',
  );
}

/** The largest values are the reciprocals of the reversed polynomial's nearest to zero. */
function largestPairs({ coefficients }: Polynomial, count: number, request: Request): GeneralSolution {
  const found = nearestPairs(
    storedPolynomial([...coefficients].reverse()),
    count + (count % 2),
    real(0),
    request,
    true,
  );
  const { re, im } = found.values;
  re.forEach((_, k) => {
    const value = reciprocal(numberAt(found.values, k));
    [re[k], im[k]] = [value.re + 0, value.im + 0];
  });
  return take(found, selectPositions(found.values, { kind: 'largest', count: Math.min(count, re.length) }));
}

/** Serves `nearest` and `largest`. */
export function iteratePolynomial(coefficients: Stored[], wanted: CountedSelection, request: Request): GeneralSolution {
  const given = storedPolynomial(coefficients);
  const none = new Float64Array(0);
  if (wanted.count === 0)
    return { values: { re: none, im: none.slice() }, vectors: [], leftVectors: request.left ? [] : undefined };
  const solution =
    wanted.kind === 'nearest'
      ? nearestPairs(given, wanted.count, wanted.to, request, false)
      : largestPairs(given, wanted.count, request);
  const residuals = backwardErrors(given, solution.values, solution.vectors ?? []).map((error, k) =>
    timesPowerOfTwo(error, weightsAt(given.sizes, numberAt(solution.values, k)).exponent),
  );
  return { ...solution, residuals };
}
