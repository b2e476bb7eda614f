// Times the three solvers in turn, in one thread and on the same rows, and reports after each.
import { eig, eigh } from 'eigensolve';
import * as plain from 'eigensolve/js';
import { EigenvalueDecomposition } from 'ml-matrix';

/** The best of a solver's runs counts, since the first ones wait for the optimiser. Slow solvers get fewer. */
const RUNS = 6;
const BUDGET_MS = 4000;
const WARM_UP_ORDER = 60;

/** Each gives the real parts of the values. ml-matrix always finds the vectors too, so all three do. */
const SOLVERS = [
  (a, symmetric) => (symmetric ? eigh(a).values : eig(a).values.re),
  (a, symmetric) => (symmetric ? plain.eigh(a).values : plain.eig(a).values.re),
  (a, assumeSymmetric) => new EigenvalueDecomposition(a, { assumeSymmetric }).realEigenvalues,
];

function randomRows(kind, n) {
  const a = Array.from({ length: n }, () => Array.from({ length: n }, () => 2 * Math.random() - 1));
  if (kind === 'general') return a;
  return a.map((row, i) =>
    row.map((x, j) => (kind === 'tridiagonal' && Math.abs(i - j) > 1 ? 0 : j > i ? a[j][i] : x)),
  );
}

function time(work) {
  let ms = Infinity;
  for (let run = 1, begin = performance.now(); ; run++) {
    // A browser's clock may tick only once a millisecond, so quick work is timed in runs of several.
    const start = performance.now();
    let [calls, values] = [0, undefined];
    for (; calls === 0 || performance.now() - start < 20; calls++) values = work();
    ms = Math.min(ms, (performance.now() - start) / calls);
    if (run === RUNS || performance.now() - begin > BUDGET_MS) return { ms, values: Float64Array.from(values).sort() };
  }
}

self.onmessage = ({ data: { kind, order } }) => {
  const [small, a] = [randomRows(kind, WARM_UP_ORDER), randomRows(kind, order)];
  for (const solver of SOLVERS) {
    time(() => solver(small, kind !== 'general'));
    self.postMessage(time(() => solver(a, kind !== 'general')));
  }
};
