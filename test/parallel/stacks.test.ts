// Stacks and packed lists, on real worker threads.
import * as library from 'eigensolve';
import * as batch from 'eigensolve/batch';
import { createPool } from 'eigensolve/parallel';
import { afterAll, expect, test } from 'vitest';
import { hardMatrices, stackOf } from '../batch/support.js';

const pool = createPool({ threads: 2 });
afterAll(() => pool.close());

test('a stack has the same bits as without a pool', async () => {
  const data = stackOf(hardMatrices(3, 3, true));
  for (const verb of ['eigvalsh', 'eigh', 'eigvals', 'eig', 'svdvals', 'svd', 'nearestRotation']) {
    expect(await pool.batch(verb, data, { rows: 3 })).toEqual(batch[verb](data, { rows: 3 }));
  }
  expect(await pool.batch('eigvalsh', new Float32Array(0), { rows: 3 })).toHaveLength(0);
});

test('a stack fills out, and an error counts from the start of the whole', async () => {
  const diag = Float32Array.from({ length: 40 }, (_, k) => k);
  const [offDiag, out] = [new Float32Array(20), new Float32Array(40)];
  expect(await pool.batch('eigvalsh', { diag, offDiag }, { rows: 2, out })).toBe(out);
  expect(out).toEqual(diag);
  offDiag[17] = NaN;
  await expect(pool.batch('eigh', { diag, offDiag }, { rows: 2 })).rejects.toThrow(/^matrix 17 must be finite/);
});

test('map takes matrices and results of mixed shapes', async () => {
  // prettier-ignore
  const matrices = Array.from({ length: 90 }, (_, t) => [[[t, 1], [1, 0]], [[t, 2], [2, 1]], [[t]], library.tridiagonal([t, 1], [1])][t % 4]);
  for (const options of [undefined, { between: [0, 20] }]) {
    expect(await pool.map('eigh', matrices, options)).toEqual(matrices.map((a) => library.eigh(a, options)));
  }
  matrices[81][0][1] = NaN;
  await expect(pool.map('eigh', matrices)).rejects.toThrow(/^matrices\[81\]/);
});
