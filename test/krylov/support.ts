// Matrices with known spectra, and checks of results that use nothing of the solvers.
import { operator, sparse } from 'eigensolve';
import { expect } from 'vitest';
import { toSparse } from '../../src/matrix/convert.js';
import { checkMatrix } from '../../src/matrix/read.js';
import { gridEdges, graphMatrix } from '../sparse/support.js';
import { EPS, expectClose } from '../support/expect.js';

export { gridEdges };

const published = ({ rows, cols, rowStart, col, value }) =>
  sparse(rows, cols, { rowStart, col, value: value.im ? value : value.re });
export const asSparse = (matrix) => published(toSparse(checkMatrix(matrix)));
export const laplacian = (n, edges) => published(graphMatrix(n, edges, 1));
export const ascending = (values) => Float64Array.from(values).sort();
export const range = (n) => Array.from({ length: n }, (_, i) => i);

export function fromEntries(rows, cols, entries) {
  const [row, col, re, im] = range(4).map((k) => entries.map((entry) => entry[k] ?? 0));
  return sparse(rows, cols, { row, col, value: im.some((x) => x !== 0) ? { re, im } : re });
}

export const diagonal = (values) =>
  fromEntries(
    values.length,
    values.length,
    values.map((x, i) => [i, i, x]),
  );

export function rescaled(a, factor) {
  const { re, im } = parts(a.value);
  const scale = (part) => part.map((x) => x * factor);
  return { ...a, value: a.value.im ? { re: scale(re), im: scale(im) } : scale(re) };
}

/** The Laplacian with fixed edges. */
export function grid(side, dimensions) {
  const line = range(side).map((j) => 4 * Math.sin(((j + 1) * Math.PI) / (2 * side + 2)) ** 2);
  const values = range(dimensions).reduce((sums) => sums.flatMap((sum) => line.map((x) => sum + x)), [0]);
  return {
    a: published(graphMatrix(side ** dimensions, gridEdges(side, dimensions), 0, 2 * dimensions)),
    values: ascending(values),
  };
}

/** Laplacians of cycles of these lengths, side by side. With a `flux` through each they are complex. */
export function cycles(lengths, flux = 0) {
  const [entries, values] = [[], []];
  const [c, s] = [Math.cos(flux), Math.sin(flux)];
  for (const n of lengths) {
    const first = values.length;
    for (const j of range(n)) {
      const [from, to] = [first + j, first + ((j + 1) % n)];
      entries.push([from, from, 2], [from, to, -c, -s], [to, from, -c, s]);
      values.push(2 - 2 * Math.cos((2 * Math.PI * j) / n + flux));
    }
  }
  return { a: fromEntries(values.length, values.length, entries), values: ascending(values) };
}

export const parts = (x) => ({ re: x.re ?? x, im: x.im ?? new Float64Array(x.length) });

/** A·x or Aᴴ·x, for a sparse A; x itself without one. */
export function times(a, vector, withAdjoint = false) {
  const x = parts(vector);
  if (!a) return x;
  const { re, im } = parts(a.value);
  const y = parts(new Float64Array(withAdjoint ? a.cols : a.rows));
  for (let i = 0; i < a.rows; i++) {
    for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) {
      const to = withAdjoint ? a.col[k] : i;
      const from = withAdjoint ? i : a.col[k];
      const imaginary = withAdjoint ? -im[k] : im[k];
      y.re[to] += re[k] * x.re[from] - imaginary * x.im[from];
      y.im[to] += re[k] * x.im[from] + imaginary * x.re[from];
    }
  }
  return y;
}

export function asOperator(a, options = {}) {
  const complex = !!a.value.im;
  const product = (withAdjoint) => (x, y) => {
    const { re, im } = times(a, x, withAdjoint);
    (y.re ?? y).set(re);
    y.im?.set(im);
  };
  return operator([a.rows, a.cols], product(false), { complex, adjoint: product(true), ...options });
}

export function inner(first, second) {
  const [x, y] = [parts(first), parts(second)];
  let [re, im] = [0, 0];
  for (let i = 0; i < x.re.length; i++) {
    re += x.re[i] * y.re[i] + x.im[i] * y.im[i];
    im += x.re[i] * y.im[i] - x.im[i] * y.re[i];
  }
  return { re, im };
}

/** ‖y − (re + i·im)·x‖. */
export function gap(y, re, im, x) {
  const difference = {
    re: y.re.map((v, i) => v - re * x.re[i] + im * x.im[i]),
    im: y.im.map((v, i) => v - re * x.im[i] - im * x.re[i]),
  };
  return Math.sqrt(inner(difference, difference).re);
}

/** The largest sum of moduli in a row. */
export function normOf(a) {
  if (!a) return 1;
  const { re, im } = parts(a.value);
  const sums = new Float64Array(a.rows);
  for (const i of sums.keys())
    for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) sums[i] += Math.hypot(re[k], im[k]);
  return sums.reduce((x, y) => Math.max(x, y), 0);
}

