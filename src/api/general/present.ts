// The shape in which general eigenproblems are answered.
import { type ComplexArray, type Numbers, toComplexArray } from '../../core/complex.js';
import { fixPhase } from '../../core/phase.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type IterationReport, withReport } from '../verb.js';

/** The result of `eig` and `polyeig`. */
export interface GeneralResult extends IterationReport {
  /** By ascending real part, then imaginary part. Infinite values come last, as `re` = `Infinity`, `im` = 0. */
  values: ComplexArray;
  /** `vectors[k]` belongs to value k. It has length 1, and its first largest entry is real and positive. */
  vectors: ComplexArray[];
  /** With `left: true`: the vectors y with yᴴA = λ·yᴴB, scaled like `vectors`. */
  leftVectors?: ComplexArray[];
  /** With `left: true`: 1/|yᴴx|, or 1/|yᴴBx|. A small change E in A moves the value by up to this times ‖E‖. */
  conditions?: Float64Array;
}

/** The result of a call with `left: true`. */
export interface TwoSidedResult extends GeneralResult {
  leftVectors: ComplexArray[];
  conditions: Float64Array;
}

function presentVector(vector: Numbers): ComplexArray {
  fixPhase(vector);
  return toComplexArray(vector);
}

/** All of a result but its condition numbers. */
export function presentPairs(solution: GeneralSolution): GeneralResult {
  const { values, vectors = [], leftVectors } = solution;
  const result: GeneralResult = { values, vectors: vectors.map(presentVector) };
  if (leftVectors) result.leftVectors = leftVectors.map(presentVector);
  return withReport(result, solution);
}
