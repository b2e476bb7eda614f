// Nearly symmetric input, `above` and `below`, `definite` and `cutoff`.
import {
  banded,
  countBelow,
  dense,
  diagonalPlusRankOne,
  eigh,
  eigvals,
  eigvalsh,
  explain,
  polyeig,
  sparse,
  tridiagonal,
} from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { asOperator, asSparse, fromEntries, grid, pick, range } from '../krylov/support.js';
import { expectClose, expectError } from '../support/expect.js';
import * as reference from '../support/reference.js';

const { adjointOf, build, diagonal, distance, fromColumns, identity, scaled, seededRandom, times, toMatrix } =
  reference;
const congruent = (x, values) => reference.hermitianPart(times(adjointOf(x), diagonal(values), x));
const filled = (n, x) => new Float64Array(n).fill(x);

describe('nearly symmetric input', () => {
  const flat = [2, 1, 1.000001, 2];
  const single = Float32Array.from(flat);

  test('single precision is allowed its rounding, and doubles are not', () => {
    const forms = (x) => [
      dense(x, { rows: 2, cols: 2 }),
      dense(x, { rows: 2, cols: 2, order: 'column' }),
      [x.slice(0, 2), x.slice(2)],
      sparse(2, 2, { row: [0, 0, 1, 1], col: [0, 1, 0, 1], value: x }),
      tridiagonal([2, 2], x.slice(1, 2), x.slice(2, 3)),
      banded([2, 2], [x.slice(1, 2)], [x.slice(2, 3)]),
      { re: [x.slice(0, 2), x.slice(2)], im: [filled(2, 0), filled(2, 0)] },
    ];
    for (const a of forms(single)) expectClose(eigvalsh(structuredClone(a)), [1, 3], 1e-6);
    for (const a of forms(flat)) expectError(() => eigh(a), 'NOT_SYMMETRIC', /5\.0e-7 times.*symmetrize/);
    expectError(() => eigh([Float32Array.of(2, 1), Float32Array.of(1.001, 2)]), 'NOT_SYMMETRIC');
  });

  test.each([
    ['average', 5],
    ['lower', 10],
    ['upper', 0],
  ] as const)('symmetrize: %s', (symmetrize, size) => {
    const a = dense({ re: [1, 0, 6, 1], im: [7, 0, 8, 0] }, { rows: 2, cols: 2 });
    const band = tridiagonal({ re: [1, 1], im: [7, 0] }, { re: [6], im: [8] }, [0]);
    for (const form of [a, band, asSparse(a), asOperator(asSparse(a))])
      expectClose(eigvalsh(form, { symmetrize }), [1 - size, 1 + size], 1e-14);
    expectClose(
      eigvalsh(tridiagonal([1, 1], [0]), { b: tridiagonal([20, 20], [10], [0]), symmetrize }),
      [1 / (20 + size), 1 / (20 - size)],
      1e-15,
    );
    expect(countBelow(a, 0, { symmetrize })).toBe(+(size > 0));
    expect(a.data.re).toEqual(Float64Array.of(1, 0, 6, 1));
  });
});

