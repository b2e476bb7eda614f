import { backend, countBelow, eigh, eigvalsh, tridiagonal } from 'eigensolve';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EPS, expectClose } from '../support/expect.js';
import { METHODS, families, matrixOf, normOf, referenceValues } from '../support/tridiagonal.js';
import { anyTridiagonal } from './support.js';

const verbs = { eigvalsh, eigh: (a, options) => eigh(a, options).values };

describe.each(METHODS.flatMap((method) => Object.keys(verbs).map((verb) => [verb, method])))(
  '%s by %s',
  (verb, method) => {
    const solve = (t, options) => verbs[verb](matrixOf(t), { method, ...options });

    // Clement's eigenvalues are the odd numbers up to ±(n − 1).
    it.each([10, 60])('takes every selection at order %d', (n) => {
      const t = families.clement(n);
      const top = n - 1;
      const expectations = [
        [{ lowest: 2 }, [-top, 2 - top]],
        [{ highest: 2 }, [top - 2, top]],
        [{ rightmost: 1 }, [top]],
        [{ slice: [n / 2 - 1, n / 2 + 2] }, [-1, 1, 3]],
        [{ between: [-2, 4] }, [-1, 1, 3]],
        [{ between: [top - 1, Infinity] }, [top]],
        [{ between: [1.5, 2.5] }, []],
        [{ largest: 3 }, [-top, top - 2, top]],
        [{ nearest: 3, to: 0 }, [-1, 1, 3]],
        [{ nearest: 2, to: { re: 2.1, im: 50 } }, [1, 3]],
        [{ nearest: 2, to: 1e300 }, [top - 2, top]],
        [{ nearest: 2, to: -1e300 }, [-top, 2 - top]],
        ...['lowest', 'highest', 'largest'].flatMap((kind) => [
          [{ [kind]: 0 }, []],
          [{ [kind]: n }, t.values],
        ]),
        [{ slice: [3, 3] }, []],
        [{ slice: [1, n - 1] }, t.values.slice(1, -1)],
        [{ between: [-Infinity, Infinity] }, t.values],
        [{ nearest: n, to: 4 }, t.values],
      ];
      for (const [selection, expected] of expectations) expectClose(solve(t, selection), expected, 64 * EPS * n);
    });

    it('includes the low end of between and not the high end', () => {
      expect([...verbs[verb](tridiagonal([3, 1, 2, 2], [0, 0, 0]), { method, between: [2, 3] })]).toEqual([2, 2]);
    });

    it('slices any small matrix, and agrees with the counts', () => {
      const property = fc.property(anyTridiagonal, fc.nat(), fc.nat(), (t, i, j) => {
        const all = referenceValues(t);
        const [start, end] = [i % all.length, j % all.length].sort((x, y) => x - y);
        expectClose(solve(t, { slice: [start, end] }), all.slice(start, end), 64 * EPS * normOf(t));
        const [low, high] = [all[start], all[end]];
        const inside = solve(t, { between: [low, high] });
        expect(inside.length).toBe(countBelow(matrixOf(t), high) - countBelow(matrixOf(t), low));
        expect(inside.every((x) => x >= low && x < high)).toBe(true);
      });
      fc.assert(property, { numRuns: backend === 'js' ? 14 : 40 });
    });
  },
);

describe('ties', () => {
  it.each([10, 50])('go to the later value at order %d with tolerance 0', (n) => {
    const t = matrixOf(families.legendre(n));
    for (const selection of [{ largest: 1 }, { nearest: 1, to: 0 }]) {
      expect(eigvalsh(t, { tolerance: 0, ...selection })[0]).toBeGreaterThan(0);
    }
  });

  it('are no wider than the tolerance', () => {
    const t = tridiagonal([-1.005, -0.001, 0.006, 1], [1e-9, 1e-9, 1e-9]);
    const options = { method: 'bisection', tolerance: 1e-3 };
    expectClose(eigvalsh(t, { ...options, nearest: 1, to: 0 }), [-0.001], 1e-3);
    expectClose(eigvalsh(t, { ...options, largest: 1 }), [-1.005], 1e-3);
  });

  it.each([{ tolerance: 0 }, { method: 'jacobi' }])('are not seen between tiny values that %o resolves', (options) => {
    const t = tridiagonal([1e-20, 1e-17, 1], [1e-30, 1e-20]);
    expectClose(eigvalsh(t, { ...options, nearest: 1, to: 2e-20 }), [1e-20], 1e-34);
  });
});

it('finds the 10 lowest of 200,000', () => {
  const t = families.secondDifference(200_000);
  expectClose(eigvalsh(matrixOf(t), { lowest: 10 }), t.values.slice(0, 10), 16 * EPS);
});
