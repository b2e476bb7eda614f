// What each kind of matrix means, and what is said of a bad one.
import { banded, dense, eigvalsh, operator, quasiseparable, sparse, toRows, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { SparseMatrix, bignumber, complex, matrix, sparse as mathjsSparse } from 'mathjs';
import ndarray from 'ndarray';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError } from '../support/expect.js';

const ONES = [1, 1];
const entry = { row: [0], col: [0], value: [1] };

describe('entries', () => {
  // prettier-ignore
  it.each([
    [tridiagonal([1, 2], [3], [4]), [[1, 4], [3, 2]]],
    [tridiagonal([1, 2], { re: [3], im: [4] }), { re: [[1, 3], [3, 2]], im: [[0, -4], [4, 0]] }],
    [banded([1, 2, 3], [[4, 5], [6]]), [[1, 4, 6], [4, 2, 5], [6, 5, 3]]],
    [banded([1, 2, 3], [], [[4, 5]]), [[1, 4, 0], [0, 2, 5], [0, 0, 3]]],
    [banded([1, 2], { re: [[3]], im: [[4]] }, []), { re: [[1, 0], [3, 2]], im: [[0, 0], [4, 0]] }],
    [dense([1, 2, 3, 4, 5, 6], { rows: 2, cols: 3 }), [[1, 2, 3], [4, 5, 6]]],
    [dense([1, 2, 3, 4, 5, 6], { rows: 2, cols: 3, order: 'column' }), [[1, 3, 5], [2, 4, 6]]],
    [sparse(2, 3, { rowStart: [0, 3, 3], col: [2, 0, 2], value: [1, 2, 3] }), [[2, 0, 4], [0, 0, 0]]],
    [quasiseparable({ diag: [1, 2, 3], p: [9, 2, 3], q: [5, 7, 9], transition: [9, 4, 9] }), [[1, 10, 60], [10, 2, 21], [60, 21, 3]]],
  ])('of %o survive a clone', (a, rows) => expect(toRows(structuredClone(a))).toEqual(rows));

  it('of a sparse matrix add up, in short rows and long ones', () => {
    const triples = fc.array(fc.tuple(fc.nat(1), fc.nat(39), fc.nat(9)), { maxLength: 200, size: 'max' });
    const property = fc.property(triples, (list) => {
      const expected = [0, 1].map(() => new Array(40).fill(0));
      for (const [i, j, x] of list) expected[i][j] += x;
      const [row, col, value] = [0, 1, 2].map((k) => Int32Array.from(list, (triple) => triple[k]));
      expect(toRows(sparse(2, 40, { row, col, value }))).toEqual(expected);
      expect([...col]).toEqual(list.map(([, j]) => j));
    });
    fc.assert(property, { numRuns: 30 });
  });

  it('of an operator are what it writes, whatever it returns', () => {
    // prettier-ignore
    const rows = [[1, 0], [0, 0]];
    expect(toRows(operator(2, (x, y) => ((y[0] = x[0]), x)))).toEqual(rows);
    expect(toRows(operator(2, (x, y) => [(y[0] = x[0])]))).toEqual(rows);
  });
});

// prettier-ignore
describe.each([
  ['rows', (x) => [[0, x], [1, 0]]],
  ['a band', (x) => banded([0, 0], [[1]], [[x]])],
  ['sparse', (x) => sparse(2, 2, { row: [1, 0], col: [0, 1], value: [1, x] })],
])('mirrored entries given as %s', (_, build) => {
  it('are averaged if nearly equal', () => expectClose(eigvalsh(build(1 + 8e-11)), [-1 - 4e-11, 1 + 4e-11], 1e-15));

  it('are named if not', () =>
    void expectError(() => eigvalsh(build(1 + 2e-10)), 'NOT_SYMMETRIC', /a\[0\]\[1\] is 1.0000000002 but a\[1\]\[0\] is 1;/));
});

