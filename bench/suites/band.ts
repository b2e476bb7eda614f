// Bands of several widths, and other matrices that a few numbers a row describe.
import { polyeig } from 'eigensolve';
import { local, race } from '../harness.js';
import { AGREEMENT, raceJob } from '../jobs.js';
import { answerOf, distance, errorOfVectors, part } from '../judge.js';
import * as models from '../models/index.js';
import { bestOfSciPy } from '../scipy.js';
import { count } from '../words.js';

const setup = 'bands = lower_bands(A)';
const AS_BAND = { setup, calls: { eigvals_banded: 'sl.eigvals_banded(bands, lower=True, check_finite=False)' } };
const AS_BAND_OR_DENSE = {
  setup: `${setup}; A = A.toarray()`,
  calls: { ...AS_BAND.calls, 'eigvalsh, as dense': 'np.linalg.eigvalsh(A)' },
};

for (const [n, width] of [
  [15_000, 2],
  [10_000, 5],
  [4000, 10],
  [2000, 40],
]) {
  for (const [family, make] of Object.entries({ smooth: models.smoothBand, random: models.randomBand })) {
    await raceJob(`all values, ${family}, width ${width}, n = ${count(n)}`, {
      verb: 'eigvalsh',
      matrix: () => make(n, width),
      scipy: n > 2000 ? AS_BAND : AS_BAND_OR_DENSE,
      headline: 'bands of width 2 to 40, all values',
    });
  }
}

await raceJob('10 lowest values, random, width 2, n = 20,000', {
  verb: 'eigvalsh',
  matrix: () => models.randomBand(20_000, 2),
  options: { lowest: 10 },
  scipy: {
    setup,
    calls: {
      eigvals_banded: "sl.eigvals_banded(bands, lower=True, select='i', select_range=(0, 9), check_finite=False)",
      eigsh: "spl.eigsh(A, 10, which='SA', return_eigenvectors=False)",
    },
  },
});

await raceJob('all values, exponential covariance, n = 2500', {
  verb: 'eigvalsh',
  matrix: () => models.covariance(2500),
  scipy: { calls: { 'eigvalsh, as dense': 'np.linalg.eigvalsh(A)' } },
});

for (const [n, width] of [
  [1500, 1],
  [1000, 2],
]) {
  await raceJob(`all values, random unsymmetric, width ${width}, n = ${n}`, {
    verb: 'eigvals',
    matrix: () => models.randomBand(n, width, { symmetric: false }),
    scipy: { setup: 'A = A.toarray()', calls: { 'eigvals, as dense': 'np.linalg.eigvals(A)' } },
  });
}

await race('polyeig, 4 damped modes of a chain of 20,000', async () => {
  const [K, C, M] = [
    [2, -1],
    [1e-5, 0],
    [1, 0],
  ].map(([diag, offDiag]) => models.toeplitz(20_000, diag, offDiag));
  const scipy = await bestOfSciPy({
    inputs: { K, C, M },
    setup: "A = sp.bmat([[None, M], [-K, -C]], format='csc')",
    calls: { 'eigs, linearised': 'spl.eigs(A, 4, sigma=0)' },
  });
  const ours = local('eigensolve', () => polyeig([K, C, M], { nearest: 4, to: 0 }), answerOf);
  // A mode is an eigenvector of K with the value |λ|². SciPy's vectors continue with the velocities.
  const stiffnessOf = (j: number) => 4 * Math.sin((Math.PI * j) / 40_002) ** 2;
  const frequencies = [1, 2].map((j) => Math.sqrt(stiffnessOf(j) - 1e-10 / 4));
  const exact = { re: new Float64Array(4).fill(-1e-5 / 2), im: Float64Array.from(frequencies.flatMap((x) => [-x, x])) };
  return {
    sides: [ours, scipy],
    errorOf({ values, vectors = [] }) {
      const shapes = vectors.map((x) => part(x, 0, 20_000));
      const stiffnesses = values.re.map((re, k) => re ** 2 + (values.im?.[k] ?? 0) ** 2);
      return Math.max(
        distance(values, exact),
        errorOfVectors({ a: K }, { values: { re: stiffnesses }, vectors: shapes }),
      );
    },
    limit: AGREEMENT,
  };
});
