// Nonsymmetric matrices and pencils beside native LAPACK, emlapack and ml-matrix.
import { type ComplexArray, dense, eig, eigvals, qz, toRows } from 'eigensolve';
import { EVD } from 'ml-matrix';
import { seededRandom } from '../../src/core/random.js';
import { callEmlapack } from '../emlapack.js';
import { type Timing, measure, report, reportFigure } from '../harness.js';
import { measureNative } from '../native.js';
import { inNewProcess } from '../process.js';

const EPS = Number.EPSILON;
const RESIDUAL = 'n·ε·‖A‖, the residual of the last pair';

function randomSquare(n: number, seed = n) {
  return dense(Float64Array.from({ length: n * n }, seededRandom(seed)), { rows: n, cols: n });
}
type Square = ReturnType<typeof randomSquare>;
type List = ArrayLike<number>;

const squares = (list: Float64Array): number => list.reduce((sum, x) => sum + x * x, 0);
const inPython = (name: string, n: number): string => `${name} = np.asfortranarray(${name}.reshape(${n}, ${n}))\n`;

/** ‖Ax − λx‖/‖x‖ for λ = re + i·im and x = u + i·v, with the root mean square of the row lengths for ‖A‖. */
function residual({ rows: n, data }: Square, re: number, im: number, u: List, v: List): number {
  let [error, length] = [0, 0];
  for (let i = 0; i < n; i++) {
    let [real, imaginary] = [im * v[i] - re * u[i], -im * u[i] - re * v[i]];
    for (let j = 0; j < n; j++) {
      real += data[i * n + j] * u[j];
      imaginary += data[i * n + j] * v[j];
    }
    error += real * real + imaginary * imaginary;
    length += u[i] * u[i] + v[i] * v[i];
  }
  return Math.sqrt(error / length / (squares(data) / n)) / (n * EPS);
}

/** The same for real columns, of which the last two hold the parts of a vector if the last value is complex. */
function packedResidual(a: Square, re: List, im: List, columnAt: (k: number) => List): number {
  const k = im[a.rows - 1] === 0 ? a.rows - 1 : a.rows - 2;
  return residual(a, re[k], im[k], columnAt(k), im[k] === 0 ? new Float64Array(a.rows) : columnAt(k + 1));
}

function ours(a: Square, given: Square | number[][] = a): Timing {
  const k = a.rows - 1;
  return measure(
    () => eig(given),
    ({ values, vectors }) => residual(a, values.re[k], values.im[k], vectors[k].re, vectors[k].im),
  );
}

function native(a: Square): Timing | undefined {
  const answer = '(lambda w, x: np.r_[w.real, w.imag, x.real, x.imag])(result[0][-1], result[1][:, -1])';
  return measureNative(
    { inputs: { a: a.data }, setup: inPython('a', a.rows), call: 'np.linalg.eig(a)', answer },
    (flat) => residual(a, flat[0], flat[1], flat.subarray(2), flat.subarray(2 + a.rows)),
  );
}

function emlapack(a: Square): Timing {
  const n = a.rows;
  const byColumns = dense(a.data, { rows: n, cols: n, order: 'column' }).data;
  const [re, im, unused, x, work] = [n, n, 1, n * n, 80 * n].map((length) => new Float64Array(length));
  return measure(
    () => callEmlapack('dgeev', 'N', 'V', n, byColumns.slice(), n, re, im, unused, 1, x, n, work, work.length),
    () => packedResidual(a, re, im, (k) => x.subarray(k * n)),
  );
}

function mlMatrix(a: Square): Timing {
  const rows = toRows(a);
  return measure(
    () => {
      const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EVD(rows);
      return { re: realEigenvalues, im: imaginaryEigenvalues, x: eigenvectorMatrix };
    },
    ({ re, im, x }) => packedResidual(a, re, im, (k) => x.getColumn(k)),
  );
}

