// Stacks of small matrices beside NumPy's stacked calls, and small single calls with and without a pool.
import * as single from 'eigensolve';
import { eig, eigh, eigvalsh, svd } from 'eigensolve/batch';
import { createPool } from 'eigensolve/parallel';
import { seededRandom } from '../../src/core/random.js';
import { measure, report, reportFigure, short } from '../harness.js';
import { measureNative } from '../native.js';

const errorUnit = 'n·ε·‖A‖², the worst error in the sum of the squared values';
const random = seededRandom(1);

function randomStack(count: number, n: number, symmetric: boolean): Float64Array {
  const data = Float64Array.from({ length: count * n * n }, random);
  const mirror = (k: number): number => k + (n - 1) * ((k % n) - (Math.floor(k / n) % n));
  return symmetric ? data.map((x, k) => x + data[mirror(k)]) : data;
}

/** Judges the squares of the values by tr(A²), or by tr(AᵀA) for singular values. */
function judge(n: number, entry: (m: number, i: number, j: number) => number, singular = false) {
  return (squares: Float64Array): number => {
    let worst = 0;
    for (let m = 0; m < squares.length / n; m++) {
      let [gap, size] = [0, 0];
      for (let i = 0; i < n; i++) {
        gap -= squares[m * n + i];
        for (let j = 0; j < n; j++) {
          gap += entry(m, i, j) * (singular ? entry(m, i, j) : entry(m, j, i));
          size += entry(m, i, j) ** 2;
        }
      }
      worst = Math.max(worst, Math.abs(gap) / (n * Number.EPSILON * size));
    }
    return worst;
  };
}

function squared(values: Float64Array | { re: Float64Array; im: Float64Array }): Float64Array {
  return 're' in values ? values.re.map((x, k) => x * x - values.im[k] ** 2) : values.map((x) => x * x);
}

for (const [name, n, count, floor] of [
  ['eigh', 3, 100_000, 7],
  ['eigh', 8, 10_000, 2],
  ['eigh', 32, 500],
  ['svd', 3, 50_000, 7],
  ['svd', 8, 5000],
  ['svd', 32, 200],
  ['eig', 4, 10_000, 2.5],
  ['eig', 16, 1000],
] as const) {
  const data = randomStack(count, n, name === 'eigh');
  const errorOf = judge(n, (m, i, j) => data[(m * n + i) * n + j], name === 'svd');
  const setup = `a = data.reshape(-1, ${n}, ${n})`;
  const answer = `(result[${name === 'svd' ? 1 : 0}] ** 2).real`;
  report({
    job: `${name} of ${count} matrices of order ${n}`,
    errorUnit,
    ours: measure(
      () => ({ eigh, svd, eig })[name](data, { rows: n }),
      ({ values }) => errorOf(squared(values)),
    ),
    peers: { NumPy: measureNative({ inputs: { data }, setup, call: `np.linalg.${name}(a)`, answer }, errorOf) },
    floors: floor ? { NumPy: floor } : {},
  });
}

{
  const [n, count] = [32, 4000];
  const [diag, offDiag] = [n, n - 1].map((size) => Float64Array.from({ length: size * count }, random));
  const errorOf = judge(n, (m, i, j) =>
    i === j ? diag[m * n + i] : Math.abs(i - j) === 1 ? offDiag[m * (n - 1) + Math.min(i, j)] : 0,
  );
  const setup = `pairs = list(zip(diag.reshape(${count}, -1), offDiag.reshape(${count}, -1)))`;
  const call = '[sl.lapack.dsterf(d, e)[0] for d, e in pairs]';
  report({
    job: `eigvalsh of ${count} tridiagonal matrices of order ${n}`,
    errorUnit,
    ours: measure(
      () => eigvalsh({ diag, offDiag }, { rows: n }),
      (values) => errorOf(squared(values)),
    ),
    peers: {
      dsterf: measureNative({ inputs: { diag, offDiag }, setup, call, answer: 'np.array(result) ** 2' }, errorOf),
    },
    floors: { dsterf: 4 },
  });
}

const count = 100_000;
const stack = randomStack(count, 3, true);
const matrices = Array.from({ length: count }, (_, m) =>
  [0, 3, 6].map((k) => [...stack.subarray(9 * m + k, 9 * m + k + 3)]),
);

const few = matrices.slice(0, 1000);
const [svdTime, eighTime] = [single.svd, single.eigh].map((verb) => measure(() => few.forEach((a) => verb(a))).ms);
reportFigure('one 3×3 matrix from rows', `svd ${short(svdTime)} µs, eigh ${short(eighTime)} µs`);

/** The least times of two jobs that take turns. */
async function inTurns(...jobs: (() => unknown)[]): Promise<string[]> {
  const best = jobs.map(() => Infinity);
  for (let round = 0; round < 6; round++) {
    for (const [k, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      best[k] = Math.min(best[k], performance.now() - start);
    }
  }
  return best.map(short);
}

const pool = createPool({ threads: 2 });
const [mapped, looped] = await inTurns(
  () => pool.map('eigh', matrices),
  () => matrices.map((a) => single.eigh(a)),
);
reportFigure(
  `eigh of ${count} 3×3 matrices from rows`,
  `pool.map on 2 threads ${mapped} ms, a plain loop ${looped} ms`,
);
const larger = randomStack(20_000, 8, true);
const [shared, alone] = await inTurns(
  () => pool.batch('eigh', larger, { rows: 8 }),
  () => eigh(larger, { rows: 8 }),
);
reportFigure(
  'eigh of a stack of 20000 matrices of order 8',
  `pool.batch on 2 threads ${shared} ms, one thread ${alone} ms`,
);
await pool.close();
