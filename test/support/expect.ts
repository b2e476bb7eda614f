import { EigenError } from 'eigensolve';
import { expect } from 'vitest';

export const EPS = Number.EPSILON;

/** max |x − y|; NaN if an entry is. */
export function maxDifference(x, y) {
  expect(x.length).toBe(y.length);
  let worst = 0;
  for (let i = 0; i < x.length; i++) worst = Math.max(worst, Math.abs(x[i] - y[i]));
  return worst;
}

export function expectClose(actual, expected, tolerance) {
  expect(maxDifference(actual, expected)).toBeLessThanOrEqual(tolerance);
}

/** Asserts that `call` throws an EigenError with this code and a matching message, and returns it. */
export function expectError(call, code, message = /./) {
  let error;
  try {
    call();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(EigenError);
  expect(error.code, error.message).toBe(code);
  expect(error.message).toMatch(message);
  return error;
}

/** Runs `work` with some entries of a crossover table changed. */
export function withCrossovers(table, changes, work) {
  const before = { ...table };
  Object.assign(table, changes);
  try {
    return work();
  } finally {
    Object.assign(table, before);
  }
}

/** The largest distance when each expected value takes the nearest computed one that is left. */
export function spectrumDistance(values, { re, im }) {
  expect(values.re.length).toBe(re.length);
  const free = new Set(values.re.keys());
  let worst = 0;
  for (let k = 0; k < re.length; k++) {
    let [nearest, least] = [-1, NaN];
    for (const j of free) {
      const gap = Math.hypot(values.re[j] === re[k] ? 0 : values.re[j] - re[k], values.im[j] - (im?.[k] ?? 0));
      if (!(gap >= least)) [nearest, least] = [j, gap];
    }
    free.delete(nearest);
    worst = Math.max(worst, least);
  }
  return worst;
}