const [tiny, small, medium, large] = [4, 200, 500, 1000].map((n) => randomSquare(n));
report({
  job: 'eig, 4×4, from an array of rows',
  errorUnit: RESIDUAL,
  ours: ours(tiny, toRows(tiny)),
  peers: { 'ml-matrix': mlMatrix(tiny) },
  floors: { 'ml-matrix': 1 },
});
report({
  job: 'eig, n = 200',
  errorUnit: RESIDUAL,
  ours: ours(small),
  peers: { 'native dgeev': native(small), 'emlapack dgeev': emlapack(small), 'ml-matrix': mlMatrix(small) },
  floors: { 'emlapack dgeev': 1.5, 'ml-matrix': 3 },
});
report({
  job: 'eig, n = 500',
  errorUnit: RESIDUAL,
  ours: ours(medium),
  peers: { 'native dgeev': native(medium) },
  floors: { 'native dgeev': 0.6 },
});

/** The squared eigenvalues add up to the trace of A². */
function traceError({ re, im }: ComplexArray): number {
  const { rows: n, data } = large;
  const trace = data.reduce((sum, x, k) => sum + x * data[(k % n) * n + Math.floor(k / n)], 0);
  return Math.abs(squares(re) - squares(im) - trace) / (EPS * squares(data));
}
report({
  job: 'eigvals, n = 1000',
  errorUnit: 'ε·Σa², of the sum of squared values',
  ours: measure(() => eigvals(large), traceError),
  peers: {
    'native dgeev': measureNative(
      {
        inputs: { a: large.data },
        setup: inPython('a', 1000),
        call: 'np.linalg.eigvals(a)',
        answer: '[result.real, result.imag]',
      },
      (flat) => traceError({ re: flat.subarray(0, 1000), im: flat.subarray(1000) }),
    ),
  },
  floors: { 'native dgeev': 0.4 },
});

const [a, b] = [randomSquare(300, 1), randomSquare(300, 2)];
/** ‖A·z − Q·s‖ for the last columns of Z and S; all three factors go by rows. */
function factorError(s: Float64Array, q: Float64Array, z: Float64Array): number {
  const n = a.rows;
  const gaps = new Float64Array(n);
  a.data.forEach((x, k) => {
    const last = (k % n) * n + n - 1;
    gaps[Math.floor(k / n)] += x * z[last] - q[k] * s[last];
  });
  return Math.sqrt(squares(gaps) / (squares(a.data) / n)) / (n * EPS);
}
report({
  job: 'qz, n = 300',
  errorUnit: 'n·ε·‖A‖, in the last column of A·Z − Q·S',
  ours: measure(
    () => qz(a, b),
    ({ s, q, z }) => factorError(s.data, q.data, z.data),
  ),
  peers: {
    'native dgges': measureNative(
      {
        inputs: { a: a.data, b: b.data },
        setup: inPython('a', 300) + inPython('b', 300),
        call: 'sl.qz(a, b, check_finite=False)',
        answer: '[result[k] for k in (0, 2, 3)]',
      },
      (flat) => factorError(flat, flat.subarray(a.data.length), flat.subarray(2 * a.data.length)),
    ),
  },
});

const memoryProbe = `
  import { dense, eig } from 'eigensolve';
  function square(n) {
    const data = new Float64Array(n * n);
    for (let k = 0; k < n * n; k++) data[k] = Math.sin(k * k * k);
    return dense(data, { rows: n, cols: n });
  }
  const a = square(1200);
  eig(square(150));
  const before = process.memoryUsage.rss();
  eig(a);
  console.log((1024 * process.resourceUsage().maxRSS - before) / a.data.byteLength);`;
const matrices = Number(inNewProcess(memoryProbe));
reportFigure(
  'memory of eig, n = 1200',
  `${matrices.toFixed(1)}·n² doubles at the peak, result included; the limit is 6: ${matrices <= 6 ? 'met' : 'MISSED'}`,
);
