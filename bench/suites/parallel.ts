// Two threads against one, from the call to the result in hand. The errors are against the serial call.
import { type Matrix, type SymmetricOptions, banded, eigvalsh, exponentialCovariance, tridiagonal } from 'eigensolve';
import { createPool } from 'eigensolve/parallel';
import { seededRandom } from '../../src/core/random.js';
import { type Timing, report, reportFigure } from '../harness.js';
import { legendre } from '../tridiagonal-problems.js';

const ROUNDS = 5;
const pools = [createPool({ threads: 2 }), createPool({ threads: 1 })];
const random = seededRandom(10);
const list = (length: number, entry: (i: number) => number = random) =>
  Float64Array.from({ length }, (_, i) => entry(i));

/** The two pools take turns, so that a change in the machine's load meets both. The first round warms up. */
async function race(job: string, verb: 'eigvalsh' | 'eigh', a: Matrix, options: SymmetricOptions, floor?: number) {
  const serial = eigvalsh(a, options);
  const unit = Number.EPSILON * Math.abs(eigvalsh(a, { largest: 1 })[0]);
  const runs: Required<Omit<Timing, 'note'>>[][] = [[], []];
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [k, pool] of pools.entries()) {
      const start = performance.now();
      const values = verb === 'eigh' ? (await pool.eigh(a, options)).values : await pool.eigvalsh(a, options);
      const ms = performance.now() - start;
      const error = values.reduce((worst, x, i) => Math.max(worst, Math.abs(x - serial[i])), 0) / unit;
      if (round > 0) runs[k].push({ ms, error });
    }
  }
  const [ours, one] = runs.map((timings) => timings.sort((p, q) => p.ms - q.ms)[ROUNDS >> 1]);
  const floors = floor ? { 'one thread': floor } : undefined;
  report({ job: `${job}, on two threads`, errorUnit: 'ε‖A‖', ours, peers: { 'one thread': one }, floors });
}

const n = 200_000;
const { diag, offDiag } = legendre(n);
await race('all values of the Legendre matrix, n = 200,000', 'eigvalsh', tridiagonal(diag, offDiag), {}, 1.5);
await race(
  'all values of a random tridiagonal matrix, n = 200,000',
  'eigvalsh',
  tridiagonal(list(n), list(n - 1)),
  {},
  1.5,
);

const band = banded(
  list(20_000),
  [1, 2, 3, 4].map((k) => list(20_000 - k)),
);
await race('200 values of a band, n = 20,000, m = 4', 'eigvalsh', band, { lowest: 200 }, 1.5);
await race('100 pairs of that band', 'eigh', band, { lowest: 100 });
const covariance = exponentialCovariance(list(20_000, (i) => i / 200));
await race('200 values of a quasiseparable matrix, n = 20,000', 'eigvalsh', covariance, { highest: 200 });

const calls = 500;
const start = performance.now();
for (let k = 0; k < calls; k++) await pools[0].eigvalsh([[k]]);
reportFigure('the round trip of a tiny job', `${((performance.now() - start) / calls).toFixed(2)} ms`);
await Promise.all(pools.map((pool) => pool.close()));
