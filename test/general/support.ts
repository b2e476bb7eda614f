// Judges answers to general problems with arithmetic that shares no code with the library.
import { expect } from 'vitest';
import { EPS, spectrumDistance } from '../support/expect.js';
import * as ref from '../support/reference.js';

export const THRESHOLD = 20;

/** Crossovers that send small matrices through the code for large ones. */
export const LOWERED = { small: 0, blockedHessenberg: 3, multishift: 6 };

/**
 * LAPACK's ratio ‖AX − XΛ‖ / (‖A‖·‖X‖·ε), for Σ λᵏ·Aₖ·x = 0 in general: each column's residual is divided by
 * Σ |λ|ᵏ·‖Aₖ‖. A `null` coefficient is −I, and exact.
 */
export function residualRatio(coefficients, values, vectors, left = false) {
  if (vectors.length === 0) return 0;
  const x = ref.fromColumns(vectors, coefficients[0].rows);
  const weights = coefficients.map(() => ({ re: [], im: [] }));
  const norms = coefficients.map((a) => (a ? ref.normOf(a) : 0));
  const degree = coefficients.length - 1;
  values.re.forEach((re, j) => {
    const [size, angle] = [Math.hypot(re, values.im[j]), (left ? -1 : 1) * Math.atan2(values.im[j], re)];
    const powers = norms.map((_, k) => (size > 1 && coefficients[degree] ? (1 / size) ** (degree - k) : size ** k));
    const scale = norms.reduce((sum, norm, k) => sum + norm * powers[k], 0) || 1;
    powers.forEach((power, k) => {
      weights[k].re.push((power / scale) * Math.cos(k * angle));
      weights[k].im.push((power / scale) * Math.sin(k * angle));
    });
  });
  const terms = coefficients.map((a, k) =>
    ref.times(a ? ref.times(left ? ref.adjointOf(a) : a, x) : ref.scaled(x, -1), ref.diagonal(weights[k])),
  );
  return ref.normOf(terms.reduce((sum, term) => ref.combine(sum, 1, term))) / (ref.normOf(x) * EPS);
}

export function expectSorted({ re, im }) {
  expect(re.every((x, k) => k === 0 || re[k - 1] < x || (re[k - 1] === x && im[k - 1] <= im[k]))).toBe(true);
}

function isNormalised({ re, im }) {
  const sizes = re.map((x, i) => Math.hypot(x, im[i]));
  const lead = sizes.indexOf(Math.max(...sizes));
  return Math.abs(Math.hypot(...sizes) - 1) < 20 * EPS && re[lead] > 0 && im[lead] === 0;
}

/** Checks the order, the scaling of the vectors and the residuals on both sides. */
export function expectPairs(coefficients, { values, vectors, leftVectors = [] }, threshold = THRESHOLD) {
  expectSorted(values);
  expect(vectors.length).toBe(values.re.length);
  expect([...vectors, ...leftVectors].every(isNormalised)).toBe(true);
  expect(residualRatio(coefficients, values, vectors)).toBeLessThan(threshold);
  expect(residualRatio(coefficients, values, leftVectors, true)).toBeLessThan(threshold);
}

export const pencilOf = (a, b) => [a, b ? ref.scaled(b, -1) : null];

/** Checks A = Q·M·Zᴴ with unitary Q and Z, and that M has only `below` diagonals under the main one. */
export function expectFactors(a, q, middle, z, below) {
  const [left, m, right] = [q, middle, z].map(ref.fromMatrix);
  expect(ref.differenceRatio(a, ref.times(left, m, ref.adjointOf(right)))).toBeLessThan(THRESHOLD);
  for (const factor of new Set([q, z])) expect(ref.orthogonalityRatio(ref.fromMatrix(factor))).toBeLessThan(THRESHOLD);
  expect(m.re.every((x, k) => Math.floor(k / m.cols) - (k % m.cols) <= below || (x === 0 && !m.im?.[k]))).toBe(true);
}

/** Checks a Schur form, and that its diagonal blocks are standard and give `values`. */
export function expectSchur(a, { t, q, values }) {
  expectFactors(a, q, t, q, a.im ? 0 : 1);
  const { re, im, rows: n } = ref.fromMatrix(t);
  const fits = (x, k) => {
    const at = k * (n + 1);
    if (x !== re[at]) return false;
    if (im) return values.im[k] === im[at];
    if (!re[at + n]) return values.im[k] === (k > 0 && re[at - 1] ? -values.im[k - 1] : 0);
    const height = Math.sqrt(Math.abs(re[at + n])) * Math.sqrt(Math.abs(re[at + 1]));
    const standard = x === re[at + n + 1] && re[at + n] > 0 !== re[at + 1] > 0 && !re[at + 2 * n + 1];
    return standard && Math.abs(values.im[k] - height) <= 4 * EPS * height;
  };
  expect(values.re.every(fits)).toBe(true);
}

export function expectConjugatePairs(values) {
  expect(spectrumDistance(values, { re: values.re, im: values.im.map((x) => -x) })).toBe(0);
}

/** Compares with a worked case, whose infinite values must come last. */
export function expectCase({ re, im }, { values, valuesImag, infinite = 0, tolerance }) {
  const finite = values.length;
  expect([...re.subarray(finite)]).toEqual(Array(infinite).fill(Infinity));
  expect(spectrumDistance({ re: re.subarray(0, finite), im }, { re: values, im: valuesImag })).toBeLessThanOrEqual(
    tolerance,
  );
}
