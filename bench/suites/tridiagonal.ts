import { eigh, eigvalsh, toRows, tridiagonal } from 'eigensolve';
import * as plain from 'eigensolve/js';
import { EVD } from 'ml-matrix';
import { callEmlapack } from '../emlapack.js';
import { type Timing, measure, report, reportFigure } from '../harness.js';
import { measureNative } from '../native.js';
import { inNewProcess, startupMs } from '../process.js';
import { textbookEigenvalues } from '../textbook.js';
import { type Problem, clement, legendre, random } from '../tridiagonal-problems.js';

const errorUnit = 'ε‖T‖';
const FLOORS: Record<number, number> = { 100: 2, 1000: 4, 1e4: 16, 1e5: 120 };

const ours = (t: Problem, options = {}): Timing =>
  measure(() => eigvalsh(tridiagonal(t.diag, t.offDiag), options), t.errorOf);

const native = (t: Problem, call: string, answer?: string): Timing | undefined =>
  measureNative({ inputs: { d: t.diag, e: t.offDiag }, call, answer }, t.errorOf);

function emlapack(t: Problem): Float64Array {
  const d = t.diag.slice();
  callEmlapack('dsterf', d.length, d, t.offDiag.slice());
  return d;
}

function mlMatrix(t: Problem): Timing {
  const rows = toRows(tridiagonal(t.diag, t.offDiag));
  return { ...measure(() => new EVD(rows, { assumeSymmetric: true }).realEigenvalues, t.errorOf), note: 'as dense' };
}

/** Returns our time at the largest order. */
function raceSpectra(family: (n: number) => Problem, withFloors: boolean): number {
  let [lapack, ms]: [Timing | undefined, number] = [undefined, 0];
  for (const n of [100, 1000, 1e4, 1e5]) {
    const t = family(n);
    if (n < 1e5) lapack = native(t, 'sl.lapack.dsterf(d, e)[0]');
    else lapack &&= { ms: 100 * lapack.ms, note: 'scaled by n² from n = 10000' };
    const timing = ours(t);
    const peers = {
      'native dsterf': lapack,
      ...(n < 1e5 && { 'our JS path': measure(() => plain.eigvalsh(plain.tridiagonal(t.diag, t.offDiag)), t.errorOf) }),
      ...(n < 1e4 && { 'textbook loop': measure(() => textbookEigenvalues(t.diag, t.offDiag), t.errorOf) }),
      ...(n < 1e4 && { emlapack: measure(() => emlapack(t), t.errorOf) }),
      ...(n === 100 && { 'ml-matrix': mlMatrix(t) }),
    };
    const floors = withFloors ? { 'native dsterf': FLOORS[n], ...(n === 1e4 && { 'our JS path': 1.7 }) } : {};
    report({ job: `all values, ${t.name}, n = ${n}`, errorUnit, ours: timing, peers, floors });
    ms = timing.ms;
  }
  return ms;
}

const at100000 = raceSpectra(legendre, true);
const million = legendre(1e6);
const whole = ours(million);
report({ job: 'all values, Legendre, n = 1000000', errorUnit, ours: whole });
reportFigure('growth from n = 100000 to 1000000', `${(whole.ms / at100000).toFixed(1)}× (at most 14× wanted)`);
raceSpectra(clement, true);
raceSpectra(random, false);

for (const t of [million, clement(1e6)]) {
  report({
    job: `10 lowest, ${t.name}, n = 1000000`,
    errorUnit,
    ours: ours(t, { lowest: 10 }),
    peers: { 'native dstebz': native(t, "sl.lapack.dstebz(d, e, 2, 0, 0, 1, 10, 0, 'E')[1][:10]") },
    floors: { 'native dstebz': 10 },
  });
}

const vectorTimes = [2000, 4000, 8000].map((n) => {
  const t = legendre(n);
  const timing = measure(() => eigh(tridiagonal(t.diag, t.offDiag)).values, t.errorOf);
  const call = "sl.eigh_tridiagonal(d, e, lapack_driver='stemr', check_finite=False)";
  const peers = n === 2000 ? { 'native dstemr': native(t, call, 'result[0]') } : {};
  report({ job: `all vectors, Legendre, n = ${n}`, errorUnit, ours: timing, peers, floors: { 'native dstemr': 1 } });
  return timing.ms;
});
reportFigure(
  'growth with vectors from n = 2000 to 8000',
  `n^${(Math.log2(vectorTimes[2] / vectorTimes[0]) / 2).toFixed(2)}`,
);

const bytes = inNewProcess(`
  import { eigvalsh, tridiagonal } from 'eigensolve';
  const t = tridiagonal(new Float64Array(1e6).fill(2), new Float64Array(1e6 - 1).fill(-1));
  const before = process.memoryUsage.rss();
  eigvalsh(t);
  console.log(1024 * process.resourceUsage().maxRSS - before);`);
reportFigure(
  'peak memory, all values, n = 1000000',
  `${Math.round(Number(bytes) / 1e6)} bytes a row (under 400 wanted)`,
);

const extra = startupMs(
  "import { eigvalsh, tridiagonal } from 'eigensolve'; eigvalsh(tridiagonal([2, 2, 2], [1, 1]));",
);
reportFigure('import and first solve', `${extra.toFixed(1)} ms more than an empty script (under 30 wanted)`);
