import { dense, eigh, eigvalsh, gaussQuadrature, realRoots, toRows, tridiagonal } from 'eigensolve';
import { EVD } from 'ml-matrix';
import { seededRandom } from '../../src/core/random.js';
import { importBundled } from '../bundle.js';
import { callEmlapack } from '../emlapack.js';
import { type Timing, measure, report, reportFigure } from '../harness.js';
import { measureNative } from '../native.js';
import { inNewProcess } from '../process.js';
import type * as Product from '../product.js';
import { legendre } from '../tridiagonal-problems.js';

const errorUnit = 'ε‖A‖';
const random = seededRandom(1);

/** Symmetric, or skew-symmetric if `mirror` is −1. */
function randomEntries(n: number, mirror = 1): Float64Array {
  const a = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < (mirror > 0 ? i + 1 : i); j++) a[j * n + i] = mirror * (a[i * n + j] = random());
  }
  return a;
}

const square = (n: number, a: Float64Array) => dense(a, { rows: n, cols: n });

/** Judges values by their largest distance from a reference. */
function judgeBy(reference: Float64Array): (values: ArrayLike<number>) => number {
  const norm = Math.max(...reference.map(Math.abs));
  return (values) => Math.max(...reference.map((x, k) => Math.abs(x - values[k]))) / norm / Number.EPSILON;
}

function emlapack(n: number, a: Float64Array): Float64Array {
  const [values, work] = [new Float64Array(n), new Float64Array(70 * n)];
  callEmlapack('dsyev', 'V', 'L', n, a.slice(), n, values, work, work.length);
  return values;
}

/** Reversing the entries keeps the spectrum and changes every rounding, so the reference favours no solver. */
const reversed = (a: Float64Array): Float64Array => a.slice().reverse();
const BY_BISECTION = { method: 'bisection' } as const;

for (const n of [10, 50, 200, 500, 1000]) {
  const a = randomEntries(n);
  const rows = toRows(square(n, a));
  const reference = eigvalsh(square(n, reversed(a)), BY_BISECTION);
  const errorOf = judgeBy(reference);
  const native = (call: string, answer?: string): Timing | undefined =>
    measureNative({ inputs: { a }, setup: `a = a.reshape(${n}, ${n})`, call, answer }, errorOf);
  report({
    job: `eigh of rows, n = ${n}`,
    errorUnit,
    ours: measure(() => eigh(rows).values, errorOf),
    peers: {
      'native dsyevd': native('np.linalg.eigh(a)', 'result[0]'),
      ...(n <= 500 && {
        emlapack: measure(() => emlapack(n, a), errorOf),
        'ml-matrix': measure(() => new EVD(rows, { assumeSymmetric: true }).realEigenvalues, errorOf),
      }),
    },
    floors: {
      ...((n === 200 || n === 1000) && { 'native dsyevd': 0.6 }),
      ...(n >= 200 && { emlapack: 1.5, 'ml-matrix': 7 }),
    },
  });
  if (n < 1000) continue;
  report({
    job: `eigvalsh of rows, n = ${n}`,
    errorUnit,
    ours: measure(() => eigvalsh(rows), errorOf),
    peers: { 'native dsyevd': native('np.linalg.eigvalsh(a)') },
    floors: { 'native dsyevd': 0.45 },
  });
  const tenLowest = judgeBy(reference.slice(0, 10));
  report({
    job: `10 lowest pairs, n = ${n}`,
    errorUnit,
    ours: measure(() => eigh(rows, { lowest: 10 }).values, tenLowest),
  });
}

for (const n of [2, 3, 4]) {
  const batch = Array.from({ length: 1000 }, () => toRows(square(n, randomEntries(n))));
  const judges = batch.map((rows) => judgeBy(eigvalsh(rows, BY_BISECTION)));
  const race = (solve: (rows: number[][]) => ArrayLike<number>): Timing =>
    measure(
      () => batch.map(solve),
      (answers) => Math.max(...answers.map((values, k) => judges[k](values))),
    );
  report({
    job: `eigh of ${n}×${n} rows, 1000 calls`,
    errorUnit,
    ours: race((rows) => eigh(rows).values),
    peers: { 'ml-matrix': race((rows) => new EVD(rows, { assumeSymmetric: true }).realEigenvalues) },
    floors: n === 3 ? { 'ml-matrix': 1 } : {},
  });
}

