// A pool of two threads against a pool of one, from the call to the result in hand.
import { isDeepStrictEqual } from 'node:util';
import { eigh, toRows } from 'eigensolve';
import * as batch from 'eigensolve/batch';
import { createPool } from 'eigensolve/parallel';
import { type Outcome, inTurns, isChosen, local, race, reportFigure } from '../harness.js';
import { DIRECT_LIMIT, type Job, libraryOf, prepareJob, raceJob } from '../jobs.js';
import { type Answer, answerOf } from '../judge.js';
import * as models from '../models/index.js';
import { answerOfStack, judgeStack, randomStack } from '../stacks.js';
import { duration, short } from '../words.js';

const [pair, single, other] = [2, 1, 1].map((threads) => createPool({ threads }));
const ONE = 'one thread';
const pools = { library: libraryOf(pair), libraries: { [ONE]: libraryOf(single) } };
const onTwoThreads = (title: string, call: string, setup?: string) => ({
  calls: { [`${title} on two threads`]: call },
  setup,
  threads: 2,
});

/** Below this ceiling the second core was busy, and the serial share would be a quotient of noise. */
const LEAST_CEILING = 1.2;

/** The ceiling is the gain of two separate calls at once, which a shared machine keeps below 2. */
function describeGain({ peers, asides: [both] }: Outcome): string {
  const gain = peers.find(({ name }) => name === ONE)?.ratio ?? NaN;
  const ceiling = (2 * gain) / both.ratio;
  const percent = (share: number) => `${Math.round(100 * share)}%`;
  const measured = `a gain of ${short(gain)}×, which is ${percent(gain / ceiling)} of the ceiling of ${short(ceiling)}×`;
  if (ceiling < LEAST_CEILING) return `${measured}; the machine was too busy for an estimate`;
  // Amdahl's law: 1/gain = serial + (1 − serial)/ceiling.
  const serial = Math.max(0, Math.min((ceiling / gain - 1) / (ceiling - 1), 1));
  return `${measured}; estimated: ${percent(serial)} serial, ${short(1 / (serial + (1 - serial) / 8), 2)}× on 8 cores`;
}

/** For a job that must have the same bits on any number of threads. */
async function raceShared(name: string, job: Job): Promise<void> {
  const peers: Job['peers'] = (solve) => {
    const atOnce = () => Promise.all([single, other].map((pool) => solve(libraryOf(pool))));
    return [{ ...local('two calls at once', atOnce, ([result]) => answerOf(result)), aside: true }];
  };
  const outcome = await race<Answer>(name, async () => {
    const prepared = await prepareJob({ ...job, ...pools, peers });
    const [ours, ...others] = prepared.sides.filter((side) => side !== undefined);
    async function answer(): Promise<Answer> {
      const [shared, serial] = [await ours.answer(), await others.find((side) => side.name === ONE)?.answer()];
      if (!isDeepStrictEqual(shared, serial)) throw new Error('two threads changed the bits');
      return shared;
    }
    return { ...prepared, sides: [{ ...ours, answer }, ...others] };
  });
  if (outcome) reportFigure(name, describeGain(outcome));
}

await raceShared('eigh, n = 1500', {
  verb: 'eigh',
  matrix: () => models.randomSymmetric(1500),
  scipy: onTwoThreads('NumPy', 'np.linalg.eigh(A)'),
});
await raceShared('svd, n = 1000', {
  verb: 'svd',
  matrix: () => models.randomDense(1000),
  scipy: onTwoThreads('NumPy', 'np.linalg.svd(A)'),
});
await raceShared('eig, n = 1000', {
  verb: 'eig',
  matrix: () => models.randomDense(1000),
  scipy: onTwoThreads('NumPy', 'np.linalg.eig(A)'),
});
await raceShared('all vectors, Legendre, n = 4000', {
  verb: 'eigh',
  matrix: () => models.legendre(4000),
  scipy: onTwoThreads('LAPACK dstevd', 'sl.lapack.dstevd(d, e)[:2]', 'd, e = A.diagonal(), A.diagonal(1)'),
});
await raceShared('10 modes, sparse solid, n = 9720', {
  verb: 'eigh',
  matrix: () => models.cantilever([36, 9, 8]),
  options: { lowest: 10, tolerance: 1e-10 },
  scipy: onTwoThreads('eigsh, tuned,', 'spl.eigsh(C, 10, B, sigma=0, tol=1e-10, OPinv=inverse(C))', 'C = A.tocsc()'),
});
await raceShared('all values, Legendre, n = 100,000', { verb: 'eigvalsh', matrix: () => models.legendre(1e5) });
await raceJob('100 lowest values, band of width 4, n = 20,000', {
  verb: 'eigvalsh',
  matrix: () => models.randomBand(20_000, 4),
  options: { lowest: 100 },
  ...pools,
});

await race('pool.batch: eigh of 20,000 matrices of order 8', () => {
  const { data, matrixAt } = randomStack(20_000, 8, true);
  return {
    sides: [
      local('eigensolve', () => pair.batch('eigh', data, { rows: 8 }), answerOfStack),
      local('the call without a pool', () => batch.eigh(data, { rows: 8 }), answerOfStack),
    ],
    errorOf: judgeStack('eigh', 20_000, 8, matrixAt),
    limit: DIRECT_LIMIT,
  };
});

await race('pool.map: eigh of 50,000 arrays of rows, 3×3', () => {
  const { matrixAt } = randomStack(50_000, 3, true);
  const matrices = models.range(50_000).map((m) => toRows(matrixAt(m)));
  const joined = (results: { values: Float64Array; vectors: Float64Array[] }[]): Answer =>
    answerOf({
      values: Float64Array.from(results.flatMap(({ values }) => [...values])),
      vectors: results.flatMap(({ vectors }) => vectors),
    });
  return {
    sides: [
      local('eigensolve', () => pair.map('eigh', matrices), joined),
      local('a loop without a pool', () => matrices.map((a) => eigh(a)), joined),
    ],
    errorOf: judgeStack('eigh', 50_000, 3, matrixAt),
    limit: DIRECT_LIMIT,
  };
});

const ROUND_TRIP = 'the round trip of a tiny job';
if (isChosen(ROUND_TRIP)) {
  const [{ ms }] = await inTurns([local('', () => pair.eigvalsh([[1]]), answerOf)]);
  reportFigure(ROUND_TRIP, duration(ms, 2));
}

await Promise.all([pair, single, other].map((pool) => pool.close()));
