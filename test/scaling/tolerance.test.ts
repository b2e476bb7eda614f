// An iteration meets its tolerance, and a looser one never fails.
import { eig, eigh, norm, svd } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from './judge.js';
import { STORAGE, digraph, flutter, matrix, membrane, sum } from './models.js';

const CALLS = [
  [
    eig,
    (seed) => membrane(16, 15, seed, { drift: 0.4 }),
    'arnoldi',
    [{ largest: 4 }, { rightmost: 3 }, { nearest: 5, to: 0 }],
  ],
  [eig, (seed) => digraph(300, 4, seed), 'arnoldi', [{ largest: 4 }, { nearest: 3, to: 2 }]],
  [eig, () => flutter(10, 9, 0.02, 1.3), 'arnoldi', [{ largest: 4 }, { rightmost: 2 }]],
  [eigh, (seed) => membrane(16, 15, seed), 'lanczos', [{ lowest: 6 }, { nearest: 6, to: 3 }, { largest: 6 }]],
  [svd, (seed) => digraph(300, 4, seed), 'lanczos', [{ largest: 6 }]],
];

test('residuals are within tolerance·‖A‖', () => {
  const check = ([verb, model, method, selections], seed, digits) => {
    const [a, tolerance] = [STORAGE.sparse(model(seed)), 10 ** -digits];
    const { residuals } = verb(a, { ...selections[seed % selections.length], method, tolerance });
    expect(Math.max(...residuals)).toBeLessThanOrEqual(tolerance * norm(a));
  };
  fc.assert(fc.property(fc.constantFrom(...CALLS), fc.nat(), fc.constantFrom(1, 2, 3, 4, 6, 10), check), runs(0.5));
});

test('a tolerance beside a large entry counts from the other rows', () => {
  for (const seed of [1, 2, 3]) {
    const a = STORAGE.sparse(sum(membrane(18, 18, seed), matrix(324, [[50 * seed, 50 * seed, -1e6]])));
    const expected = eigh(a).values;
    const { values } = eigh(a, { lowest: 4, method: 'lanczos', tolerance: 1e-9 });
    values.forEach((x, k) => expect(x / expected[k]).toBeCloseTo(1, 9));
  }
});
