// Picks the factorisation that suits the form in which two matrices were loaded.
import { EPSILON } from '../core/scaling.js';
import { fits, scoped } from '../runtime/memory.js';
import { prepareInertia } from './band/inertia.js';
import { factorBand } from './band/lu.js';
import { measureBands } from './band/pencil.js';
import type { BandRows } from './band/rows.js';
import { BLOCKED_FLOP, VECTOR_FLOP } from './cost.js';
import { factorDense, factorDenseHermitian } from './dense.js';
import { type LoadedMap, sparseOf } from './linear-map.js';
import { type Factorization, type Inertia, leastPivot } from './operator.js';
import { analyze, frontFlops } from './sparse/analysis.js';
import { countInertia, factorSparse } from './sparse/factor.js';

/** A count is repeated with each diagonal entry moved either way by this share of its row, which brackets the zero pivots. */
const ZERO_PIVOT = 16 * EPSILON;

function bandFactorization(a: LoadedMap, b: LoadedMap | undefined, rows: BandRows, hermitian: boolean): Factorization {
  const { n, lower, upper } = rows;
  const inertia = (shift: number): Inertia =>
    scoped(() => {
      const counter = prepareInertia(measureBands(rows, b?.rows));
      const [negative, notPositive] = [1, -1].map(
        (sign) => counter.nudged(Float64Array.of(shift), sign * ZERO_PIVOT)[0],
      );
      return { negative, zero: Math.max(0, notPositive - negative) };
    });
  return {
    cost: n * (hermitian ? 8 : 1) * (10 + lower * (lower + upper)),
    solveCost: n * (10 + 2 * lower + upper),
    inertia,
    factor(shift) {
      const factors = factorBand(rows, b?.rows, shift, leastPivot({ a, b }, shift));
      return hermitian ? { ...factors, inertia: inertia(shift.re) } : factors;
    },
  };
}

function denseFactorization(a: LoadedMap, b: LoadedMap | undefined, hermitian: boolean): Factorization {
  const n = a.source.rows;
  return {
    cost: BLOCKED_FLOP * frontFlops(n, n, hermitian) + 4 * n * n,
    solveCost: 3 * VECTOR_FLOP * n * n,
    inertia: (shift) => scoped(() => factorDenseHermitian(a, b, shift, false).inertia as Inertia),
    factor: (shift) => (hermitian ? factorDenseHermitian(a, b, shift.re, true) : factorDense(a, b, shift)),
  };
}

/** The bookkeeping of the fronts, in nanoseconds for each row. */
const ROW_COST = 300;

function sparseFactorization(
  a: LoadedMap,
  b: LoadedMap | undefined,
  hermitian: boolean,
  maxCost: number,
  pivotThreshold: number | undefined,
): Factorization | undefined {
  const analysis = scoped(() => analyze(sparseOf(a), b && sparseOf(b), hermitian, maxCost / BLOCKED_FLOP));
  if (analysis) analysis.pivotThreshold = pivotThreshold;
  return (
    analysis && {
      cost: BLOCKED_FLOP * analysis.flops + ROW_COST * analysis.n,
      solveCost: (hermitian ? 1.2 : 0.6) * analysis.entries + 20 * analysis.n,
      inertia: (shift) => countInertia(analysis, shift),
      factor: (shift) => factorSparse(analysis, shift),
    }
  );
}

/** For stored matrices. Undefined if the arithmetic of one factorisation would take over `maxCost`, or its factors not fit in memory. */
export function prepareFactorization(
  a: LoadedMap,
  b: LoadedMap | undefined,
  hermitian: boolean,
  maxCost = Infinity,
  pivotThreshold?: number,
): Factorization | undefined {
  if (a.rows) return bandFactorization(a, b, a.rows, hermitian);
  if (!a.block && !b?.block) return sparseFactorization(a, b, hermitian, maxCost, pivotThreshold);
  const dense = denseFactorization(a, b, hermitian);
  return dense.cost <= maxCost && fits(2 * a.source.rows * a.source.rows) ? dense : undefined;
}
