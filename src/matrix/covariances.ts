// Common matrices that are quasiseparable, from their natural description.
import { checkFinite, checkOptions } from '../core/checks.js';
import type { ComplexArray, Entries } from '../core/complex.js';
import { badInput } from '../core/errors.js';
import { timesPowerOfTwo } from '../core/scaling.js';
import { findNonFinite, readNumbers, readReals } from './numbers.js';
import { quasiseparable } from './quasiseparable.js';
import type { List, QuasiseparableMatrix, RealList } from './types.js';

function filled(length: number, value: number): Float64Array {
  return new Float64Array(length).fill(value);
}

/**
 * The Hermitian matrix diag(d) + weight·u·uᴴ, as a quasiseparable one.
 *
 * @example
 * eigvalsh(diagonalPlusRankOne([1, 1, 1], [1, 2, 2])); // 1, 1, 10
 */
export function diagonalPlusRankOne(diag: RealList, u: RealList, weight?: number): QuasiseparableMatrix;
export function diagonalPlusRankOne(diag: RealList, u: List, weight?: number): QuasiseparableMatrix<ComplexArray>;
export function diagonalPlusRankOne(diag: RealList, u: List, weight = 1): QuasiseparableMatrix<Entries> {
  const d = readReals(diag, 'diag');
  const { re, im } = readNumbers(u, 'u', d.length, 'that of diag');
  checkFinite(weight, 'weight');
  const sum = d.map((x, k) => x + (weight * re[k] * re[k] + (im ? weight * im[k] * im[k] : 0)));
  const bad = findNonFinite(sum);
  if (bad >= 0) throw badInput(`diag[${bad}] + weight·|u[${bad}]|² exceeds the largest double`);
  const p = re.map((x) => weight * x);
  return quasiseparable({
    diag: sum,
    p: im ? { re: p, im: im.map((x) => weight * x) } : p,
    q: im ? { re, im: im.map((x) => -x) } : re,
    transition: filled(d.length, 1),
  });
}

function readTimes(value: unknown): Float64Array {
  const times = readReals(value, 'times');
  const k = times.findIndex((time, i) => i > 0 && time < times[i - 1]);
  if (k > 0) throw badInput(`times must ascend, but times[${k}] is ${times[k]}, after ${times[k - 1]}`);
  return times;
}

/**
 * The covariance min(tᵢ, tⱼ) of Brownian motion at ascending times, none negative, as a quasiseparable matrix.
 *
 * @example
 * eigh(brownianCovariance([0.25, 0.5, 0.75, 1]), { highest: 2 }); // the leading Karhunen–Loève modes
 */
export function brownianCovariance(times: RealList): QuasiseparableMatrix {
  const t = readTimes(times);
  if (t.length > 0) checkFinite(t[0], 'times[0]', 0);
  return quasiseparable({ diag: t.slice(), p: filled(t.length, 1), q: t.slice(), transition: filled(t.length, 1) });
}

/** e⁻ˣ for x ≥ 0, with the same bits on every engine: 2⁻ᵏ·eʳ, where |r| ≤ ln 2 / 2, by Taylor's series. */
function decay(x: number): number {
  if (x > 746) return 0;
  const k = Math.round(x / Math.LN2);
  // ln 2 in two parts, the first so short that its product with k is exact.
  const r = k * 0.693145751953125 - x + k * 1.4286068203094173e-6;
  let sum = 1;
  for (let term = 14; term > 0; term--) sum = 1 + (sum * r) / term;
  return timesPowerOfTwo(sum, -k);
}

/**
 * The covariance variance·exp(−|tᵢ − tⱼ|/correlationLength) of an Ornstein–Uhlenbeck process at ascending times, as a
 * quasiseparable matrix. Both options are 1 by default.
 *
 * @example
 * eigvalsh(exponentialCovariance([0, 0.5, 2, 2.25], { correlationLength: 1.5 }), { highest: 2 });
 */
export function exponentialCovariance(
  times: RealList,
  options?: { correlationLength?: number; variance?: number },
): QuasiseparableMatrix {
  const t = readTimes(times);
  const given = checkOptions(options, 'exponentialCovariance', ['correlationLength', 'variance']);
  const { correlationLength = 1, variance = 1 } = given;
  const length = checkFinite(correlationLength, 'correlationLength');
  if (length <= 0) throw badInput(`correlationLength must be positive, but is ${length}`);
  const diag = filled(t.length, checkFinite(variance, 'variance', 0));
  const steps = t.map((time, k) => (k + 1 < t.length ? decay((t[k + 1] - time) / length) : 0));
  return quasiseparable({ diag, p: diag.slice(), q: steps, transition: steps.slice() });
}
