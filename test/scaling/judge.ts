// Selections from a known spectrum, and the checks of a result against it.
import { backend, eig, eigh, eigvals, eigvalsh } from 'eigensolve';
import fc from 'fast-check';
import { expect } from 'vitest';
import { STORAGE, listOf } from './models.js';

export const storages = fc.constantFrom(...Object.keys(STORAGE));
/** Chains, strips and squares: small enough for rows, and large enough for each solver to be the cheapest somewhere. */
const GRIDS = [
  [7, 1],
  [90, 1],
  [5, 4],
  [40, 2],
  [30, 5],
  [14, 13],
  [19, 18],
];
/** The JS path is several times slower, and plans alike, so it gets fewer runs and smaller grids. */
const isSlow = backend === 'js';
export const grids = fc.constantFrom(...GRIDS.slice(0, isSlow ? 5 : undefined));
export const runs = (share) => ({
  numRuns: Math.ceil((isSlow ? share / 3 : share) * fc.readConfigureGlobal().numRuns),
});

/** The options of one kind of selection, and what it takes from the ascending `values`. Cuts fall between values. */
export function selectionOf(kind, values) {
  const n = values.length;
  const [k, start] = [Math.min(4, n - 2), Math.min(5, n >> 2)];
  const between = (i) => 0.6 * values[i - 1] + 0.4 * values[i];
  const to = between(start + 1);
  const nearest = [...values]
    .sort((x, y) => Math.abs(x - to) - Math.abs(y - to))
    .slice(0, k)
    .sort((x, y) => x - y);
  return {
    all: [{}, values],
    lowest: [{ lowest: k }, values.slice(0, k)],
    half: [{ lowest: n >> 1 }, values.slice(0, n >> 1)],
    highest: [{ highest: k }, values.slice(n - k)],
    slice: [{ slice: [start, start + k] }, values.slice(start, start + k)],
    between: [
      { between: [between(start + 1), between(Math.min(start + k, n - 1))] },
      values.slice(start + 1, Math.min(start + k, n - 1)),
    ],
    nearest: [{ nearest: k, to }, nearest],
  }[kind];
}

export const selections = fc.constantFrom('all', 'lowest', 'half', 'highest', 'slice', 'between', 'nearest');

function times(m, x) {
  if (!m) return x;
  const y = new Float64Array(m.n);
  for (const [i, j, entry] of m.entries) y[i] += entry * x[j];
  return y;
}

const absolute = (m) => m && { n: m.n, entries: m.entries.map(([i, j, x]) => [i, j, Math.abs(x)]) };
const largest = (x) => x.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
const normOf = (m, n) => largest(times(absolute(m), new Float64Array(n).fill(1)));
const dot = (x, y) => x.reduce((total, entry, i) => total + entry * y[i], 0);

/** Solves a symmetric problem with and without vectors. Each value must be within `allowed(value)` of its expected one. */
export function expectSymmetric({ a, b }, storage, options, expected, allowed) {
  const given = [STORAGE[storage](a), { ...options, b: b && STORAGE[storage](b) }] as const;
  const { values, vectors } = eigh(...given);
  for (const found of [values, eigvalsh(...given)]) {
    expect(found.length).toBe(expected.length);
    expect(largest(expected.map((x, k) => (found[k] - x) / allowed(x)))).toBeLessThanOrEqual(1);
  }
  const [normA, normB] = [normOf(a, a.n), normOf(b, a.n)];
  for (const k of listOf(Math.min(values.length, 12), (j) => (j < 8 ? j : values.length + 7 - j))) {
    const [x, weighted] = [vectors[k], times(b, vectors[k])];
    const residual = times(a, x).map((entry, i) => entry - values[k] * weighted[i]);
    expect(largest(residual) / (normA + Math.abs(values[k]) * normB) / largest(x)).toBeLessThan(1e-11);
    expect(largest(vectors.map((y, j) => dot(y, weighted) - +(j === k)))).toBeLessThan(1e-10);
    // The Rayleigh quotient sees errors in the vector that a residual relative to a penalty would hide.
    expect(Math.abs(dot(x, times(a, x)) - values[k]) / allowed(values[k])).toBeLessThan(100);
  }
}

/** The same for a general problem, with values as [re, im]. */
export function expectGeneral({ a, b }, storage, options, expected, allowed) {
  const given = [STORAGE[storage](a), { ...options, b: b && STORAGE[storage](b) }] as const;
  const { values, vectors } = eig(...given);
  for (const { re, im } of [values, eigvals(...given)]) {
    expect(re.filter(Number.isFinite).length).toBe(expected.length);
    // Of a conjugate pair that the count parts, either will do.
    const miss = ([x, y]) =>
      Math.min(...re.map((_, k) => Math.hypot(re[k] - x, Math.abs(im[k]) - Math.abs(y)))) / allowed(Math.hypot(x, y));
    expect(largest(expected.map(miss))).toBeLessThanOrEqual(1);
  }
  const [normA, normB] = [normOf(a, a.n), normOf(b, a.n)];
  vectors.slice(0, Math.min(8, expected.length)).forEach(({ re, im }, k) => {
    const [x, y, bRe, bIm] = [values.re[k], values.im[k], times(b, re), times(b, im)];
    const residual = [
      times(a, re).map((entry, i) => entry - x * bRe[i] + y * bIm[i]),
      times(a, im).map((entry, i) => entry - x * bIm[i] - y * bRe[i]),
    ];
    expect(Math.max(...residual.map(largest)) / (normA + Math.hypot(x, y) * normB)).toBeLessThan(1e-11);
  });
}

export function generalSelectionOf(kind, { re, im }) {
  const values = [...re.keys()].filter((k) => re[k] < Infinity).map((k) => [re[k], im[k]]);
  const best = (merit) => values.sort((p, q) => merit(q) - merit(p)).slice(0, 2);
  if (kind === 'all') return [{}, values];
  if (kind === 'largest') return [{ largest: 2 }, best((z) => Math.hypot(...z))];
  return kind === 'rightmost'
    ? [{ rightmost: 2 }, best(([x]) => x)]
    : [{ nearest: 2, to: 0 }, best((z) => -Math.hypot(...z))];
}
