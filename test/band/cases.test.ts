import { countBelow, eigh, eigvalsh, quasiseparable } from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { casesOf } from '../support/cases.js';
import { expectClose } from '../support/expect.js';
import { fromMatrix } from '../support/reference.js';
import { asBanded, expectPairs, structured } from './support.js';

function problemOf(item) {
  if (item.problem !== 'quasiseparable') return [item.a, item.b].map((rows) => rows && asBanded(fromMatrix(rows)));
  const list = (key) => (item[`${key}Imag`] ? { re: item[key], im: item[`${key}Imag`] } : item[key]);
  return [quasiseparable({ diag: item.diag, p: list('p'), q: list('q'), transition: list('transition') })];
}

describe.each(casesOf('symmetric', 'symmetric-pencil', 'quasiseparable'))('$name', (item) => {
  const { values, tolerance } = item;
  const [a, b] = problemOf(item);

  it.each(['auto', 'bisection'])('gives values and vectors by %s', (method) => {
    structured(() => {
      expectClose(eigvalsh(a, { b, method }), values, tolerance);
      const result = eigh(a, { b, method });
      expectClose(result.values, values, tolerance);
      expectPairs(a, b, result);
    });
  });

  it('gives each value by its position', () => {
    const found = values.map((_, k) => eigvalsh(a, { b, method: 'bisection', slice: [k, k + 1] })[0]);
    expectClose(found, values, tolerance);
  });

  it('counts between the values and at round shifts', () => {
    const middles = values.slice(1).map((x, k) => (x + values[k]) / 2);
    const shifts = [-Infinity, ...middles, -2, -1, 0, 0.5, 1, 2, Infinity].filter((x) =>
      values.every((value) => Math.abs(value - x) > tolerance),
    );
    expect([...countBelow(a, shifts, { b })]).toEqual(shifts.map((x) => values.filter((value) => value < x).length));
  });
});
