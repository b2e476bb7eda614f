// The peak memory of a call, result included, and the time to start. Each figure comes from a new process.
import { isChosen, reportFigure } from '../harness.js';
import { inNewProcess, startupMs } from '../process.js';
import { duration } from '../words.js';

/** `prepare` makes the input of size `n` and returns the call. A small one runs first, to leave the compiler out. */
function reportPeak(job: string, n: number, inputBytes: number, prepare: string): void {
  if (!isChosen(job)) return;
  const peak = inNewProcess(`
    import { dense, eig, eigh, eigvals, eigvalsh, svd, tridiagonal } from 'eigensolve';
    const list = (length, entry) => new Float64Array(length).map((_, k) => entry(k));
    const scattered = (length, seed) => list(length, (k) => Math.sin(seed * k * k + 1));
    const square = (n, entry) => dense(list(n * n, (k) => entry(Math.floor(k / n), k % n)), { rows: n, cols: n });
    const prepare = (n) => { ${prepare} };
    prepare(150)();
    const solve = prepare(${n});
    const before = process.memoryUsage.rss();
    solve();
    console.log(String(1024 * process.resourceUsage().maxRSS - before));`);
  const megabytes = (bytes: number) => `${Number((bytes / 1e6).toPrecision(2))} MB`;
  reportFigure(job, `${megabytes(Number(peak))} at the peak, beside an input of ${megabytes(inputBytes)}`);
}

const SYMMETRIC = 'const a = square(n, (i, j) => Math.sin(i * j));';
const MASS = 'const b = square(n, (i, j) => (i === j ? n : Math.cos(i * j)));';

reportPeak(
  'all values, tridiagonal, n = 300,000',
  3e5,
  16 * 3e5,
  'const t = tridiagonal(list(n, () => 2), list(n - 1, () => -1)); return () => eigvalsh(t);',
);
reportPeak(
  'all values, unsymmetric tridiagonal, n = 8000',
  8000,
  24 * 8000,
  'const t = tridiagonal(scattered(n, 1), scattered(n - 1, 2), scattered(n - 1, 3)); return () => eigvals(t);',
);
reportPeak('eigh, n = 1500', 1500, 8 * 1500 ** 2, `${SYMMETRIC} return () => eigh(a);`);
reportPeak('eigh with b, n = 1500', 1500, 16 * 1500 ** 2, `${SYMMETRIC} ${MASS} return () => eigh(a, { b });`);
reportPeak(
  'eig, n = 1200',
  1200,
  8 * 1200 ** 2,
  'const a = square(n, (i, j) => Math.sin((i * n + j) ** 3)); return () => eig(a);',
);
reportPeak(
  'svd, 100,000×50',
  1e5,
  8 * 5e6,
  'const a = dense(scattered(50 * n, 1), { rows: n, cols: 50 }); return () => svd(a);',
);

const START = 'import and first solve, in Node';
if (isChosen(START)) {
  const ms = startupMs("import { eigvalsh, tridiagonal } from 'eigensolve'; eigvalsh(tridiagonal([2, 2, 2], [1, 1]));");
  reportFigure(START, `${duration(ms, 2)} more than an empty script`);
}
