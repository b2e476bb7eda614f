// Each natural mistake names the next step.
import { dense, eig, eigh, eigvals, svd, tridiagonal } from 'eigensolve';
import { expect, test } from 'vitest';

const a = [
  [2, 1],
  [1, 2],
];

test.each([
  ['rows', a],
  ['a structure', tridiagonal([1, 1], [0])],
  ['complex rows', { re: a, im: a }],
])('a second matrix as %s points to b, where the verb has it', (_, b) => {
  for (const verb of [eigh, eig]) expect(() => verb(a, b)).toThrow('as { b }');
  expect(() => svd(a, b)).toThrow(/^(?!.*\{ b \})/);
});

test('lowest in eig points to smallest and eigh, and a misspelling does not', () => {
  for (const verb of [eig, eigvals]) expect(() => verb(a, { lowest: 1 })).toThrow(/no order.*smallest.*eigh/);
  expect(() => eig(a, { lowets: 1 })).toThrow(/^(?!.*eigh)/);
});

test('text points to readMatrix', () => expect(() => eigh('2 1\n1 2')).toThrow(/readMatrix from 'eigensolve\/io'/));

test('a matrix of three.js points to a call of dense that reads it', () => {
  const m = { isMatrix3: true, elements: [1, 0, 0, 5, 2, 0, 0, 0, 3] };
  expect(() => eig(m)).toThrow("dense(m.elements, { rows, cols, order: 'column' })");
  expect(dense(m.elements, { rows: 3, cols: 3, order: 'column' }).data[1]).toBe(5);
});