describe('smallest, above and below', () => {
  test('smallest is by modulus, in every verb', () => {
    const a = toMatrix(diagonal([-3, -1, 0.5, 2]));
    expectClose(eigvalsh(a, { smallest: 2 }), [-1, 0.5], 0);
    expectClose(eigvals(a, { smallest: 2 }).re, [-1, 0.5], 0);
    expectClose(polyeig([a, toMatrix(identity(4))], { smallest: 1 }).values.re, [-0.5], 1e-15);
  });

  test('a null space is passed at any scale', () =>
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), fc.constantFrom(1e-290, 1, 1e290), (seed, complex, unit) => {
        const q = reference.randomUnitary(9, seededRandom(seed), complex);
        const a = toMatrix(scaled(congruent(q, [-2, -1, 0, 0, 0, 0, 1, 2, 3]), unit));
        expectClose(eigvalsh(a, { lowest: 2, above: 0 }), [unit, 2 * unit], 1e-14 * unit);
        expectClose(eigh(a, { highest: 1, below: 0 }).values, [-unit], 1e-14 * unit);
        expectError(() => eigvalsh(a, { lowest: 3, above: unit }), 'BAD_INPUT', /only 2 are above/);
      }),
      { seed: 1, numRuns: 20 },
    ));

  test('the curl of a curl has a null vector for each node', () => {
    const [side, entries] = [24, []];
    const edge = (vertical, x, y) => (vertical * (side + 1) + x) * (side + 1) + y;
    for (const x of range(side)) {
      for (const y of range(side)) {
        const face = [edge(0, x, y), edge(1, x + 1, y), edge(0, x, y + 1), edge(1, x, y)];
        face.forEach((i, p) => face.forEach((j, q) => entries.push([i, j, p >> 1 === q >> 1 ? 1 : -1])));
      }
    }
    const a = fromEntries(edge(2, 0, 0), edge(2, 0, 0), entries);
    expectClose(eigvalsh(a, { lowest: 3, above: 0 }), grid(side, 2).values.slice(0, 3), 1e-13);
    const stiffness = banded(filled(a.rows, 1), []);
    expect([...countBelow(stiffness, [0, Infinity], { b: a, definite: 'a' })]).toEqual([0, side * side]);
  });

  test('a free chain, and a grid with a large null space', () => {
    const n = 500;
    const chain = tridiagonal(
      range(n).map((i) => (i % (n - 1) ? 2 : 1)),
      filled(n - 1, -1),
    );
    const exact = [1, 2].map((k) => 2 * Math.sin((k * Math.PI) / (2 * n)) ** 2);
    expectClose(eigvalsh(chain, { b: banded(filled(n, 2), []), lowest: 2, above: 0 }), exact, 1e-15);
    const { a, values } = grid(20, 2);
    const padded = sparse(700, 700, {
      rowStart: [...a.rowStart, ...filled(300, a.col.length)],
      col: a.col,
      value: a.value,
    });
    expectClose(eigh(padded, { lowest: 3, above: 0, method: 'lanczos' }).values, values.slice(0, 3), 1e-13);
    expectClose(eigvalsh(banded([0, 1e-200, 1], []), { lowest: 1, above: 0 }), [1e-200], 0);
  });

  test('the null space of an operator or of generators is passed too', () => {
    const random = seededRandom(2);
    const q = reference.randomUnitary(9, random, false);
    const a = asOperator(asSparse(toMatrix(congruent(q, [-2, -1, 0, 0, 0, 0, 1, 2, 3]))));
    expectClose(eigvalsh(a, { lowest: 2, above: 0 }), [1, 2], 1e-13);
    expectClose(eigvalsh(a, { highest: 1, below: 0 }), [-1], 1e-13);
    const z = range(2000).map(() => random());
    const square = z.reduce((sum, x) => sum + x * x, 0);
    const rankOne = (sign) => diagonalPlusRankOne(filled(2000, 0), z, sign);
    expectClose(eigvalsh(rankOne(1), { lowest: 1, above: 0 }), [square], 1e-13 * square);
    expectClose(eigvalsh(rankOne(-1), { highest: 1, below: 0 }), [-square], 1e-13 * square);
  });
});

