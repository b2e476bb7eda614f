import {
  type ComplexArray,
  banded,
  dense,
  eigvals,
  eigvalsh,
  enclose,
  refine,
  toRows,
  track,
  tridiagonal,
} from 'eigensolve';
import { seededRandom } from '../../src/core/random.js';
import { measure, report, reportFigure } from '../harness.js';
import { measureNative } from '../native.js';
import { inNewProcess } from '../process.js';

const SPLIT = { method: 'split-and-merge' } as const;
const QR = { method: 'qr' } as const;
const errorUnit = 'the distance from the values of our QR';
const random = seededRandom(1);
const list = (length: number): Float64Array => Float64Array.from({ length }, random);

/** The farthest that a value of either spectrum is from all of the other. */
function distanceTo(reference: ComplexArray): (values: ComplexArray) => number {
  const farthest = (p: ComplexArray, q: ComplexArray): number =>
    Math.max(
      ...p.re.map((x, k) => Math.sqrt(Math.min(...q.re.map((y, j) => (x - y) ** 2 + (p.im[k] - q.im[j]) ** 2)))),
    );
  return (values) => Math.max(farthest(values, reference), farthest(reference, values));
}

/** A random band, with `change` times a fixed random vector added to its diagonal. */
function randomBand(n: number, lower: number, upper: number) {
  const side = (count: number): Float64Array[] => Array.from({ length: count }, (_, k) => list(n - k - 1));
  const [diag, direction, below, above] = [list(n), list(n), side(lower), side(upper)];
  return (change = 0) =>
    banded(
      diag.map((x, k) => x + change * direction[k]),
      below,
      above,
    );
}

for (const [name, n, width] of [
  ['tridiagonal', 2000, 1],
  ['pentadiagonal', 1000, 2],
] as const) {
  const family = randomBand(n, width, width);
  const a = family();
  let fromLapack: ComplexArray | undefined;
  const native = measureNative(
    {
      inputs: { a: toRows(a).flat() },
      setup: `a = a.reshape(${n}, ${n})`,
      call: 'np.linalg.eigvals(a)',
      answer: '[result.real, result.imag]',
    },
    (parts) => ((fromLapack = { re: parts.slice(0, n), im: parts.slice(n) }), 0),
  );
  const errorOf = distanceTo(fromLapack ?? eigvals(a, QR));
  const cold = measure(() => eigvals(a), errorOf);
  const job = `random unsymmetric ${name}, n = ${n}`;
  const floors = width === 1 ? { 'native dense eigvals': 5 } : {};
  report({
    job,
    errorUnit: 'the distance from the values of dense QR',
    ours: cold,
    peers: { 'native dense eigvals': native },
    floors,
  });
  for (const change of [1e-2, 1e-8]) {
    const guess = eigvals(family(change));
    report({
      job: `${job}, warm from a change of ${change}`,
      ours: measure(() => eigvals(a, { guess }), errorOf),
      peers: { 'cold start': cold },
    });
  }
}

const peak = (n: number): number =>
  Number(
    inNewProcess(`
      import { eigvals, tridiagonal } from 'eigensolve';
      const list = (length, seed) => Float64Array.from({ length }, (_, k) => Math.sin(seed * k * k + 1));
      const solve = (n) => eigvals(tridiagonal(list(n, 1), list(n - 1, 2), list(n - 1, 3)));
      solve(300);
      const before = process.memoryUsage.rss();
      solve(${n});
      console.log(1024 * process.resourceUsage().maxRSS - before);`),
  );
for (const n of [2000, 8000]) {
  reportFigure(
    `peak memory, unsymmetric tridiagonal, n = ${n}`,
    `${(peak(n) / 1e6).toFixed(1)} MB more; the dense matrix alone has ${(8 * n * n) / 1e6} MB`,
  );
}

for (const n of [100, 300, 1000]) {
  const [entries, direction] = [list(n * n), list(n * n)];
  const hessenberg = (change: number) =>
    dense(
      entries.map((x, k) => (Math.floor(k / n) > (k % n) + 1 ? 0 : x + change * direction[k])),
      { rows: n, cols: n },
    );
  const [a, guess] = [hessenberg(0), eigvals(hessenberg(1e-8))];
  const errorOf = distanceTo(eigvals(a, QR));
  const [cold, qr] = [SPLIT, QR].map((options) => measure(() => eigvals(a, options), errorOf));
  const job = `split-and-merge, random Hessenberg, n = ${n}`;
  report({ job, errorUnit, ours: cold, peers: { 'our QR': qr } });
  report({
    job: `${job}, warm from a change of 1e-8`,
    ours: measure(() => eigvals(a, { ...SPLIT, guess }), errorOf),
    peers: { 'cold start': cold, 'our QR': qr },
  });
}

const size = 100_000;
const [diag, direction, first, second] = [list(size), list(size), list(size - 1), list(size - 2)];
for (const [name, sides] of [
  ['tridiagonal', [first]],
  ['pentadiagonal', [first, second]],
] as const) {
  const a = banded(diag, [...sides]);
  const truth = eigvalsh(a, { lowest: 20 });
  const errorOf = (values: Float64Array): number => Math.max(...values.map((x, k) => Math.abs(x - truth[k])));
  const guess = eigvalsh(
    banded(
      diag.map((x, k) => x + 1e-6 * direction[k]),
      [...sides],
    ),
    { lowest: 20 },
  );
  report({
    job: `20 lowest, symmetric ${name}, n = ${size}, warm from a change of 1e-6`,
    ours: measure(() => eigvalsh(a, { lowest: 20, guess }), errorOf),
    peers: { 'cold start': measure(() => eigvalsh(a, { lowest: 20 }), errorOf) },
  });
}

const t = tridiagonal(diag, first);
const [lowest] = eigvalsh(t, { lowest: 1 });
report({
  job: `refine, tridiagonal, n = ${size}`,
  errorUnit: 'the residual',
  ours: measure(
    () => refine(t, { value: lowest - 1e-6 }),
    ({ residual }) => residual,
  ),
});
report({
  job: `enclose the 10 lowest, n = ${size}`,
  errorUnit: 'the widest interval',
  ours: measure(
    () => enclose(t, { lowest: 10 }),
    ({ low, high }) => Math.max(...high.map((x, k) => x - low[k])),
  ),
});

const moving = randomBand(30, 29, 29);
let solves = 0;
const followed = measure(
  () => ((solves = 0), track((s) => (solves++, moving(s)), [0, 0.5, 1])),
  ({ paths }) =>
    distanceTo(eigvals(moving(1), QR))({
      re: Float64Array.from(paths, ({ re }) => re[2]),
      im: Float64Array.from(paths, ({ im }) => im[2]),
    }),
);
report({
  job: 'track all branches of a dense matrix, n = 30',
  errorUnit,
  ours: { ...followed, note: `${solves} solves` },
});
