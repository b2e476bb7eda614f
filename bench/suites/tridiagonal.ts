// Symmetric tridiagonal matrices of five families. If RELEASE names another build, it joins the races for all values.
import { raceJob, release } from '../jobs.js';
import { TRIDIAGONAL_FAMILIES, laguerre, legendre, well } from '../models/index.js';
import { count } from '../words.js';

const families = Object.entries(TRIDIAGONAL_FAMILIES);
const setup = 'd, e, A = A.diagonal(), A.diagonal(1), A.tocsc()';
const ALL_VALUES = { setup, calls: { 'LAPACK dsterf': 'sl.lapack.dsterf(d, e)[0]' } };
const ALL_VECTORS = {
  setup,
  calls: {
    'LAPACK dstevd': 'sl.lapack.dstevd(d, e)[:2]',
    'LAPACK dstemr': "sl.eigh_tridiagonal(d, e, lapack_driver='stemr', check_finite=False)",
  },
};
/** `dsterf` takes O(n²) time, which is minutes beyond this order. */
const MOST_FOR_LAPACK = 10_000;

for (const n of [30, 100, 1000, 1e4, 1e5, 1e6]) {
  const everyFamily = n > 30 && n < 1e6;
  for (const [family, make] of everyFamily ? families : families.slice(0, 1)) {
    await raceJob(`all values, ${family}, n = ${count(n)}`, {
      verb: 'eigvalsh',
      matrix: () => make(n),
      scipy: n <= MOST_FOR_LAPACK ? ALL_VALUES : undefined,
      libraries: { release },
      headline: everyFamily ? `tridiagonal, all values, n = ${count(n)}` : undefined,
    });
  }
}

// The third entry is a shift just below the spectrum.
for (const [family, make, sigma] of [
  ['Legendre', legendre, -1],
  ['Laguerre', laguerre, 0],
  ['well', well, 0],
] as const) {
  const calls = {
    'LAPACK dstebz': "sl.lapack.dstebz(d, e, 2, 0, 0, 1, 10, 0, 'E')[1][:10]",
    'eigsh with a shift': `spl.eigsh(A, 10, sigma=${sigma}, return_eigenvectors=False)`,
  };
  await raceJob(`10 lowest values, ${family}, n = 300,000`, {
    verb: 'eigvalsh',
    matrix: () => make(300_000),
    options: { lowest: 10 },
    scipy: { setup, calls },
    headline: 'tridiagonal, 10 lowest values, n = 300,000',
  });
}

await raceJob('all vectors, well, n = 200', { verb: 'eigh', matrix: () => well(200), scipy: ALL_VECTORS });
for (const [family, make] of families) {
  await raceJob(`all vectors, ${family}, n = 2000`, {
    verb: 'eigh',
    matrix: () => make(2000),
    scipy: ALL_VECTORS,
    headline: 'tridiagonal, all vectors, n = 2000',
  });
}

await raceJob('10 lowest vectors, well, n = 300,000', {
  verb: 'eigh',
  matrix: () => well(300_000),
  options: { lowest: 10 },
  scipy: {
    setup,
    calls: {
      'LAPACK dstebz and dstein': "sl.eigh_tridiagonal(d, e, select='i', select_range=(0, 9), check_finite=False)",
      'eigsh with a shift': 'spl.eigsh(A, 10, sigma=0)',
    },
  },
});
