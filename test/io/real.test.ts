import { banded, dense, quasiseparable, sparse, toPlain, tridiagonal } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { expect, test } from 'vitest';

test.each(
  Object.entries({
    dense: (x) => dense(x, { rows: 1, cols: 2 }),
    sparse: (x) => sparse(2, 2, { row: [0, 1], col: [0, 1], value: x }),
    tridiagonal: (x) => tridiagonal([1, 2, 3], x),
    banded: (x) => banded([1, 2, 3], [x]),
    quasiseparable: (x) => quasiseparable({ diag: [1, 2], p: [1, 2], q: x, transition: [1, 1] }),
  }),
)('real: true reads a real %s matrix, and refuses a complex one', (_, make) => {
  const [real, complex] = [[1, 2], { re: [1, 2], im: [3, 4] }].map((x) => JSON.stringify(toPlain(make(x))));
  expect(readMatrix(real, { real: true })).toEqual(readMatrix(real));
  expect(() => readMatrix(complex, { real: true })).toThrow(/holds a complex matrix/);
});