export function expectOrthonormal(vectors, b?, limit = 1e-12) {
  let worst = 0;
  vectors.forEach((x, j) => {
    const weighted = times(b, x);
    for (let i = 0; i <= j; i++) {
      const { re, im } = inner(vectors[i], weighted);
      worst = Math.max(worst, Math.hypot(re - +(i === j), im));
    }
  });
  expect(worst).toBeLessThan(limit);
}

/** What a selection picks from an ascending spectrum. */
export function pick(values, { lowest, highest, rightmost, slice, between, largest, nearest, to }) {
  const all = [...values];
  if (lowest !== undefined || slice) return all.slice(...(slice ?? [0, lowest]));
  if ((highest ?? rightmost) !== undefined) return all.slice(all.length - (highest ?? rightmost));
  const slack = 1e-14 * Math.max(-all[0], all.at(-1));
  if (between) return all.filter((x) => x >= between[0] - slack && x < between[1] - slack);
  if ((largest ?? nearest) === undefined) return all;
  const cost = (x) => (largest === undefined ? Math.abs(x - to - slack) : -Math.abs(x + slack));
  return ascending(all.sort((x, y) => cost(x) - cost(y)).slice(0, largest ?? nearest));
}

/** Values, residuals as reported and as measured here, and orthonormality. `limit` is relative to the norm. */
export function expectPairs({ a, b, values }, options, result, limit = 500 * EPS) {
  const expected = pick(values, options);
  const largest = Math.max(0, ...Array.from(values, Math.abs));
  expectClose(result.values, expected, limit * largest);
  expect(result.vectors.length).toBe(expected.length);
  result.vectors.forEach((x, j) => {
    const scale = (normOf(a) + Math.abs(result.values[j]) * normOf(b)) * Math.sqrt(inner(x, x).re);
    const residual = gap(times(a, x), result.values[j], 0, times(b, x));
    expect(residual).toBeLessThanOrEqual(limit * scale);
    if (result.residuals) expect(Math.abs(result.residuals[j] - residual)).toBeLessThanOrEqual(50 * EPS * scale);
  });
  expectOrthonormal(result.vectors, b);
}

/** The same for `eig`, given the whole spectrum: each value is in it, and none that is left over is better. */
export function expectGeneralPairs({ a, b, spectrum }, options, result, limit = 1e-12, valueLimit = 1e-9) {
  const { re, im } = result.values;
  const to = { re: options.to?.re ?? options.to, im: options.to?.im ?? 0 };
  const merit = ([x, y]) =>
    options.nearest ? -Math.hypot(x - to.re, y - to.im) : options.rightmost ? x : Math.hypot(x, y);
  const rest = Array.from(spectrum.re, (x, k) => [x, spectrum.im[k]]);
  const slack = valueLimit * Math.max(...rest.map((z) => Math.hypot(...z)));
  expect(re.length).toBe(options.largest ?? options.rightmost ?? options.nearest ?? rest.length);
  re.forEach((_, j) => {
    const distance = ([x, y]) => Math.hypot(x - re[j], y - im[j]);
    expect(distance(rest.sort((p, q) => distance(q) - distance(p)).pop())).toBeLessThanOrEqual(slack);
    const scale = limit * (normOf(a) + Math.hypot(re[j], im[j]) * normOf(b));
    const [x, y] = [result.vectors[j], result.leftVectors?.[j]];
    expect(inner(x, x).re).toBeCloseTo(1, 12);
    expect(gap(times(a, x), re[j], im[j], times(b, x))).toBeLessThanOrEqual(scale);
    if (options.left)
      expect(gap(times(a, y, true), re[j], -im[j], times(b, y, true))).toBeLessThanOrEqual(Math.max(scale, slack));
  });
  const last = Math.min(...Array.from(re, (x, j) => merit([x, im[j]])));
  expect(Math.max(...rest.map(merit))).toBeLessThanOrEqual(last + 2 * slack);
}

export function expectTriplets(a, expected, result, limit = 500 * EPS) {
  const scale = limit * expected[0];
  expectClose(result.values, expected, scale);
  result.values.forEach((value, j) => {
    const [u, v] = [parts(result.left[j]), parts(result.right[j])];
    const residual = Math.max(gap(times(a, v), value, 0, u), gap(times(a, u, true), value, 0, v));
    expect(residual).toBeLessThanOrEqual(scale);
    if (result.residuals) expect(Math.abs(result.residuals[j] - residual)).toBeLessThanOrEqual(50 * EPS * expected[0]);
  });
  expectOrthonormal(result.left);
  expectOrthonormal(result.right);
}

/** About `perRow` random entries in each row. */
export function randomSparse(rows, cols, perRow, random, complex = false) {
  const place = () => Math.floor(((random() + 1) / 2) * cols);
  return fromEntries(
    rows,
    cols,
    range(rows * perRow).map((k) => [k % rows, place(), random(), complex ? random() : 0]),
  );
}

/** Every third case, from one that depends on `turn`, so that problems share a list. With RUNS set, all of them. */
export const share = (cases, turn) =>
  cases.filter((_, j) => process.env.RUNS || (j + turn) % Math.min(3, cases.length) === 0);