// prettier-ignore
it.each([
  [/lower must be an array of diagonals, but is undefined/, () => banded(ONES)],
  [/lower\[0\] must be an array of numbers, but is 1/, () => banded(ONES, [1])],
  [/upper\[0\] must have length 1.*has length 2/, () => banded(ONES, [], [ONES])],
  [/lower\[0\].im must be an array/, () => banded(ONES, { re: [[1]], im: [] })],
  [/rows must be an integer.*undefined/, () => dense(ONES)],
  [/flat must have length 4.*has length 2/, () => dense(ONES, { rows: 2, cols: 2 })],
  [/order must be one of.*"col"/, () => dense([1], { rows: 1, cols: 1, order: 'col' })],
  [/no option 'columns'/, () => dense([1], { rows: 1, columns: 1 })],
  [/wrap a flat array in dense/, () => toRows(ONES)],
  [/\[1\] must be an array of numbers, but is null/, () => toRows([ONES, null])],
  [/\[0\]\[0\] is an object.*\{ re, im \} of two/, () => toRows([[{ re: 1, im: 0 }]])],
  [/re is 1×2 and matrix.im is 1×1/, () => toRows({ re: [ONES], im: [[1]] })],
  [/exactly one of row/, () => sparse(1, 1, { ...entry, rowStart: [0, 1] })],
  [/col\[0\] must be an integer from 0 to 1, but is 2/, () => sparse(2, 2, { ...entry, col: [2] })],
  [/row\[0\] must be an integer.*0.5/, () => sparse(2, 2, { ...entry, row: [0.5] })],
  [/row must have length 1/, () => sparse(2, 2, { ...entry, row: [] })],
  [/rowStart must run from 0 to 1/, () => sparse(1, 1, { rowStart: ONES, col: [0], value: [1] })],
  [/rowStart must not decrease/, () => sparse(3, 1, { rowStart: [0, 1, 0, 1], col: [0], value: [1] })],
  [/add up to infinity/, () => sparse(2, 2, { row: ONES, col: ONES, value: [1e308, 1e308] })],
  [/transition must be an array/, () => quasiseparable({ diag: ONES, p: ONES, q: ONES })],
  [/p must have length 2/, () => quasiseparable({ diag: ONES, p: [1], q: ONES, transition: ONES })],
  [/size must be n or \[rows, cols\]/, () => operator('3', () => {})],
  [/apply must be a function/, () => operator(3)],
  [/solve must be a function/, () => operator(3, () => {}, { solve: 1 })],
  [/apply wrote NaN into y\[0\]/, () => eigvalsh(operator(3, (_, y) => y.fill(NaN)))],
  [/apply returned a promise/, () => eigvalsh(operator(3, async () => {}))],
  [/apply returned its result/, () => eigvalsh(operator(300, (x) => x.map((v) => 2 * v)), { lowest: 1 })],
  [/apply returned its result/, () => eigvalsh(operator(3, ({ re, im }) => ({ re: [...re], im }), { complex: true }))],
  [/2 dimensions, but has 1/, () => eigvalsh(matrix(ONES))],
  [/a\[0\]\[0\] is an object/, () => eigvalsh(matrix([[bignumber(1)]]))],
  [/^a\[1\]\[1\] is NaN/, () => eigvalsh(mathjsSparse([[1, 0], [0, complex(1, NaN)]]))],
  [/a is a pattern/, () => eigvalsh(new SparseMatrix({ index: [0], ptr: [0, 1], size: ONES }))],
  [/a\[1\]\[1\] is undefined/, () => eigvalsh(ndarray([1, 2, 3], [2, 2]))],
  [/dimension 0 of a must be an integer.*-1/, () => eigvalsh(ndarray(ONES, [-1, 2]))],
  [/dimension 0 of a must be an integer.*1.5/, () => eigvalsh(ndarray([1, 1, 1, 1], [1.5, 1.5]))],
])('refuses bad input with %s', (message, call) => void expectError(call, 'BAD_INPUT', message));

it('refuses sizes past memory at once', () => {
  expectError(() => sparse(3e9, 3e9, entry), 'TOO_LARGE', /sparse/);
  expectError(() => toRows(sparse(1e5, 1e5, entry)), 'TOO_LARGE', /dense 100000×100000/);
});
