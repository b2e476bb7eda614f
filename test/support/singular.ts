// Judges singular values and vectors with arithmetic that shares no code with the library.
import { expect } from 'vitest';
import { EPS } from './expect.js';
import {
  adjointOf,
  build,
  diagonal,
  differenceRatio,
  fromColumns,
  normOf,
  orthogonalityRatio,
  randomUnitary,
  times,
} from './reference.js';

/** A random matrix with these singular values. */
export const withValues = (rows, cols, values, random, complex = false) =>
  times(
    randomUnitary(rows, random, complex),
    build(rows, cols, (i, j) => (i === j ? values[i] : 0)),
    randomUnitary(cols, random, complex),
  );

/** LAPACK's ratios for a thin, full or partial decomposition of the reference matrix `a`. */
export function singularRatios(a, { values, left, right }) {
  const count = values.length;
  const u = fromColumns(left.slice(0, count), a.rows);
  const v = fromColumns(right.slice(0, count), a.cols);
  const sigma = diagonal(values);
  const scale = Math.max(normOf(a), normOf(adjointOf(a)));
  return [
    count === Math.min(a.rows, a.cols)
      ? differenceRatio(a, times(u, sigma, adjointOf(v)))
      : Math.max(
          differenceRatio(times(a, v), times(u, sigma), scale),
          differenceRatio(times(adjointOf(a), u), times(v, sigma), scale),
        ),
    orthogonalityRatio(fromColumns(left, a.rows)),
    orthogonalityRatio(fromColumns(right, a.cols)),
  ];
}

export function expectDecomposition(a, result) {
  expect(result.values.every((value, k) => value >= (result.values[k + 1] ?? 0))).toBe(true);
  expect(Math.max(...singularRatios(a, result))).toBeLessThan(20);
}

/** The largest error relative to each expected value, in units of n·ε. */
export function relativeRatio(values, expected) {
  expect(values.length).toBe(expected.length);
  const errors = Array.from(values, (value, k) => (value === expected[k] ? 0 : Math.abs(value / expected[k] - 1)));
  return errors.reduce((worst, error) => Math.max(worst, error), 0) / (values.length * EPS);
}
