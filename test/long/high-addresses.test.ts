// Addresses above 2 GiB are negative as 32-bit integers. Filler that is never touched puts each job's workspace there.
import * as library from 'eigensolve';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { MAX_BYTES } from '#backend';
import { allocate, memoryDebugging, scoped } from '../../src/runtime/memory.js';
import { expectError } from '../support/expect.js';
import { families, matrixOf } from '../support/tridiagonal.js';
import { formsOf, structures } from './kinds.js';

const { eig, eigh, eigvalsh, svd } = library;
const t = matrixOf(families.legendre(700));

function jobsOn(n, complex) {
  const { hermitian, general, definite } = structures(n, complex);
  const [dense, sparse] = [formsOf(hermitian.quasiseparable).dense, formsOf(hermitian.band).compressed];
  return Object.entries({
    dense: () => eigh(dense, { b: definite }),
    jacobi: () => eigh(dense, { method: 'jacobi' }),
    band: () => [eigh(hermitian.band, { b: definite, lowest: 3 }), eigvalsh(hermitian.band, { method: 'ql' })],
    quasiseparable: () => eigh(hermitian.quasiseparable, { highest: 3 }),
    lanczos: () => eigh(sparse, { nearest: 3, to: 0, method: 'lanczos' }),
    arnoldi: () => eig(general['unsymmetric band'], { largest: 3, method: 'arnoldi' }),
    general: () => [eig(general.full, { left: true }), eig(general.full, { b: definite })],
    'split-and-merge': () => eig(general['unsymmetric band'], { method: 'split-and-merge' }),
    refine: () => library.refine(general.full, { value: 0.3 }),
    svd: () => [svd(general.full), library.svdvals(general.full)],
  }).map(([name, job]) => [`${complex ? 'complex' : 'real'} ${name}`, job]);
}

const jobs = [
  ...['ql', 'bisection', 'divide-and-conquer'].map((method) => [
    method,
    () => [eigvalsh(t, { method }), eigh(t, { method, lowest: 20 })],
  ]),
  ...jobsOn(120, false),
  ...jobsOn(120, true),
];

// The JS path has no memory up there.
describe.skipIf(MAX_BYTES <= 2 ** 31)('workspace above 2 GiB', () => {
  beforeAll(() => void (memoryDebugging.poison = false));
  afterAll(() => void (memoryDebugging.poison = true));

  it.each(jobs)('gives the same bits for %s', (_, job) => {
    const expected = job();
    // The second filler ends just short of the line, so that arrays straddle it.
    for (const bytes of [3e9, 2 ** 31 - 50_000]) expect(scoped(() => allocate(bytes / 8) && job())).toEqual(expected);
  });
});

it('refuses a whole spectrum past memory, and offers a selection', () => {
  const n = 25e6;
  expectError(
    () => eigvalsh(library.tridiagonal(new Float64Array(n), new Float64Array(n - 1).fill(1))),
    'TOO_LARGE',
    /lowest/,
  );
});
