import { eig, eigh, eigvalsh, errorBounds, toPlain } from 'eigensolve';
import { expect, test } from 'vitest';

const a = [
  [2, 1],
  [1, 3],
];
const throughJson = (result) => JSON.parse(JSON.stringify(toPlain(result)));

test('typed arrays become arrays at any depth, and the rest stays', () => {
  expect(toPlain(eigvalsh([[2]]))).toStrictEqual([2]);
  expect(
    toPlain({ vectors: [{ re: Float64Array.of(1) }], at: Int32Array.of(2), products: 3, complete: true }),
  ).toStrictEqual({ vectors: [{ re: [1] }], at: [2], products: 3, complete: true });
});

test.each([eigh, eig])('guess and errorBounds take a result back from JSON', (verb) => {
  const result = verb(a);
  expect(errorBounds(a, throughJson(result))).toEqual(errorBounds(a, result));
  expect(verb(a, { guess: throughJson(result) })).toEqual(verb(a, { guess: result }));
});
