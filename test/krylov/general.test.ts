import { explain, eig, eigvals, operator, toRows } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { seededRandom } from '../support/reference.js';
import {
  asOperator,
  diagonal,
  expectGeneralPairs,
  fromEntries,
  grid,
  randomSparse,
  range,
  rescaled,
  share,
} from './support.js';

const withSpectrum = (a, b?) => ({ a, b, spectrum: eigvals(toRows(a), { b: b && toRows(b) }) });

/** Random walks that drift round `copies` separate rings, each with a chord from every state. */
function chains(copies, n) {
  const steps = [
    [1, 0.5],
    [n - 1, 0.2],
  ];
  const from = (first, i) => [
    ...steps.map(([step, p]) => [first + ((i + step) % n), first + i, p]),
    [first + ((i * i) % n), first + i, 0.3],
  ];
  return fromEntries(
    copies * n,
    copies * n,
    range(copies * n).flatMap((k) => from(k - (k % n), k % n)),
  );
}

const PROBLEMS = {
  real: withSpectrum(randomSparse(70, 70, 6, seededRandom(1))),
  complex: withSpectrum(randomSparse(56, 56, 6, seededRandom(2), true)),
  'three Markov chains': withSpectrum(chains(3, 31)),
  symmetric: withSpectrum(grid(8, 2).a),
  identity: withSpectrum(diagonal(Array(60).fill(1))),
  zero: withSpectrum(diagonal(Array(60).fill(0))),
};
const NEAREST = [
  { nearest: 4, to: 1 },
  { nearest: 3, to: { re: 0.3, im: 0.5 } },
];

function solve(problem, options, a = problem.a) {
  const result = eig(a, { ...options, b: problem.b });
  expect(result.residuals.length).toBe(result.vectors.length);
  expectGeneralPairs(problem, options, result);
  return result;
}

describe.each(Object.entries(PROBLEMS))('%s', (name, problem) => {
  const turn = Object.keys(PROBLEMS).indexOf(name);
  describe.each(['arnoldi', 'two-sided-lanczos'])('%s', (method) => {
    test.each(share([{ largest: 1 }, { largest: 5, left: true }, { rightmost: 4 }, ...NEAREST], turn))(
      '%j',
      (selection) => void solve(problem, { ...selection, method }),
    );
  });
  test('an operator', () => void solve(problem, { largest: 3, left: true }, asOperator(problem.a)));
  test('left vectors inside', () => void solve(problem, { ...NEAREST[1], left: true, method: 'arnoldi' }));
  test.each(share([{ largest: 3 }, ...NEAREST], turn))(
    'subspace, %j',
    (selection) => void solve(problem, { ...selection, method: 'subspace' }),
  );
  test.each(share(NEAREST, turn))(
    'power, %j',
    (selection) => void solve(problem, { ...selection, nearest: 2, method: 'power' }),
  );
});

test('a tie goes to the value that sorts later', () => {
  const rest = range(60).map((i) => [i + 2, i + 2, i / 100]);
  const [rotation, swap] = [-1, 1].map((sign) =>
    fromEntries(62, 62, [[0, 1, 2 * sign], [1, 0, 2], [0, 5, 1], ...rest]),
  );
  for (const method of ['arnoldi', 'two-sided-lanczos', 'subspace', 'power']) {
    const [turned, swapped] = [rotation, swap].map((a) => eigvals(a, { largest: 1, method }));
    expectClose([...turned.re, ...turned.im, ...swapped.re, ...swapped.im], [0, 2, 2, 0], 1e-13);
  }
});

test('pencils', () => {
  const b = diagonal(range(70).map((i) => 1 + (i % 7)));
  const problem = withSpectrum(PROBLEMS.real.a, { ...b, col: b.col.map((j) => (j + 1) % 70) });
  for (const method of ['arnoldi', 'two-sided-lanczos']) {
    for (const selection of [{ largest: 4 }, ...NEAREST]) solve(problem, { ...selection, left: true, method });
  }
});

test('random small matrices, any count', () => {
  const methods = fc.constantFrom('arnoldi', 'two-sided-lanczos');
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 60 }),
      fc.nat(),
      fc.boolean(),
      fc.nat(2),
      methods,
      (n, seed, complex, kind, method) => {
        const problem = withSpectrum(randomSparse(n, n, 8, seededRandom(seed), complex));
        const k = 1 + (seed % n);
        solve(problem, { ...[{ largest: k }, { rightmost: k }, { nearest: k, to: 0.1 }][kind], method });
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 12) },
  );
  expect(eig([], { method: 'arnoldi' }).vectors).toEqual([]);
});

