import { eig, eigh, eigvals, eigvalsh, nearestRotation, svd, svdvals } from 'eigensolve/batch';
import { expect, it } from 'vitest';
import { heap } from '../../src/runtime/memory.js';
import { EPS, expectClose, expectError } from '../support/expect.js';
import { arraysOf } from './support.js';

const VERBS = [eigvalsh, eigh, eigvals, eig, svdvals, svd, nearestRotation];
/** Matrix m is [m+2 1; 1 m+2], with the values m + 1 and m + 3. */
const pairs = (count) =>
  Float64Array.from({ length: 4 * count }, (_, k) => (k % 4 === 0 || k % 4 === 3 ? (k >> 2) + 2 : 1));

it('solves a stack of many chunks in a workspace that does not grow, and leaves it unchanged', () => {
  eigvalsh(pairs(5000), { rows: 2 });
  const [bytes, data] = [heap().byteLength, pairs(50_001)];
  const values = eigvalsh(data, { rows: 2 });
  expectClose(
    values,
    values.map((_, k) => (k >> 1) + 1 + 2 * (k % 2)),
    1e5 * EPS,
  );
  expectClose(data, pairs(50_001), 0);
  expect(heap().byteLength).toBe(bytes);
});

it('takes empty stacks, and order 0', () => {
  for (const verb of VERBS) expect(arraysOf(verb(new Float32Array(0), { rows: 3 }))[0]).toHaveLength(0);
  expect(eigvalsh(new Float64Array(0), { rows: 0 })).toHaveLength(0);
  expectError(() => eigvalsh(pairs(1), { rows: 0 }), 'BAD_INPUT', /no multiple of 0/);
});

it('fills and returns out, in either precision', () => {
  const out = { values: new Float32Array(6), vectors: new Float64Array(12) };
  expect(eigh(Float32Array.from(pairs(3)), { rows: 2, out })).toBe(out);
  expect(out.values).toEqual(Float32Array.of(1, 3, 2, 4, 3, 5));
  expect(out.vectors).toEqual(eigh(pairs(3), { rows: 2 }).vectors);
});

it('reads by columns', () => {
  const [byRows, byColumns] = [Float64Array.of(1, 2, 3, 4, 5, 7), Float64Array.of(1, 4, 2, 5, 3, 7)];
  expect(svd(byColumns, { rows: 2, cols: 3, order: 'column' })).toEqual(svd(byRows, { rows: 2, cols: 3 }));
  expect(eig(Float64Array.of(1, 3, 2, 4), { rows: 2, order: 'column' })).toEqual(
    eig(Float64Array.of(1, 2, 3, 4), { rows: 2 }),
  );
  expectClose(nearestRotation(Float64Array.of(0, 3, -2, 0), { rows: 2, order: 'column' }), [0, 1, -1, 0], EPS);
});

it('symmetrizes on request, and forgives the rounding of single precision', () => {
  const data = Float64Array.of(0, 1, 3, 0);
  for (const [symmetrize, order, size] of [
    ['average', 'row', 2],
    ['lower', 'row', 3],
    ['upper', 'row', 1],
    ['lower', 'column', 1],
  ]) {
    expectClose(eigvalsh(data, { rows: 2, symmetrize, order }), [-size, size], 8 * EPS);
  }
  expectClose(eigvalsh(Float32Array.of(0, 1, 1.000001, 0), { rows: 2 }), [-1, 1], 1e-6);
  expectError(() => eigvalsh(Float64Array.of(0, 1, 1.000001, 0), { rows: 2 }), 'NOT_SYMMETRIC');
});

it('names the first bad matrix', () => {
  const data = pairs(6000);
  data[4 * 5003 + 2] = NaN;
  data[4 * 5004] = Infinity;
  for (const verb of VERBS) expectError(() => verb(data, { rows: 2 }), 'BAD_INPUT', /matrix 5003 .*\[1\]\[0\] is NaN/);
  data[4 * 5002 + 1] = 7;
  expectError(
    () => eigh(data, { rows: 2 }),
    'NOT_SYMMETRIC',
    /matrix 5002 .*\[0\]\[1\] is 7 but entry \[1\]\[0\] is 1/,
  );
  const tridiagonals = { diag: new Float64Array(4), offDiag: Float64Array.of(1, -Infinity) };
  expectError(() => eigh(tridiagonals, { rows: 2 }), 'BAD_INPUT', /matrix 1 .*offDiag is -Infinity/);
});

it('refuses values that the result cannot hold', () => {
  for (const verb of [eigvalsh, eigvals, svdvals]) {
    expectError(() => verb(new Float64Array(8).fill(1e308, 4), { rows: 2 }), 'BAD_INPUT', /matrix 1 .*1.8e\+308/);
  }
  expectError(() => eigvalsh(Float64Array.of(1e39), { rows: 1, out: new Float32Array(1) }), 'BAD_INPUT', /3.4e\+38/);
});

it('refuses bad arguments', () => {
  const data = pairs(2);
  const spare = new Float64Array(8);
  for (const [call, message] of [
    [() => eigh(data), /rows must be an integer/],
    [() => eigh([1], { rows: 1 }), /data must be a Float64Array or a Float32Array/],
    [() => eigh(data, { rows: 3 }), /length 8, which is no multiple of 9/],
    [() => eigh(data, { rows: 2, cols: 2 }), /no option 'cols'/],
    [() => eigh({ diag: data, offDiag: data }, { rows: 2 }), /offDiag must have length 4/],
    [() => eigvalsh(data, { rows: 2, out: spare }), /out must have length 4/],
    [() => eigvalsh(data, { rows: 2, out: data.subarray(4) }), /out overlaps the input/],
    [() => eigh(data, { rows: 2, out: { values: spare.subarray(4), vectors: spare } }), /out.vectors overlaps/],
    [() => svd(data, { rows: 2, out: { values: spare.subarray(4) } }), /out.left must be/],
    [() => nearestRotation(pairs(4), { rows: 4 }), /from 2 to 3/],
  ]) {
    expectError(call, 'BAD_INPUT', message);
  }
});
