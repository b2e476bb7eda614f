import { eig, eigvals, toRows } from 'eigensolve';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMatrix } from '../../src/matrix/read.js';
import { strongComponents } from '../../src/operators/sparse/components.js';
import { expectClose } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';
import { expectGeneralPairs, fromEntries, range, rescaled } from './support.js';

/** Each node cites `count` earlier ones. */
function citations(n, count) {
  const random = seededRandom(1);
  return range((n - 1) * count).map((k) => {
    const i = 1 + (k % (n - 1));
    return [i, Math.floor(((random() + 1) / 2) * i), 1];
  });
}
const padded = (n, values) => ({ re: [...values, ...Array(n - values.length).fill(0)], im: Array(n).fill(0) });

function check(a, spectrum, options) {
  const result = eig(a, { ...options, left: true });
  expectGeneralPairs({ a, b: undefined, spectrum }, { ...options, left: true }, result);
  expectClose(eigvals(a, options).re, result.values.re, 1e-9);
  expect(Math.max(...result.residuals)).toBeLessThan(1e-11);
}

test.each(['auto', 'arnoldi'])('an acyclic graph has only zeros, by %s', (method) => {
  const n = 600;
  const path = range(n - 1).map((i) => [((i + 1) * 37) % n, (i * 37) % n, 1]);
  for (const entries of [citations(n, 8), path]) {
    const a = fromEntries(n, n, entries);
    const { values, vectors } = eig(a, { largest: 2, method });
    expectClose([...values.re, ...values.im], [0, 0, 0, 0], 1e-15);
    const cited = new Set(entries.map(([, j]) => j));
    if (entries === path) for (const j of cited) expect(Math.abs(vectors[0].re[j])).toBeLessThan(1e-12);
    expectClose(eigvals(toRows(a), { largest: 1, method }).re, [0], 1e-15);
  }
});

test('a few loops in a hierarchy', () => {
  const a = fromEntries(400, 400, [...citations(400, 12), [7, 7, 0.25], [300, 300, -0.5], [200, 200, 0.125]]);
  for (const method of ['auto', 'arnoldi']) check(a, padded(400, [0.25, -0.5, 0.125]), { largest: 2, method });
  for (const factor of [1e-300, 1e300]) {
    const { values, residuals } = eig(rescaled(a, factor), { rightmost: 1 });
    expectClose([values.re[0] / factor, residuals[0] / factor], [0.25, 0], 1e-13);
  }
});

test.each([1, 1e-3])('a large component of radius %d that a hierarchy cites', (radius) => {
  // Every row of the block sums to the radius.
  const [m, n] = [520, 800];
  const block = range(m).flatMap((i) => [(i + 1) % m, (i * i) % m, (7 * i) % m].map((j) => [i, j, radius / 3]));
  const a = fromEntries(n, n, [...block, ...citations(n - m, 8).map(([i, j]) => [m + i, m + j, 0.3]), [m, 0, 1]]);
  check(a, padded(n, [radius]), { largest: 1 });
});

test('random block triangles agree with the dense solver', () => {
  const options = fc.record({
    n: fc.integer({ min: 2, max: 40 }),
    seed: fc.nat(),
    complex: fc.boolean(),
    kind: fc.nat(2),
  });
  fc.assert(
    fc.property(options, ({ n, seed, complex, kind }) => {
      const random = seededRandom(seed);
      const at = (i, j, size = 1) => [n - 1 - i, n - 1 - j, size * random(), complex ? size * random() : 0];
      const place = () => Math.floor(((random() + 1) / 2) * n);
      const a = fromEntries(
        n,
        n,
        range(n).flatMap((i) => [at(i, i, 3), at(i, place())]),
      );
      const k = 1 + (seed % n);
      const selection = [{ largest: k }, { rightmost: k }, { nearest: k, to: 0.1 }][kind];
      check(a, eigvals(toRows(a)), { ...selection, method: 'arnoldi' });
    }),
    { numRuns: Number(process.env.RUNS ?? 10) },
  );
});

test('components come in the order of substitution, and a stored zero joins none', () => {
  const a = fromEntries(5, 5, [
    [0, 1, 1],
    [1, 2, 1],
    [2, 1, 1],
    [2, 3, 1],
    [3, 0, 0],
    [4, 0, 1],
  ]);
  expect([...strongComponents(checkMatrix(a)).owner]).toEqual([2, 1, 1, 0, 3]);
});

test.each([1, 2])('blocks of order %i keep their values in mixed units', (order) => {
  const n = 40;
  const random = seededRandom(order);
  const units = range(n).map(() => 2 ** Math.round(20 * random()));
  // A decay chain, whose rates span nine decades. A block [2 1; 1 2] has the values 1 and 3.
  const rate = (i) => 10 ** ((-9 * ((Math.floor(i / order) * 7) % (n / order))) / (n / order));
  const entries = range(n).flatMap((i) => [
    [i, i, order * rate(i)],
    ...(order === 2 ? [[i, i ^ 1, rate(i)]] : []),
    ...(i >= order ? [[i, i - order, 1]] : []),
  ]);
  const a = fromEntries(
    n,
    n,
    entries.map(([i, j, x]) => [(i * 11) % n, (j * 11) % n, (x * units[j]) / units[i]]),
  );
  const exact = Float64Array.from(range(n), (i) => rate(i) * (order === 2 && i % 2 ? 3 : 1)).sort();
  const expectValues = ({ re }) => re.forEach((x, k) => expect(x / exact[k]).toBeCloseTo(1, 9));
  for (const form of [a, toRows(a)]) {
    expectValues(eigvals(form));
    expectValues(eig(form, { left: true }).values);
    expectValues(eig(form, { smallest: 3 }).values);
  }
});

test('the vectors of blocks beside a penalty are right', () => {
  const a = [
    [2, 0, 0, 0],
    [1, 2, 1, 1],
    [0, 1, 2, 0],
    [0, 0, 0, 1e30],
  ];
  const { values, vectors } = eig(a);
  expectClose(values.re.slice(0, 3), [1, 2, 3], 1e-14);
  expectClose(vectors[1].re.map(Math.abs), [Math.SQRT1_2, 0, Math.SQRT1_2, 0], 1e-14);
  const chain = eig(
    toRows(
      fromEntries(3, 3, [
        [0, 0, 1],
        [1, 0, 1],
        [1, 1, 2],
        [2, 2, 1e30],
      ]),
    ),
    { smallest: 1 },
  );
  expectClose(chain.vectors[0].re, [Math.SQRT1_2, -Math.SQRT1_2, 0], 1e-14);
});

test('a chain of classes with one root keeps it, whichever solver is quicker', () => {
  const [order, n] = [4, 40];
  const next = (i, step) => i - (i % order) + ((i + step) % order);
  const entries = range(n).flatMap((i) => [
    [i, next(i, 1), 0.3],
    [i, next(i, 2), 0.7],
    ...(i >= order ? [[i, i - order, 1]] : []),
  ]);
  const a = toRows(
    fromEntries(
      n,
      n,
      entries.map(([i, j, x]) => [(i * 11) % n, (j * 11) % n, x]),
    ),
  );
  for (const { re, im } of [eigvals(a, { largest: 1 }), eig(a, { rightmost: 1 }).values])
    expectClose([re[0], im[0]], [1, 0], 1e-14);
});