describe("definite: 'a'", () => {
  test('a tie between repeated values of both signs goes to the positive ones', () => {
    const [a, b] = [filled(500, 1), range(500).map((i) => (i % 7) - 3)].map((diag) => banded(diag, []));
    expectClose(eigvalsh(a, { b, definite: 'a', smallest: 4 }), filled(4, 1 / 3), 1e-15);
  });

  test('above and below pass a value that lies on the bound', () => {
    const exact = [-50, -2, -1, 1, 4, 80];
    for (let seed = 1; seed <= 10; seed++) {
      const q = reference.randomUnitary(6, seededRandom(seed), seed > 5);
      const [a, b] = [filled(6, 1), exact.map((x) => 1 / x)].map((values) => toMatrix(congruent(q, [...values])));
      for (let k = 0; k < 5; k++) {
        expectClose(eigvalsh(a, { b, definite: 'a', lowest: 1, above: exact[k] }), [exact[k + 1]], 1e-10);
        expectClose(eigvalsh(a, { b, definite: 'a', highest: 1, below: exact[k + 1] }), [exact[k]], 1e-10);
      }
    }
  });

  const values = [-7, -2.5, -1, 1, 3, 4.5];
  const selections = [
    {},
    { lowest: 4 },
    { highest: 4 },
    { slice: [2, 5] },
    { between: [-3, 4] },
    { between: [0, 0.5] },
    { largest: 3 },
    { nearest: 3, to: 2.2 },
  ];

  test('every selection and count, with two infinite values', () =>
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), fc.constantFrom(1e-150, 1, 1e150), (seed, complex, unit) => {
        const q = reference.randomUnitary(8, seededRandom(seed), complex);
        const x = times(diagonal(range(8).map((i) => 1 + i)), q, diagonal(range(8).map((i) => 10 ** (i - 4))));
        const [a, b] = [filled(8, 1), [...values.map((v) => 1 / v), 0, 0]].map((d) => scaled(congruent(x, d), unit));
        const options = { b: toMatrix(b), definite: 'a' } as const;
        for (const selection of selections) {
          const result = eigh(toMatrix(a), { ...options, ...selection } as never);
          expectClose(result.values, pick(values, selection as never), 1e-11);
          const v = fromColumns(result.vectors, 8);
          expect(distance(times(adjointOf(v), a, v), identity(v.cols))).toBeLessThan(1e-12);
          expect(distance(times(adjointOf(v), b, v, diagonal(result.values)), identity(v.cols))).toBeLessThan(1e-11);
        }
        expectClose(eigvalsh(toMatrix(a), { ...options, smallest: 3 }), [-2.5, -1, 1], 1e-11);
        expectClose(eigvalsh(toMatrix(a), { ...options, lowest: 2, above: 0 }), [1, 3], 1e-11);
        expectClose(eigvalsh(toMatrix(a), { ...options, highest: 1, below: 0 }), [-1], 1e-11);
        expect([...countBelow(toMatrix(a), [-Infinity, -2, 0, 2, 1e300, Infinity], options)]).toEqual([
          0, 2, 3, 4, 6, 6,
        ]);
        expectError(() => eigvalsh(toMatrix(a), { ...options, lowest: 7 }), 'BAD_INPUT', /only 6/);
      }),
      { seed: 2, numRuns: 5 },
    ));

  test('a band and a sparse pencil agree with the general solver', () => {
    const n = 100;
    const b = banded(
      range(n).map((i) => (i % 7 ? Math.cos(i / 15) : 0)),
      [],
    );
    for (const a of [tridiagonal(filled(n, 2), filled(n - 1, -1)), grid(10, 2).a]) {
      const exact = eigvals(b, { b: a })
        .re.filter((x) => x > 0)
        .map((x) => 1 / x)
        .sort()
        .slice(0, 3);
      for (const method of ['auto', 'lanczos'] as const) {
        const options = { b, definite: 'a', lowest: 3, above: 0, method } as const;
        const result = eigh(a, options);
        expectClose(result.values, exact, 1e-11 * exact[2]);
        if (method === 'lanczos') expect(Math.max(...result.residuals)).toBeLessThan(1e-12);
        expect(eigh(a, { ...options, method: explain('eigh', a, options).method }).values).toEqual(result.values);
      }
    }
  });

  test('small and empty cases', () => {
    expect(eigvalsh([], { b: [], definite: 'a' })).toHaveLength(0);
    expect(eigvalsh([[2]], { b: [[0]], definite: 'a' })).toHaveLength(0);
    expectClose(eigvalsh([[2]], { b: [[-4]], definite: 'a' }), [-0.5], 1e-15);
    expectClose(
      eigvalsh(banded([1, 1], []), { b: tridiagonal([0, 0], [2]), definite: 'a', smallest: 1 }),
      [0.5],
      1e-15,
    );
    for (const a of [banded([1, -1], []), banded([1, 0], []), tridiagonal([1, 1], [1])])
      expectError(() => eigh(a, { b: banded([1, -1], []), definite: 'a' }), 'NOT_DEFINITE', /^a is not/);
    expectError(() => eigh([[1]], { b: [[-1]] }), 'NOT_DEFINITE', /definite: 'a'/);
  });
});

