// Seeded mixed calls, failing ones among them. SOAK sets their number; `npm run test:soak` makes 100,000.
import * as library from 'eigensolve';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { allocate, heap, scoped } from '../../src/runtime/memory.js';
import { pencilOf, residualRatio } from '../general/support.js';
import { expectError } from '../support/expect.js';
import * as ref from '../support/reference.js';
import { singularRatios } from '../support/singular.js';
import { formsOf, structures } from './kinds.js';

const CALLS = Number(process.env.SOAK ?? 10_000);
const { eig, eigh, eigvalsh, svd } = library;

const random = ref.seededRandom(11);
const below = (count) => Math.floor(((random() + 1) / 2) * count);
const oneOf = (list) => list[below(list.length)];
const anyForm = (matrix) => oneOf(Object.values(formsOf(matrix)));

/** The larger of ‖AZ − BZΛ‖ / ((‖A‖ + ‖Λ‖‖B‖)·‖Z‖·nε) and the orthogonality ratio. */
function hermitianRatio(a, b, { values, vectors }) {
  const [z, lambda] = [ref.fromColumns(vectors, a.rows), ref.diagonal(values)];
  const scale = (ref.normOf(a) + (b ? ref.normOf(b) * ref.normOf(lambda) : 0)) * ref.normOf(z);
  return Math.max(
    ref.differenceRatio(ref.times(a, z), ref.times(b ? ref.times(b, z) : z, lambda), scale),
    ref.orthogonalityRatio(z, b),
  );
}

/** Each makes one call, and returns the ratio of its answer. */
const JOBS = {
  hermitian({ hermitian, definite }, n) {
    const [a, b] = [oneOf(Object.values(hermitian)), oneOf([undefined, undefined, definite])];
    const k = 1 + below(n);
    const selection = oneOf([{}, { lowest: k }, { largest: k }, { slice: [k >> 1, k] }, { nearest: k, to: random() }]);
    const method = oneOf(['auto', 'auto', 'ql', 'bisection', 'divide-and-conquer', 'jacobi', 'lanczos']);
    const result = eigh(anyForm(a), { ...selection, b, method });
    return hermitianRatio(ref.fromMatrix(a), b && ref.fromMatrix(b), result);
  },
  general({ general }, n) {
    const [a, b] = [oneOf(Object.values(general)), oneOf([undefined, undefined, general.full])];
    const selection = oneOf([{}, { largest: 1 + below(n) }, { rightmost: 1 + below(n) }]);
    const { values, vectors, products } = eig(anyForm(a), { ...selection, b });
    // LAPACK's ratio for QR has no n in it. An iteration is held to what it promises, 2(6 + √n)·ε‖A‖: a product with
    // A carries √n roundings, so that no smaller residual could be told from that one.
    return (
      residualRatio(pencilOf(ref.fromMatrix(a), b && ref.fromMatrix(b)), values, vectors) /
      (products ? Math.sqrt(n) : 1)
    );
  },
  singular(_, n) {
    const a = ref.randomMatrix(n, 1 + below(12), random, random() > 0);
    return Math.max(...Object.values(singularRatios(a, svd(anyForm(ref.toMatrix(a))))));
  },
  failing({ hermitian, general }, n) {
    const stop = () => {
      throw new library.EigenError('BAD_INPUT', 'thrown by a callback');
    };
    const [call, code] = oneOf([
      [() => eigh(hermitian.band, { lowest: n + 1 }), 'BAD_INPUT'],
      [() => eigh(hermitian.band, { b: library.banded(new Float64Array(n).fill(-1), []) }), 'NOT_DEFINITE'],
      [() => oneOf([eig, eigh, svd])(anyForm(hermitian.quasiseparable), { onProgress: stop }), 'BAD_INPUT'],
      [() => eig(library.operator(n, stop), { largest: 1, method: 'arnoldi' }), 'BAD_INPUT'],
      [
        () =>
          eigvalsh(
            library.operator(n, (_x, y) => y.fill(NaN)),
            { lowest: 1, method: 'lanczos' },
          ),
        'BAD_INPUT',
      ],
      [() => eig(structures(6, false).general.full, { maxIterations: 1 }), 'NO_CONVERGENCE'],
      [() => eigh(library.operator(1e6, stop)), 'TOO_LARGE'],
      [() => svd(general.full, { method: 'arnoldi' }), 'BAD_INPUT'],
    ]);
    expectError(call, code);
    return 0;
  },
};

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function memoryInUse() {
  collectGarbage();
  return scoped(() => ({ top: allocate(1), linear: heap().byteLength, heap: process.memoryUsage().heapUsed }));
}

it(`keeps memory flat and every ratio below 20 over ${CALLS} calls`, () => {
  const worst = {};
  const faults = [];
  let early;
  for (let call = 0; call < CALLS; call++) {
    if (call === CALLS / 4) early = memoryInUse();
    const [name, n] = [oneOf(Object.keys(JOBS)), 1 + below(below(20) === 0 ? 60 : 10)];
    const ratio = JOBS[name](structures(n, below(3) === 0, call), n);
    worst[name] = Math.max(worst[name] ?? 0, ratio);
    if (!(ratio < 20)) faults.push({ call, name, n, ratio });
  }
  const late = memoryInUse();
  console.log({ worst, early, late });
  expect(faults).toEqual([]);
  expect(late.top).toBe(early.top);
  expect(late.linear).toBeLessThanOrEqual(early.linear + 2 ** 20);
  expect(late.heap).toBeLessThan(early.heap + 5e6);
});
