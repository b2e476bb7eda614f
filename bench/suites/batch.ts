// Stacks of small matrices against NumPy's stacked calls.
import { tridiagonal } from 'eigensolve';
import * as batch from 'eigensolve/batch';
import { local, race } from '../harness.js';
import { DIRECT_LIMIT } from '../jobs.js';
import { answerOf } from '../judge.js';
import { listOf, signed } from '../models/index.js';
import { bestOfSciPy } from '../scipy.js';
import { answerOfStack, judgeStack, randomStack } from '../stacks.js';
import { count } from '../words.js';

const SOLVERS = {
  eigh: (data: Float64Array, rows: number) => batch.eigh(data, { rows }),
  svd: (data: Float64Array, rows: number) => batch.svd(data, { rows }),
  eig: (data: Float64Array, rows: number) => batch.eig(data, { rows }),
};

for (const [verb, n, size] of [
  ['eigh', 3, 50_000],
  ['eigh', 8, 10_000],
  ['eigh', 32, 500],
  ['svd', 3, 50_000],
  ['svd', 8, 5000],
  ['svd', 32, 200],
  ['eig', 4, 10_000],
  ['eig', 16, 1000],
] as const) {
  await race(`${verb} of ${count(size)} matrices of order ${n}`, async () => {
    const { data, matrixAt } = randomStack(size, n, verb === 'eigh');
    const setup = `A = data.reshape(-1, ${n}, ${n})`;
    return {
      sides: [
        local('eigensolve', () => SOLVERS[verb](data, n), answerOfStack),
        await bestOfSciPy({ inputs: { data }, setup, calls: { [`NumPy ${verb}`]: `np.linalg.${verb}(A)` } }),
      ],
      errorOf: judgeStack(verb, size, n, matrixAt),
      limit: DIRECT_LIMIT,
      headline: n <= 4 ? 'stacks of 3×3 or 4×4: `eigh`, `svd`, `eig`' : undefined,
    };
  });
}

await race('eigvalsh of 4000 tridiagonal matrices of order 32', async () => {
  const [n, size, random] = [32, 4000, signed(1)];
  const [diag, offDiag] = [listOf(n * size, random), listOf((n - 1) * size, random)];
  const setup = `pairs = list(zip(diag.reshape(${size}, -1), offDiag.reshape(${size}, -1)))`;
  const calls = { 'LAPACK dsterf, in a loop': '[sl.lapack.dsterf(d, e)[0] for d, e in pairs]' };
  const matrixAt = (m: number) =>
    tridiagonal(diag.subarray(m * n, (m + 1) * n), offDiag.subarray(m * (n - 1), (m + 1) * (n - 1)));
  return {
    sides: [
      local('eigensolve', () => batch.eigvalsh({ diag, offDiag }, { rows: n }), answerOf),
      await bestOfSciPy({ inputs: { diag, offDiag }, setup, calls }),
    ],
    errorOf: judgeStack('eigvalsh', size, n, matrixAt),
    limit: DIRECT_LIMIT,
  };
});
