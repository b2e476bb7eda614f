// The singular value decomposition beside native LAPACK, emlapack and ml-matrix.
import { banded, cond, dense, norm, svd, svdvals } from 'eigensolve';
import { SVD } from 'ml-matrix';
import { seededRandom } from '../../src/core/random.js';
import { callEmlapack } from '../emlapack.js';
import { type Timing, measure, report, reportFigure } from '../harness.js';
import { measureNative } from '../native.js';
import { inNewProcess } from '../process.js';

const EPS = Number.EPSILON;
const errorUnit = 'max(rows, cols)·ε·σ₁, the residual of the first, middle and last triplets';

/** `data` goes by rows, and rows ≥ cols. */
interface Table {
  rows: number;
  cols: number;
  data: Float64Array;
}
type Triplet = [value: number, left: ArrayLike<number>, right: ArrayLike<number>];

function randomTable(rows: number, cols: number): Table {
  return { rows, cols, data: Float64Array.from({ length: rows * cols }, seededRandom(rows)) };
}

const judged = ({ cols }: Table): number[] => [0, cols >> 1, cols - 1];

function residual(table: Table, tripletAt: (k: number) => Triplet): number {
  const { rows, cols, data } = table;
  const errors = judged(table).map((k) => {
    const [value, left, right] = tripletAt(k);
    let squares = 0;
    for (let i = 0; i < rows; i++) {
      let entry = -value * left[i];
      for (let j = 0; j < cols; j++) entry += data[i * cols + j] * right[j];
      squares += entry * entry;
    }
    return Math.sqrt(squares);
  });
  return Math.max(...errors) / (rows * EPS * tripletAt(0)[0]);
}

function ours(table: Table): Timing {
  const a = dense(table.data, { rows: table.rows, cols: table.cols });
  return measure(
    () => svd(a),
    ({ values, left, right }) => residual(table, (k) => [values[k], left[k], right[k]]),
  );
}

function nativeOn({ rows, cols, data }: Table, options: string) {
  const setup = `a = np.asfortranarray(data.reshape(${rows}, ${cols}))`;
  return { inputs: { data }, setup, call: `sl.svd(a, ${options}, check_finite=False, lapack_driver='gesdd')` };
}

function native(table: Table): Timing | undefined {
  const length = 1 + table.rows + table.cols;
  const answer = `[np.r_[result[1][k], result[0][:, k], result[2][k]] for k in (${judged(table)})]`;
  return measureNative({ ...nativeOn(table, 'full_matrices=False'), answer }, (flat) =>
    residual(table, (k) => {
      const triplet = flat.subarray(length * judged(table).indexOf(k));
      return [triplet[0], triplet.subarray(1), triplet.subarray(1 + table.rows)];
    }),
  );
}

/** LAPACK reads the square table as its transpose, so its two sides change places. */
function emlapack(table: Table): Timing {
  const n = table.cols;
  const [values, u, vt, work] = [n, n * n, n * n, 80 * n].map((length) => new Float64Array(length));
  return measure(
    () => callEmlapack('dgesvd', 'S', 'S', n, n, table.data.slice(), n, values, u, n, vt, n, work, work.length),
    () => residual(table, (k) => [values[k], values.map((_, i) => vt[i * n + k]), u.subarray(k * n)]),
  );
}

function mlMatrix(table: Table): Timing {
  const { rows, cols, data } = table;
  const a = Array.from({ length: rows }, (_, i) => Array.from(data.subarray(i * cols, (i + 1) * cols)));
  return measure(
    () => new SVD(a),
    (result) =>
      residual(table, (k) => [
        result.diagonal[k],
        result.leftSingularVectors.getColumn(k),
        result.rightSingularVectors.getColumn(k),
      ]),
  );
}

const [small, large, long] = [randomTable(200, 200), randomTable(500, 500), randomTable(100_000, 50)];
report({
  job: 'svd, 200×200',
  errorUnit,
  ours: ours(small),
  peers: { 'native dgesdd': native(small), 'emlapack dgesvd': emlapack(small), 'ml-matrix': mlMatrix(small) },
  floors: { 'emlapack dgesvd': 1.5, 'ml-matrix': 7 },
});
report({
  job: 'svd, 500×500',
  errorUnit,
  ours: ours(large),
  peers: { 'native dgesdd': native(large) },
  floors: { 'native dgesdd': 0.6 },
});

/** The squared singular values add up to the squared entries. */
function squaresError(values: Float64Array): number {
  const squares = (list: Float64Array): number => list.reduce((sum, x) => sum + x * x, 0);
  return Math.abs(squares(values) / squares(large.data) - 1) / (large.rows * EPS);
}
report({
  job: 'svdvals, 500×500',
  errorUnit: 'n·ε, of the sum of squares',
  ours: measure(() => svdvals(dense(large.data, { rows: 500, cols: 500 })), squaresError),
  peers: { 'native dgesdd': measureNative(nativeOn(large, 'compute_uv=False'), squaresError) },
});
report({ job: 'svd, 100,000×50', errorUnit, ours: ours(long), peers: { 'native dgesdd': native(long) } });

const memoryProbe = `
  import { dense, svd } from 'eigensolve';
  const data = new Float64Array(5e6).map((_, k) => Math.sin(k * k));
  const before = process.memoryUsage.rss();
  svd(dense(data, { rows: 100000, cols: 50 }));
  console.log(1024 * process.resourceUsage().maxRSS - before);`;
const bytes = Number(inNewProcess(memoryProbe));
reportFigure(
  'memory of svd, 100,000×50',
  `${Math.round(bytes / 1e6)} MB at the peak, result included; the table takes 40 MB`,
);

/** The bidiagonal matrix of ones has closed forms. */
const ones = (n: number) => banded(new Float64Array(n).fill(1), [], [new Float64Array(n - 1).fill(1)]);
const valueOfOnes = (n: number, k: number): number => 2 * Math.sin(((2 * (n - k) - 1) * Math.PI) / (4 * n + 2));
const relativeError = (n: number, found: number, exact: number): number => Math.abs(found / exact - 1) / (n * EPS);
const [medium, million] = [ones(4000), ones(1e6)];
report({
  job: 'svdvals, bidiagonal of order 4000',
  errorUnit: 'n·ε of each value',
  ours: measure(
    () => svdvals(medium),
    (values) => Math.max(...values.map((x, k) => relativeError(4000, x, valueOfOnes(4000, k)))),
  ),
});
report({
  job: 'norm, bidiagonal of order 10⁶',
  errorUnit: 'n·ε',
  ours: measure(
    () => norm(million),
    (found) => relativeError(1e6, found, valueOfOnes(1e6, 0)),
  ),
});
report({
  job: 'cond, bidiagonal of order 10⁶',
  errorUnit: 'n·ε',
  ours: measure(
    () => cond(million),
    (found) => relativeError(1e6, found, valueOfOnes(1e6, 0) / valueOfOnes(1e6, 1e6 - 1)),
  ),
});
