// Eigenpairs of a matrix polynomial, from its companion pencil in the variable μ = λ/2ᵉ.
// One scale e serves most problems (Fan, Lin and Van Dooren). Under heavy damping the values fall into groups of very
// different size, and each group is taken from a scale of its own (Gaubert and Sharify).
import { rescaleValues, selectPositions, takeValues } from '../../core/complex-selection.js';
import { type Numbers, distance, zeros } from '../../core/complex.js';
import { ignoreProgress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { EPSILON, hypotenuse } from '../../core/scaling.js';
import type { GeneralSolution } from '../../core/solution.js';
import { pencilEigenpairs } from '../schur/pencil-eigenpairs.js';
import { companionPencil, longestPiece } from './companion-pencil.js';
import { type MatrixPolynomial, backwardErrors } from './matrix-polynomial.js';
import { newtonPolygon } from './newton-polygon.js';
import { type PolishedPair, polishInfinite, polishPair } from './polish-pair.js';

/** A backward error above this times the order of the pencil calls for other scales. */
const ACCEPTED = 4 * EPSILON;
/** Groups are joined only where moduli differ by this factor, so that no value is lost or taken twice. */
const GAP = 1.01;

interface PolynomialPair {
  re: number;
  im: number;
  size: number;
  right: Numbers;
  left: Numbers | undefined;
  error: number;
}

/** The pencil's right vectors are (μᵐ⁻¹x, …, μx, x), and its left ones begin with y. Pairs come by ascending modulus. */
function recoverPairs(
  polynomial: MatrixPolynomial,
  { values, vectors = [], leftVectors }: GeneralSolution,
  pieces = polynomial.sizes.length - 1,
): PolynomialPair[] {
  const { coefficients } = polynomial;
  const n = coefficients[0].rows;
  const right = vectors.map((vector) => longestPiece(vector, n, pieces));
  const errors = backwardErrors(polynomial, values, right);
  const left = leftVectors?.map((vector) => longestPiece(vector, n, 1));
  if (left)
    backwardErrors(polynomial, values, left, true).forEach((error, k) => (errors[k] = Math.max(errors[k], error)));
  const pairs = right.map((x, k) => {
    const [re, im] = [values.re[k], values.im[k]];
    return {
      re,
      im,
      size: hypotenuse(re, im),
      right: x,
      left: left?.[k],
      error: errors[k],
    };
  });
  return pairs.sort((p, q) => p.size - q.size || 0);
}

/** Parts two solutions wherever both have a gap, and takes each group from the one with less error in it. */
function join(first: PolynomialPair[], second: PolynomialPair[]): PolynomialPair[] {
  const joined: PolynomialPair[] = [];
  let advantage = 0;
  for (let k = 1; k <= first.length; k++) {
    advantage += second[k - 1].error - first[k - 1].error;
    const below = Math.max(first[k - 1].size, second[k - 1].size);
    if (k < first.length && !(GAP * below < Math.min(first[k].size, second[k].size))) continue;
    joined.push(...(advantage < 0 ? second : first).slice(joined.length, k));
    advantage = 0;
  }
  return joined;
}

/** Every pair; or the outcome of an iteration that failed; or undefined for a singular polynomial. */
function findPairs(polynomial: MatrixPolynomial, request: Request): PolynomialPair[] | GeneralSolution | undefined {
  const edges = newtonPolygon(polynomial.sizes);
  const width = edges.reduce((sum, { from, to }) => sum + to - from, 0);
  const mean = Math.round(edges.reduce((sum, { from, to, exponent }) => sum + ((to - from) * exponent) / width, 0));
  const solveAt = (exponent: number): GeneralSolution | undefined => {
    const progress = exponent === mean ? request.progress : ignoreProgress;
    const solution = pencilEigenpairs(...companionPencil(polynomial, exponent), {
      ...request,
      selection: { kind: 'all' },
      progress,
    });
    if (solution) rescaleValues(solution.values, exponent);
    return solution;
  };
  const first = solveAt(mean);
  if (first?.failure) return first;
  let pairs = first && recoverPairs(polynomial, first);
  for (const exponent of new Set(edges.map((edge) => Math.round(edge.exponent)))) {
    if (pairs?.every(({ error }, _, all) => error <= ACCEPTED * all.length)) break;
    const solution = exponent === mean ? undefined : solveAt(exponent);
    const next = solution?.vectors && recoverPairs(polynomial, solution);
    if (next) pairs = pairs ? join(pairs, next) : next;
  }
  if (pairs) polishPoorPairs(polynomial, pairs);
  return pairs;
}

/** Each pair that is polished costs a few factorisations of order n, so no more than this many are for each coefficient. */
const MOST_POLISHED = 64;

/** No scale suits a polynomial whose coefficients are graded within themselves. This mends the pairs that none has served, in place. */
function polishPoorPairs(polynomial: MatrixPolynomial, pairs: PolynomialPair[]): void {
  const adopt = (pair: PolynomialPair, { value, right, left }: PolishedPair): void => {
    const values = { re: Float64Array.of(value.re), im: Float64Array.of(value.im) };
    const error = Math.max(
      backwardErrors(polynomial, values, [right])[0],
      pair.left ? backwardErrors(polynomial, values, [left], true)[0] : 0,
    );
    if (error < pair.error) Object.assign(pair, value, { right, left: pair.left && left, error });
  };
  const poor = pairs.filter(({ error }) => error > ACCEPTED * pairs.length).sort((p, q) => q.error - p.error);
  const [finite, infinite] = [false, true].map((wanted) => poor.filter(({ size }) => (size === Infinity) === wanted));
  const starts = pairs.map((pair) => ({ ...pair }));
  for (const pair of finite.slice(0, MOST_POLISHED * polynomial.sizes.length)) {
    const own = starts[pairs.indexOf(pair)];
    // A value stays on its side of the midpoint to any other, so that none is found twice.
    const reach = Math.min(...starts.map((other) => (other === own ? Infinity : distance(other, own)))) / 2;
    for (const polished of polishPair(polynomial, own, own.right))
      if (distance(polished.value, own) <= reach) adopt(pair, polished);
  }
  if (infinite.length === 0) return;
  const vectors = infinite.map(({ right }) => right);
  polishInfinite(polynomial, vectors).forEach((polished, k) => adopt(infinite[k], polished));
}

/** A zero coefficient at either end gives n values at 0 or at infinity, for which any basis will do. */
function trivialPairs(value: number, n: number, count: number): PolynomialPair[] {
  return Array.from({ length: n * count }, (_, k) => {
    const right = zeros(n, false);
    right.re[k % n] = 1;
    return { re: value, im: 0, size: value, right, left: { re: right.re.slice() }, error: 0 };
  });
}

/** Returns undefined if det P(λ) vanishes everywhere. */
export function polynomialEigenpairs(
  { coefficients, sizes }: MatrixPolynomial,
  request: Request,
): GeneralSolution | undefined {
  let [start, end] = [0, sizes.length];
  while (end - start > 2 && sizes[start] === 0) start++;
  while (end - start > 2 && sizes[end - 1] === 0) end--;
  const found = findPairs({ coefficients: coefficients.slice(start, end), sizes: sizes.slice(start, end) }, request);
  if (!Array.isArray(found)) return found;
  const n = coefficients[0].rows;
  return selectPairs(
    [...trivialPairs(0, n, start), ...found, ...trivialPairs(Infinity, n, sizes.length - end)],
    request,
  );
}

/** Polishes all pairs of a rescaled polynomial until they fit this one, and selects. Undefined if some do not. */
export function fitToPolynomial(
  polynomial: MatrixPolynomial,
  all: GeneralSolution,
  request: Request,
): GeneralSolution | undefined {
  const pairs = recoverPairs(polynomial, all, 1);
  polishPoorPairs(polynomial, pairs);
  return pairs.every(({ error }) => error <= 4 * ACCEPTED * pairs.length) ? selectPairs(pairs, request) : undefined;
}

function selectPairs(pairs: PolynomialPair[], { selection, left }: Request): GeneralSolution {
  const values = { re: Float64Array.from(pairs, ({ re }) => re), im: Float64Array.from(pairs, ({ im }) => im) };
  const positions = selectPositions(values, selection);
  return {
    values: takeValues(values, positions),
    vectors: positions.map((k) => pairs[k].right),
    leftVectors: left ? positions.map((k) => pairs[k].left as Numbers) : undefined,
  };
}
