// Dense symmetric, general and singular value problems.
import { dense, lstsq, pseudospectrum, toRows } from 'eigensolve';
import { local, race } from '../harness.js';
import { DIRECT_LIMIT, raceJob } from '../jobs.js';
import { type Answer, answerOf, largest } from '../judge.js';
import * as models from '../models/index.js';
import { bestOfSciPy } from '../scipy.js';
import { count } from '../words.js';

const EIGH = { calls: { 'eigh, evd': 'np.linalg.eigh(A)', 'eigh, evr': 'sl.eigh(A, check_finite=False)' } };
const EIG = { calls: { eig: 'np.linalg.eig(A)' } };
const SVD = {
  setup: 'F = np.asfortranarray(A)',
  calls: { svd: 'np.linalg.svd(A, full_matrices=False)', 'LAPACK dgesdd': 'sl.lapack.dgesdd(F, full_matrices=0)[:3]' },
};

for (const n of [10, 100])
  await raceJob(`eigh, random, n = ${n}`, { verb: 'eigh', matrix: () => models.randomSymmetric(n), scipy: EIGH });
const FAMILIES = { random: models.randomSymmetric, kernel: models.kernel, clustered: models.clusteredSymmetric };
for (const [family, make] of Object.entries(FAMILIES)) {
  await raceJob(`eigh, ${family}, n = 1000`, {
    verb: 'eigh',
    matrix: () => make(1000),
    scipy: EIGH,
    headline: 'dense `eigh`, n = 1000',
  });
}
await raceJob('eigvalsh, random, n = 1000', {
  verb: 'eigvalsh',
  matrix: () => models.randomSymmetric(1000),
  scipy: { calls: { eigvalsh: 'np.linalg.eigvalsh(A)' } },
});
await raceJob('eigh, 10 highest, kernel, n = 2000', {
  verb: 'eigh',
  matrix: () => models.kernel(2000),
  options: { highest: 10 },
  scipy: {
    calls: {
      eigsh: "spl.eigsh(A, 10, which='LA', tol=1e-10)",
      'eigh, evr': 'sl.eigh(A, subset_by_index=(1990, 1999), check_finite=False)',
    },
  },
});
await raceJob('eigh, complex, n = 500', { verb: 'eigh', matrix: () => models.randomHermitian(500), scipy: EIGH });
await raceJob('eigh with b, n = 500', {
  verb: 'eigh',
  matrix: () => ({ a: models.randomSymmetric(500), b: models.denseMass(500) }),
  scipy: { calls: { 'eigh, gvd': 'sl.eigh(A, B, check_finite=False)' } },
});

const GENERAL = { random: models.randomDense, kernel: (n: number) => models.kernel(n, { symmetric: false }) };
await raceJob('eig, random, n = 100', { verb: 'eig', matrix: () => models.randomDense(100), scipy: EIG });
for (const [family, make] of Object.entries(GENERAL)) {
  await raceJob(`eig, ${family}, n = 500`, {
    verb: 'eig',
    matrix: () => make(500),
    scipy: EIG,
    headline: 'dense `eig`, n = 500',
  });
}
await raceJob('eigvals, random, n = 1000', {
  verb: 'eigvals',
  matrix: () => models.randomDense(1000),
  scipy: { calls: { eigvals: 'np.linalg.eigvals(A)' } },
});
await raceJob('eig with b, n = 300', {
  verb: 'eig',
  matrix: () => ({ a: models.randomDense(300), b: models.denseMass(300) }),
  scipy: { calls: { eig: 'sl.eig(A, B, check_finite=False)' } },
});

for (const [rows, cols] of [
  [10, 10],
  [30, 30],
  [200, 200],
  [1000, 1000],
  [10_000, 200],
]) {
  await raceJob(`svd, random, ${count(rows)}×${cols}`, {
    verb: 'svd',
    matrix: () => models.randomDense(rows, cols),
    scipy: SVD,
    headline: 'dense `svd`, 10×10 to 10,000×200',
  });
}
await raceJob('svdvals, random, 500×500', {
  verb: 'svdvals',
  matrix: () => models.randomDense(500),
  scipy: { calls: { svdvals: 'np.linalg.svd(A, compute_uv=False)' } },
});

await race('lstsq, 100,000×50', async () => {
  const A = models.randomDense(100_000, 50);
  // The solution is all ones.
  const sums = Float64Array.from(toRows(A), (row) => row.reduce((sum, x) => sum + x));
  const calls = {
    'lstsq, gelsd': 'np.linalg.lstsq(A, sums, rcond=None)[0]',
    'lstsq, gelsy': "sl.lstsq(A, sums, lapack_driver='gelsy', check_finite=False)[0]",
  };
  return {
    sides: [
      local('eigensolve', () => lstsq(A, sums).solution, answerOf),
      await bestOfSciPy({ inputs: { A, sums }, calls }),
    ],
    errorOf: ({ values }) => largest(values.re.map((x) => Math.abs(x - 1))),
    limit: DIRECT_LIMIT,
  };
});

// SciPy has no call for it. Its loop of SVDs is timed on the grid's diagonal, and the values are compared there.
const POINTS = 100;
for (const [family, a, size] of [
  ['random', models.randomDense(200), 12],
  ['Grcar', models.grcar(200), 3.5],
] as const) {
  await race(`pseudospectrum, ${POINTS}×${POINTS} points, ${family}, n = 200`, async () => {
    const A = dense(toRows(a).flat(), { rows: 200, cols: 200 });
    // No row mirrors another in the real axis, which would halve our work.
    const [re, im] = [-1, -0.3].map((low) =>
      models.listOf(POINTS, (k) => size * (low + ((1 - low) * k) / (POINTS - 1))),
    );
    const call = '[np.linalg.svd(A - z * np.eye(200), compute_uv=False)[-1] for z in re + 1j * im]';
    const loop = await bestOfSciPy({ inputs: { A, re, im }, calls: { [`svd, scaled from ${POINTS} points`]: call } });
    const diagonalOf = (grid: Float64Array) => answerOf(models.listOf(POINTS, (k) => grid[k * (POINTS + 1)]));
    return {
      sides: [
        local('eigensolve', () => pseudospectrum(a, { re, im }).data, diagonalOf),
        loop && { ...loop, turn: async () => POINTS * (await loop.turn()) },
      ],
      errorOf: ({ values }: Answer, other?: Answer) =>
        other && largest(values.re.map((x, k) => Math.abs(x - other.values.re[k]) / (x + 1e-10))),
      limit: 5e-3,
    };
  });
}
