// Calls that must go on failing, with the same code.
import { type Grid, callsOf } from './call.js';
import { type Library, list, matrixOf } from './matrices.js';

const WRONG_OPTIONS = [
  { unknown: 1 },
  { method: 'unknown' },
  { largest: -1 },
  { largest: 1.5 },
  { largest: 13 },
  { largest: 1, rightmost: 1 },
  { nearest: 1 },
  { to: 1 },
  { slice: [3, 2] },
  { between: [1, 0] },
  { between: [0, NaN] },
  { tolerance: -1 },
  { maxIterations: -1 },
  { onProgress: 1 },
  { b: [[1]] },
];
const WRONG_MATRICES = {
  ragged: [[1, 2], [3]],
  NaN: [[NaN]],
  infinite: [[Infinity]],
  text: [['1']],
  null: null,
  'a number': 3,
};
const SOLVING = ['eigvalsh', 'eigh', 'eigvals', 'eig', 'svdvals', 'svd'];
const OF_ONE_MATRIX = 'tridiagonalize hessenberg schur rank pinv nullSpace norm cond gershgorin bendixson enclose';

export function errorCalls(library: Library): Grid {
  const { banded, eig, eigh, tridiagonal } = library;
  const symmetric = matrixOf(library, { kind: 'rows', rows: 12, hermitian: true });
  const general = matrixOf(library, { kind: 'rows', rows: 12 });
  const wide = matrixOf(library, { kind: 'operator', rows: 300, hermitian: true });
  const diagonal = (entry: (i: number) => number) => banded(list(12, entry), []);
  const singular = diagonal((i) => i);
  const huge = () => tridiagonal(new Float64Array(1e5).fill(2), new Float64Array(1e5 - 1).fill(1));
  const cancel = () => {
    throw new RangeError('cancelled');
  };
  const runs: Record<string, () => unknown> = {
    'tridiagonal, lengths': () => tridiagonal([1, 2, 3], [1]),
    'banded, lengths': () => banded([1, 2, 3], [[1]]),
    'dense, length': () => library.dense([1, 2, 3], { rows: 2, cols: 2 }),
    'sparse, index': () => library.sparse(2, 2, { row: [2], col: [0], value: [1] }),
    'brownianCovariance, order': () => library.brownianCovariance([2, 1]),
    'eigh, not square': () => eigh([[1, 2]]),
    'eig, not square': () => eig([[1, 2]]),
    'eig, lowest': () => eig(general, { lowest: 1 }),
    'svd, b': () => library.svd(general, { b: symmetric }),
    'eigh, unsymmetric b': () => eigh(symmetric, { b: general }),
    'eigh, indefinite b': () => eigh(symmetric, { b: diagonal((i) => i - 5.5) }),
    'eigh, singular pencil': () => eigh(singular, { b: singular }),
    'eig, singular pencil': () => eig(singular, { b: singular }),
    'eigh, past the finite values': () => eigh(symmetric, { b: singular, lowest: 12 }),
    'eigh, a long guess': () => eigh(symmetric, { guess: list(13, (i) => i) }),
    'jacobi, capped': () => eigh(symmetric, { method: 'jacobi', maxIterations: 1 }),
    'qr, capped': () => eig(general, { method: 'qr', maxIterations: 1 }),
    'lanczos, capped': () => eigh(wide, { method: 'lanczos', lowest: 30, maxIterations: 1 }),
    'eigh, too large': () => eigh(huge()),
    'countBelow, NaN': () => library.countBelow(symmetric, NaN),
    'norm, kind': () => library.norm(general, 3),
    'polyeig, orders': () => library.polyeig([general, [[1]]]),
    'roots, zero': () => library.roots([0, 0]),
    'realRoots, degree': () => library.realRoots(list(102, () => 1)),
    'track, order': () => library.track(() => general, [1, 0]),
    'coupledChannels, no grid': () => library.coupledChannels((r) => r, { levels: 1 }),
    'an operator throws': () => eigh(library.operator(50, cancel), { lowest: 1 }),
  };
  for (const kind of ['rows', 'tridiagonal', 'banded', 'sparse', 'operator'] as const) {
    runs[`eigh, unsymmetric ${kind}`] = () => eigh(matrixOf(library, { kind, rows: 12 }), { lowest: 1 });
  }
  for (const verb of SOLVING) {
    runs[`${verb}, onProgress throws`] = () => library[verb](symmetric, { onProgress: cancel });
    for (const options of WRONG_OPTIONS) {
      runs[`${verb}, ${JSON.stringify(options)}`] = () => library[verb](symmetric, options);
    }
  }
  for (const verb of [...SOLVING, ...OF_ONE_MATRIX.split(' ')]) {
    for (const [name, a] of Object.entries(WRONG_MATRICES)) runs[`${verb}, ${name}`] = () => library[verb](a);
  }
  return { errors: callsOf(runs) };
}
