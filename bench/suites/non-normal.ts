// Pseudospectra, least squares and damped modes beside NumPy and SciPy.
import { banded, dense, lstsq, polyeig, pseudospectrum, toRows, tridiagonal } from 'eigensolve';
import { seededRandom } from '../../src/core/random.js';
import { measure, report } from '../harness.js';
import { measureNative } from '../native.js';

const listOf = (length: number, entry: (k: number) => number) => Float64Array.from({ length }, (_, k) => entry(k));
const filled = (length: number, x: number) => new Float64Array(length).fill(x);
const spaced = (low: number, high: number) => listOf(100, (k) => low + ((high - low) * k) / 99);

const n = 200;
const random = seededRandom(n);
const scattered = dense(
  listOf(n * n, () => random() * Math.sqrt(3 / n)),
  { rows: n, cols: n },
);
const grcar = banded(
  filled(n, 1),
  [filled(n - 1, -1)],
  [1, 2, 3].map((k) => filled(n - k, 1)),
);
/** NumPy takes every 101st point, which is the diagonal of the grid. */
const SAMPLED = 101;
for (const [name, a, re, im] of [
  ['random', scattered, spaced(-1.5, 1.5), spaced(-1.5, 1.5)],
  ['random, off the axis', scattered, spaced(-1.5, 1.5), spaced(0, 1.5)],
  ['Grcar', grcar, spaced(-1, 3), spaced(-3.5, 3.5)],
] as const) {
  let exact: Float64Array | undefined;
  const sample = measureNative(
    {
      inputs: { data: toRows(a).flatMap((row) => [...row]), re, im },
      setup: `a = data.reshape(${n}, ${n})`,
      call: `[np.linalg.svd(a - z * np.eye(${n}), compute_uv=False)[-1] for z in re + 1j * im]`,
    },
    (values) => ((exact = values), 0),
  );
  report({
    job: `pseudospectrum, 100×100 points, ${name}, n = ${n}`,
    errorUnit: 'σ + 1e-10, on the diagonal of the grid',
    ours: measure(
      () => pseudospectrum(a, { re, im }).data,
      exact && ((found) => Math.max(...(exact ?? []).map((x, k) => Math.abs(found[SAMPLED * k] - x) / (x + 1e-10)))),
    ),
    peers: { 'NumPy SVDs': sample && { ms: 100 * sample.ms, note: 'from 100 points' } },
    floors: { 'NumPy SVDs': 10 },
  });
}

const [rows, cols] = [100_000, 50];
const data = listOf(rows * cols, random);
const sums = listOf(rows, (i) => data.subarray(i * cols, (i + 1) * cols).reduce((sum, x) => sum + x));
const fromOnes = (x: Float64Array): number => Math.max(...x.map((y) => Math.abs(y - 1))) / Number.EPSILON;
report({
  job: 'lstsq, 100,000×50',
  errorUnit: 'ε',
  ours: measure(() => lstsq(dense(data, { rows, cols }), sums).solution, fromOnes),
  peers: {
    'numpy.linalg.lstsq': measureNative(
      { inputs: { data, sums }, call: `np.linalg.lstsq(data.reshape(${rows}, ${cols}), sums, rcond=None)[0]` },
      fromOnes,
    ),
  },
  floors: { 'numpy.linalg.lstsq': 0.6 },
});

const [masses, damping] = [20_000, 1e-5];
const toeplitz = (diag: number, off: number) => tridiagonal(filled(masses, diag), filled(masses - 1, off));
const chain = [toeplitz(2, -1), toeplitz(damping, 0), toeplitz(1, 0)];
const second = Math.sqrt(4 * Math.sin(Math.PI / (masses + 1)) ** 2 - damping ** 2 / 4);
const frequencyError = (im: Float64Array): number => Math.abs(Math.max(...im) / second - 1);
report({
  job: 'polyeig, 4 damped modes of a chain of 20,000',
  errorUnit: 'the second frequency',
  ours: measure(() => polyeig(chain, { nearest: 4, to: 0 }).values.im, frequencyError),
  peers: {
    'SciPy eigs, linearised': measureNative(
      {
        inputs: {},
        setup: [
          `i = sp.identity(${masses})`,
          `k = sp.diags([-1., 2., -1.], [-1, 0, 1], shape=i.shape)`,
          `a = sp.bmat([[None, i], [-k, -${damping} * i]], format='csc')`,
          `b = sp.block_diag([i, i], format='csc')`,
        ].join('\n'),
        call: 'spl.eigs(a, 4, b, sigma=0)[0].imag',
      },
      frequencyError,
    ),
  },
  floors: { 'SciPy eigs, linearised': 1 },
});
