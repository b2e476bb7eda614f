// Factors of a dense A − σB: LU with partial pivoting, or for a Hermitian pencil LDLᴴ, which gives the inertia.
import { type Complex, product, real } from '../core/complex.js';
import { EPSILON, unitFor } from '../core/scaling.js';
import { type Block, allocateBlock, blockAt, column, entry, scaleBlock, setEntry } from '../linear/block.js';
import { scaleColumns, scaleRows } from '../linear/lines.js';
import { factorLU, solveLU } from '../linear/lu.js';
import { addScaled } from '../linear/vector.js';
import type { Stored } from '../matrix/checked.js';
import { lineMaxima } from '../matrix/lines.js';
import { diagonalOf, forEachNonzero } from '../matrix/structure.js';
import { copyIn, copyIntegersIn } from '../runtime/arrays.js';
import { allocate, reserve } from '../runtime/memory.js';
import { FrontElimination } from './front.js';
import type { LoadedMap } from './linear-map.js';
import { type Factors, leastPivot } from './operator.js';
import { frontLength } from './sparse/analysis.js';

/** target += z·M. */
function addMap(target: Block, z: Complex, { block, source, unit }: LoadedMap): void {
  if (block) for (let j = 0; j < target.cols; j++) addScaled(column(target, j), column(block, j), z.re, z.im);
  else {
    forEachNonzero(source as Stored, (i, j, re, im) => {
      const [sum, term] = [entry(target, i, j), product(z, { re: re / unit, im: im / unit })];
      setEntry(target, i, j, sum.re + term.re, sum.im + term.im);
    });
  }
}

function writeShifted(target: Block, a: LoadedMap, b: LoadedMap | undefined, shift: Complex): void {
  scaleBlock(target, 0);
  addMap(target, real(1), a);
  if (b) return addMap(target, { re: -shift.re, im: -shift.im }, b);
  for (let j = 0; j < target.cols; j++) {
    const { re, im } = entry(target, j, j);
    setEntry(target, j, j, re - shift.re, im - shift.im);
  }
}

function isComplexAt(a: LoadedMap, b: LoadedMap | undefined, shift: Complex): boolean {
  return a.source.complex || b?.source.complex === true || shift.im !== 0;
}

function reserveFactors(n: number, doubles: number): void {
  reserve(doubles, `factoring a dense matrix of order ${n}`, 'values at an end of the spectrum need no factors');
}

/** Allocates the factors. */
export function factorDense(a: LoadedMap, b: LoadedMap | undefined, shift: Complex): Required<Factors> {
  const [n, complex] = [a.source.rows, isComplexAt(a, b, shift)];
  reserveFactors(n, n * (n + 1) * (complex ? 2 : 1));
  const shifted = allocateBlock(n, n, complex);
  writeShifted(shifted, a, b, shift);
  const lu = factorLU(shifted, leastPivot({ a, b }, shift));
  return { solve: (x, withAdjoint) => solveLU(x, lu, withAdjoint), inertia: { negative: 0, zero: +lu.singular } };
}

/** The whole matrix is one front. Without `keep`, only the inertia of the result is of use. */
export function factorDenseHermitian(
  a: LoadedMap,
  b: LoadedMap | undefined,
  shift: number,
  keep: boolean,
): Required<Factors> {
  const n = a.source.rows;
  const [length, planes] = [frontLength(n), isComplexAt(a, b, real(0)) ? 2 : 1];
  reserveFactors(n, planes * length * (keep ? 1.6 : 1));
  const f = allocate(planes * length);
  const plane = planes === 2 ? 8 * length : 0;
  const shifted = blockAt(f, plane && f + plane, n, n);
  writeShifted(shifted, a, b, real(shift));
  // Pivots are judged against 1, so each row is brought to that size, as it was before A and σB cancelled.
  const sizes = lineMaxima(a.source as Stored, true).map((size) => size / a.unit);
  const masses = b && diagonalOf(b.source as Stored).re.map((mass) => mass / b.unit);
  const scales = sizes.map((size, i) => 1 / unitFor(Math.sqrt(Math.max(size, Math.abs(shift * (masses?.[i] ?? 1))))));
  scaleRows(shifted, scales);
  scaleColumns(shifted, scales);
  const identity = Int32Array.from(scales.keys());
  const [rows, elimination] = [copyIntegersIn(identity), new FrontElimination(true, planes, keep)];
  elimination.reduce({ f, w: f + 8 * n * n, size: n, summed: n, stride: n, plane, rows, cols: rows }, 2 * EPSILON * n);
  const factors = copyIn(scales);
  return elimination.factors(copyIntegersIn(identity), factors, factors);
}
