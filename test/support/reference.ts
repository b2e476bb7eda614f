// Plain dense arithmetic that shares no code with the library, for judging its answers.
// A reference matrix is { rows, cols, re, im }, by rows, with `im` null if it is real.
import { dense, toRows } from 'eigensolve';
import { seededRandom } from '../../src/core/random.js';
import { EPS } from './expect.js';

export { seededRandom };

/** `entry(i, j)` gives a number or [re, im]. */
export function build(rows, cols, entry) {
  const re = new Float64Array(rows * cols);
  let im = null;
  for (let k = 0; k < rows * cols; k++) {
    const value = entry(Math.floor(k / cols), k % cols);
    re[k] = typeof value === 'number' ? value : value[0];
    if (typeof value !== 'number') (im ??= new Float64Array(rows * cols))[k] = value[1];
  }
  return { rows, cols, re, im };
}

const at = (a, i, j, sign = 1) => (a.im ? [a.re[i * a.cols + j], sign * a.im[i * a.cols + j]] : a.re[i * a.cols + j]);

/** From any matrix that the library takes or returns. */
export function fromMatrix(matrix) {
  const table = toRows(matrix);
  const rows = (table.re ?? table).length;
  const cols = matrix.cols ?? (table.re ?? table)[0]?.length ?? 0;
  return build(rows, cols, (i, j) => (table.re ? [table.re[i][j], table.im[i][j]] : table[i][j]));
}

export const toMatrix = ({ rows, cols, re, im }) => dense(im ? { re, im } : re, { rows, cols });

/** The matrix whose columns are these real or { re, im } vectors. */
export const fromColumns = (vectors, rows) =>
  build(rows, vectors.length, (i, j) => (vectors[j].re ? [vectors[j].re[i], vectors[j].im[i]] : vectors[j][i]));

export const identity = (n) => build(n, n, (i, j) => +(i === j));

export function diagonal(values) {
  const n = (values.re ?? values).length;
  return build(n, n, (i, j) => (i !== j ? 0 : values.re ? [values.re[i], values.im[i]] : values[i]));
}

export const adjointOf = (a) => build(a.cols, a.rows, (i, j) => at(a, j, i, -1));
export const scaled = (a, factor) => ({
  ...a,
  re: a.re.map((x) => x * factor),
  im: a.im?.map((x) => x * factor) ?? null,
});

function addProduct(c, sign, a, b, rows, depth, cols) {
  if (!a || !b) return;
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < depth; k++) {
      const factor = sign * a[i * depth + k];
      if (factor !== 0) for (let j = 0; j < cols; j++) c[i * cols + j] += factor * b[k * cols + j];
    }
  }
}

export function times(first, ...others) {
  return others.reduce((a, b) => {
    const shape = [a.rows, a.cols, b.cols];
    const re = new Float64Array(a.rows * b.cols);
    const im = a.im || b.im ? new Float64Array(re.length) : null;
    addProduct(re, 1, a.re, b.re, ...shape);
    addProduct(re, -1, a.im, b.im, ...shape);
    addProduct(im, 1, a.re, b.im, ...shape);
    addProduct(im, 1, a.im, b.re, ...shape);
    return { rows: a.rows, cols: b.cols, re, im };
  }, first);
}

/** a + factor·b. */
export function combine(a, factor, b) {
  const plane = (x, y) => a.re.map((_, k) => (x?.[k] ?? 0) + factor * (y?.[k] ?? 0));
  return { ...a, re: plane(a.re, b.re), im: a.im || b.im ? plane(a.im, b.im) : null };
}

/** The 1-norm. */
export function normOf({ rows, cols, re, im }) {
  const sums = new Float64Array(cols);
  for (let k = 0; k < rows * cols; k++) sums[k % cols] += im ? Math.hypot(re[k], im[k]) : Math.abs(re[k]);
  return sums.reduce((largest, sum) => Math.max(largest, sum), 0);
}

export const distance = (a, b) => normOf(combine(a, -1, b));

/** LAPACK's ratio ‖A − B‖ / (‖A‖·n·ε), with `scale` for ‖A‖ if given. */
export const differenceRatio = (a, b, scale = normOf(a)) =>
  distance(a, b) / Math.max(scale, 1e-308) / (Math.max(a.rows, a.cols, 1) * EPS);

/** ‖I − QᴴBQ‖ / (n·ε). */
export const orthogonalityRatio = (q, b = null) =>
  distance(identity(q.cols), times(adjointOf(q), b ? times(b, q) : q)) / (Math.max(q.rows, 1) * EPS);

export const randomMatrix = (rows, cols, random, complex = false) =>
  build(rows, cols, () => (complex ? [random(), random()] : random()));

export const hermitianPart = (a) => combine(scaled(a, 0.5), 0.5, adjointOf(a));

/** A product of a few random reflections. */
export function randomUnitary(n, random, complex = false) {
  let q = identity(n);
  for (let k = 0; k < Math.min(n, 6); k++) {
    const v = randomMatrix(n, 1, random, complex);
    q = combine(q, -2 / times(adjointOf(v), v).re[0], times(q, v, adjointOf(v)));
  }
  return q;
}

/** Random entries in a band. */
export const randomBand = (n, lower, upper, random, complex = false) =>
  build(n, n, (i, j) => (i - j > lower || j - i > upper ? 0 : complex ? [random(), random()] : random()));

export const asComplex = (a) => ({ ...a, im: a.im ?? new Float64Array(a.re.length) });