test('two-sided Lanczos recovers where the plain recurrence must break down', () => {
  // From e₀, a cyclic shift and its adjoint give the orthogonal vectors e₁ and eₙ₋₁.
  const n = 40;
  const a = fromEntries(n, n, [...range(n).map((i) => [(i + 1) % n, i, 1]), [20, 20, 3]]);
  const guess = { values: [1], vectors: [range(n).map((i) => +(i === 0))] };
  solve(withSpectrum(a), { largest: 1, left: true, guess, method: 'two-sided-lanczos' });
});

test.each([1e-300, 1e300])('entries near %d', (factor) => {
  const plain = eigvals(PROBLEMS.real.a, { largest: 4 });
  const { re, im } = eigvals(rescaled(PROBLEMS.real.a, factor), { largest: 4, method: 'arnoldi' });
  expectClose(
    [...re, ...im].map((x) => x / factor),
    [...plain.re, ...plain.im],
    1e-12,
  );
});

test("an operator's solve, at a shift on an eigenvalue", () => {
  // Upper bidiagonal, with the values 0, 1, 2, …
  const n = 500;
  const a = operator(n, (x, y) => x.forEach((_, i) => (y[i] = i * x[i] + (x[i + 1] ?? 0))), {
    solve(shift, x, y) {
      for (let i = n - 1; i >= 0; i--) y[i] = (x[i] - (y[i + 1] ?? 0)) / (i - shift);
    },
  });
  const { values, residuals } = eig(a, { nearest: 4, to: 100 });
  expectClose(values.re, [99, 100, 101, 102], 1e-10);
  expect(Math.max(...residuals)).toBeLessThan(1e-9);
});

const shift = (n, stay = 0) =>
  fromEntries(
    n,
    n,
    range(n).flatMap((i) => [
      [(i + 1) % n, i, 1],
      [i, i, stay],
    ]),
  );

test("'auto' leaves a stalled iteration to the dense solver", () => {
  expect(explain('eig', shift(420), { largest: 2 }).method).toBe('arnoldi');
  const { values, complete } = eig(shift(420), { largest: 2 });
  expect(complete).toBe(true);
  expect(Math.hypot(values.re[0], values.im[0])).toBeCloseTo(1, 12);
});

test('the stationary state of a chain that mixes slowly, and of its generator', () => {
  for (const [stay, selection] of [
    [0, { largest: 1 }],
    [-1, { rightmost: 1 }],
  ]) {
    const { values, vectors, leftVectors } = eig(shift(400, stay), { ...selection, left: true, maxIterations: 30 });
    expectClose([...values.re, ...values.im], [1 + stay, 0], 1e-13);
    for (const { re } of [vectors[0], leftVectors[0]]) expectClose(re, Array(400).fill(1 / 20), 1e-11);
  }
  // With a negative diagonal, the largest value is not the rightmost.
  expectClose(eigvals(shift(60, -1), { largest: 1, method: 'arnoldi' }).re, [-2], 1e-12);
});

test('an iteration that stalls can be cancelled', () => {
  const onProgress = (fraction) => {
    if (fraction > 0.3) throw new Error('cancelled');
  };
  expect(() => eig(shift(400), { largest: 2, maxIterations: 10, onProgress })).toThrow('cancelled');
});

test.each([2, 3, 5])('chains of %d infinite values do not pass for finite ones', (length) => {
  const n = 60;
  const a = diagonal(Array(n).fill(1));
  const links = range(n - 1).filter((i) => (i + 1) % length > 0);
  const b = fromEntries(
    n,
    n,
    links.map((i) => [i, i + 1, 1]),
  );
  for (const selection of [{ nearest: 1, to: 0.1 }, { rightmost: 1 }])
    expect(() => eigvals(a, { b, ...selection, method: 'arnoldi' })).toThrow(
      expect.objectContaining({ code: 'NO_CONVERGENCE' }),
    );
  expect(eigvals(a, { b, nearest: 1, to: 0.1 }).re[0]).toBe(Infinity);
});

test('a large finite value beside infinite ones is kept', () => {
  const a = diagonal(Array(60).fill(1));
  const b = fromEntries(60, 60, [
    [0, 0, 1],
    [1, 1, 1e-6],
    [2, 3, 1],
  ]);
  expect(eigvals(a, { b, nearest: 1, to: 9e5, method: 'arnoldi' }).re[0] / 1e6).toBeCloseTo(1, 10);
});

test("a periodic chain in mixed units gives Perron's root", () => {
  const n = 30;
  for (const seed of range(40)) {
    const random = seededRandom(seed + 100);
    const d = range(n).map(() => 2 ** (20 * random()));
    const steps = [...range(n).map((i) => [i, (i + 1) % n, i % 17 ? 1 : 0.9]), [0, 10, 0.1], [17, 3, 0.1]];
    const a = fromEntries(
      n,
      n,
      steps.map(([i, j, p]) => [j, i, (p * d[j]) / d[i]]),
    );
    expect(eig(a, { largest: 1, tolerance: 1e-9 }).values.re[0]).toBeCloseTo(1, 8);
  }
});