{
  const n = 500;
  const [re, im] = [randomEntries(n), randomEntries(n, -1)];
  const b = randomEntries(n).map((x, k) => (k % (n + 1) ? x : 50));
  const setup = `re, im, b = (x.reshape(${n}, ${n}) for x in (re, im, b)); h = re + 1j * im`;
  type Arrange = (entries: Float64Array) => Float64Array;
  const complex = (arrange: Arrange) =>
    [dense({ re: arrange(re), im: arrange(im) }, { rows: n, cols: n }), {}] as const;
  const pencil = (arrange: Arrange) => [square(n, arrange(re)), { b: square(n, arrange(b)) }] as const;
  const jobs = [
    ['complex', complex, 'zheevd', 'np.linalg.eigh(h)'],
    ['with b', pencil, 'dsygvd', 'sl.eigh(re, b, check_finite=False)'],
  ] as const;
  for (const [kind, problem, routine, call] of jobs) {
    const [[a, options], [twin, twinOptions]] = [problem((entries) => entries), problem(reversed)];
    const errorOf = judgeBy(eigvalsh(twin, { ...twinOptions, ...BY_BISECTION }));
    report({
      job: `eigh, ${kind}, n = ${n}`,
      errorUnit,
      ours: measure(() => eigh(a, options).values, errorOf),
      peers: {
        [`native ${routine}`]: measureNative({ inputs: { re, im, b }, setup, call, answer: 'result[0]' }, errorOf),
      },
    });
  }
}

{
  const product = await importBundled<typeof Product>('product.ts');
  const n = 1000;
  const a = randomEntries(n);
  // The trace of the square of a symmetric matrix is the sum of its squared entries.
  const squares = a.reduce((sum, x) => sum + x * x, 0);
  const errorOf = (c: Float64Array): number =>
    Math.abs(c.reduce((sum, x, k) => (k % (n + 1) ? sum : sum + x), 0) / squares - 1);
  const withRate = (timing: Timing): Timing => ({
    ...timing,
    note: `${((2 * n ** 3) / 1e6 / timing.ms).toFixed(1)} GFlop/s`,
  });
  const native = measureNative({ inputs: { a }, setup: `a = a.reshape(${n}, ${n})`, call: 'a @ a' }, errorOf);
  report({
    job: `matrix product, n = ${n}`,
    errorUnit: 'parts of the trace',
    ours: withRate(measure(() => product.square(n, a), errorOf)),
    peers: { 'native dgemm': native && withRate(native) },
  });
}

const { diag, offDiag } = legendre(1e4);
report({
  job: 'gaussQuadrature, Legendre, n = 10000',
  errorUnit: 'the integral of x²',
  ours: measure(
    () => gaussQuadrature(tridiagonal(diag, offDiag), 2),
    ({ nodes, weights }) => Math.abs(weights.reduce((sum, w, k) => sum + w * nodes[k] ** 2, 0) - 2 / 3),
  ),
});

for (const degree of [20, 100]) {
  const coefficients = Array.from({ length: degree + 1 }, random);
  report({ job: `realRoots, random, degree ${degree}`, ours: measure(() => realRoots(coefficients)) });
}

// `a` is symmetric only up to rounding, which is the dearer case.
for (const [kind, n, call, allowed] of [
  ['real', 1500, 'eigh(a)', 5],
  ['real with b', 1500, 'eigh(a, { b })', 6],
  ['complex', 1500, 'eigh({ re: a, im })', 10],
] as const) {
  const [peak, kept] = inNewProcess(`
    import { setTimeout } from 'node:timers/promises';
    import { setFlagsFromString } from 'node:v8';
    import { runInNewContext } from 'node:vm';
    import { eigh } from 'eigensolve';
    setFlagsFromString('--expose-gc');
    const table = (entry) => Array.from({ length: ${n} }, (_, i) => new Float64Array(${n}).map((_, j) => entry(i, j)));
    const [a, im] = [table((i, j) => Math.sin(i * j) + 1e-15 * Math.sign(i - j)), table((i, j) => Math.sin(i * i - j * j))];
    const b = table((i, j) => (i === j ? ${n} : Math.cos(i * j)));
    const before = process.memoryUsage();
    ${call};
    const peak = 1024 * process.resourceUsage().maxRSS;
    for (let k = 0; k < 3; k++) await setTimeout(100, runInNewContext('gc')());
    console.log(peak - before.rss, process.memoryUsage().external - before.external, [a, b, im].length);`)
    .split(' ')
    .map((bytes) => (Math.max(0, Number(bytes)) / 8 / n / n).toFixed(1));
  reportFigure(
    `memory of eigh, ${kind} rows, n = ${n}`,
    `${peak}n² doubles at the peak (at most ${allowed}n² wanted), ${kept}n² still held afterwards`,
  );
}