describe('cutoff', () => {
  test('a basis with dependent members gives the values of its span', () =>
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), (seed, complex) => {
        const units = diagonal(range(9).map((i) => 10 ** (20 * i - 80)));
        const x = times(reference.randomMatrix(4, 9, seededRandom(seed), complex), units);
        const [a, b] = [congruent(x, [-1, 0, 2, 5]), congruent(x, filled(4, 1))];
        const options = { b: toMatrix(b), cutoff: 1e-12 };
        const { values, vectors } = eigh(toMatrix(a), options);
        expectClose(values, [-1, 0, 2, 5], 1e-12);
        const v = fromColumns(vectors, 9);
        expect(distance(times(adjointOf(v), a, v), diagonal(values))).toBeLessThan(1e-12);
        expect(reference.orthogonalityRatio(v, b)).toBeLessThan(100);
        expectClose(eigvalsh(toMatrix(a), { ...options, lowest: 1, above: 1 }), [2], 1e-12);
        expect(countBelow(toMatrix(a), 3, options)).toBe(3);
        expectError(() => eigh(toMatrix(a), { ...options, lowest: 5 }), 'BAD_INPUT', /only 4/);
      }),
      { seed: 3, numRuns: 20 },
    ));

  test('hydrogen in 45 nearly dependent Gaussians', () => {
    const e = range(45).map((i) => 0.01 * 1.28 ** i);
    const overlap = (i, j) => ((2 * Math.sqrt(e[i] * e[j])) / (e[i] + e[j])) ** 1.5;
    const energy = (i, j) => (3 * e[i] * e[j]) / (e[i] + e[j]) - 2 * Math.sqrt((e[i] + e[j]) / Math.PI);
    const [a, b] = [(i, j) => overlap(i, j) * energy(i, j), overlap].map((f) => toMatrix(build(45, 45, f)));
    expectClose(eigvalsh(a, { b, cutoff: 1e-12, lowest: 2 }), [-1 / 2, -1 / 8], 1e-5);
  });

  test('an empty row is named, or left out', () => {
    const a = fromEntries(3, 3, [
      [0, 0, 2],
      [2, 2, 3],
    ]);
    expectError(() => eigh(a, { b: a }), 'SINGULAR_PENCIL', /row 1.*cutoff/);
    expectClose(eigvalsh(a, { b: a, cutoff: 0 }), [1, 1], 1e-15);
    expect(eigh([[1]], { b: [[0]], cutoff: 0.1 }).vectors).toEqual([]);
    expect(eigvalsh([], { b: [], cutoff: 0.1 })).toHaveLength(0);
    expectError(() => eigh([[1]], { b: [[-1]], cutoff: 0.1 }), 'NOT_DEFINITE');
  });
});

test.each([
  { symmetrize: true },
  { above: 0 },
  { highest: 1, above: 0 },
  { lowest: 1, below: 0 },
  { lowest: 1, above: 0, below: 2 },
  { lowest: 1, above: NaN },
  { smallest: 1, largest: 1 },
  { definite: 'a' },
  { cutoff: 0.1 },
  { b: [[1]], definite: 'c' },
  { b: [[1]], cutoff: 1 },
  { b: [[1]], cutoff: -1 },
  { b: [[1]], cutoff: 0.1, definite: 'a' },
  { b: [[1]], cutoff: 0.1, guess: [1] },
])('%j is refused', (options) => void expectError(() => eigh([[1]], options as never), 'BAD_INPUT'));
