// Turns the eigenvectors of D, the blocks of a matrix's strong components, into those of the matrix.
import {
  type Complex,
  type ComplexArray,
  conjugate,
  modulus,
  numberAt,
  quotient,
  real,
  toComplexArray,
  zeros,
} from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { EPSILON, unitFor } from '../../core/scaling.js';
import type { GeneralSolution } from '../../core/solution.js';
import { allocateBlock, readColumn, writeColumn } from '../../linear/block.js';
import type { Sparse } from '../../matrix/checked.js';
import { compress, sparseAdjoint } from '../../matrix/sparse.js';
import { findEntry, largestEntry } from '../../matrix/structure.js';
import { analyze } from '../../operators/sparse/analysis.js';
import { type Components, strongComponents } from '../../operators/sparse/components.js';
import { factorSparse } from '../../operators/sparse/factor.js';
import { loadSparse } from '../../operators/sparse/sparse-block.js';
import { scoped } from '../../runtime/memory.js';

/** A vector is scaled down when an entry passes this, so that neither the next entry nor its square overflows. */
const HUGE = 1e100;

/** A part of a vector whose squared relative residual is this many times that of the whole is only rounding error. */
const NOISE = 1e8;

/** A/unit, split. */
export interface ComponentSplit extends Components {
  a: Sparse;
  unit: number;
}

export function splitOf(a: Sparse): ComponentSplit {
  return { a, unit: unitFor(largestEntry(a)), ...strongComponents(a) };
}

export const valueAt = ({ re, im }: ComplexArray, j: number, unit = 1): Complex => ({
  re: re[j] / unit,
  im: im[j] / unit,
});

/** The entries of the rows `members` that lie within their components, with variable i renamed `names[i]`. */
export function blocksOf({ a, owner }: ComponentSplit, members: Int32Array, names: Int32Array): Sparse {
  const most = members.reduce((sum, i) => sum + a.rowStart[i + 1] - a.rowStart[i], 0);
  const [row, col, { re, im }] = [new Int32Array(most), new Int32Array(most), zeros(most, a.complex)];
  let count = 0;
  for (const i of members) {
    for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) {
      if (owner[a.col[k]] !== owner[i]) continue;
      row[count] = names[i];
      col[count] = names[a.col[k]];
      if (im && a.value.im) im[count] = a.value.im[k];
      re[count++] = a.value.re[k];
    }
  }
  return compress(members.length, members.length, row.subarray(0, count), col.subarray(0, count), { re, im });
}

function diagonalEntry(a: Sparse, i: number): Complex {
  const k = findEntry(a, i, i);
  return k < 0 ? real(0) : numberAt(a.value, k);
}

/** Row i of A·x, over the columns inside its component or over those outside. */
function rowSum({ a, owner, unit }: ComponentSplit, i: number, x: ComplexArray, inside: boolean): Complex {
  const sum = { re: 0, im: 0 };
  for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) {
    const j = a.col[k];
    if ((owner[j] === owner[i]) !== inside) continue;
    const re = a.value.re[k] / unit;
    const im = (a.value.im?.[k] ?? 0) / unit;
    sum.re += re * x.re[j] - im * x.im[j];
    sum.im += re * x.im[j] + im * x.re[j];
  }
  return sum;
}

/** |y − λ·xᵢ|². */
function squaredMiss(y: Complex, value: Complex, x: ComplexArray, i: number): number {
  const re = y.re - value.re * x.re[i] + value.im * x.im[i];
  const im = y.im - value.re * x.im[i] - value.im * x.re[i];
  return re * re + im * im;
}

/** The squared lengths of x and of (D − λ)·x on each component. */
function measure(split: ComponentSplit, value: Complex, x: ComplexArray): Float64Array[] {
  const [lengths, residuals] = [0, 1].map(() => new Float64Array(split.start.length - 1));
  split.owner.forEach((c, i) => {
    lengths[c] += x.re[i] * x.re[i] + x.im[i] * x.im[i];
    residuals[c] += squaredMiss(rowSum(split, i, x, true), value, x, i);
  });
  return [lengths, residuals];
}

/** The first component on which a true eigenvector is not zero has its value, with that part of it as the vector. */
export function belongsToBlock(split: ComponentSplit, value: Complex, x: ComplexArray, limit: number): boolean {
  const [lengths, residuals] = measure(split, value, x);
  return lengths.some((square, c) => square > EPSILON * EPSILON && residuals[c] < limit * limit * square);
}

/** Solves (A_cc − λ)·y = r for one component. A pivot that vanishes is raised to rounding level. */
function solveBlock(
  split: ComponentSplit,
  members: Int32Array,
  names: Int32Array,
  value: Complex,
  r: Complex[],
): Complex[] {
  const { a, unit } = split;
  if (members.length === 1) {
    const { re, im } = diagonalEntry(a, members[0]);
    const pivot = { re: re / unit - value.re, im: im / unit - value.im };
    const least = Math.max(EPSILON * modulus(value), 1 / HUGE);
    return [quotient(r[0], modulus(pivot) > least ? pivot : real(least))];
  }
  members.forEach((i, place) => (names[i] = place));
  return scoped(() => {
    const analysis = analyze(loadSparse(blocksOf(split, members, names), 1 / unit), undefined, false);
    if (!analysis) {
      const job = `the vectors need a sparse factorisation of order ${members.length}`;
      throw new EigenError('TOO_LARGE', `${job}, which would not fit in memory; eigvals needs none`);
    }
    const y = allocateBlock(members.length, 1, true);
    writeColumn(y, 0, { re: Float64Array.from(r, (z) => z.re), im: Float64Array.from(r, (z) => z.im) });
    factorSparse(analysis, value).solve(y);
    const solved = toComplexArray(readColumn(y, 0));
    return r.map((_, place) => valueAt(solved, place));
  });
}

/** Turns an eigenvector of D into one of A, in place, by block substitution. Returns its residual. */
function substitute(split: ComponentSplit, value: Complex, x: ComplexArray): number {
  const { start, items } = split;
  const names = new Int32Array(items.length);
  const [lengths, residuals] = measure(split, value, x);
  const noise = NOISE * residuals.reduce((sum, square) => sum + square);
  // The parts still to come are multiplied by `scale` when their turn comes, and those before `first` are zero.
  let [scale, first] = [1, 0];
  const shrink = (i: number, factor: number): void => void ((x.re[i] *= factor), (x.im[i] *= factor));
  for (let c = 0; c + 1 < start.length; c++) {
    const members = items.subarray(start[c], start[c + 1]);
    for (const i of members) shrink(i, residuals[c] > noise * lengths[c] ? 0 : scale);
    const r = Array.from(members, (i) => rowSum(split, i, x, false));
    if (r.every(({ re, im }) => re === 0 && im === 0)) continue;
    let largest = 0;
    solveBlock(split, members, names, value, r).forEach(({ re, im }, place) => {
      x.re[members[place]] -= re;
      x.im[members[place]] -= im;
      largest = Math.max(largest, Math.abs(re), Math.abs(im));
    });
    if (largest < HUGE) continue;
    scale /= largest;
    for (const i of items.subarray(first, start[c + 1])) shrink(i, 1 / largest);
    while (x.re[items[first]] === 0 && x.im[items[first]] === 0) first++;
  }
  const length = Math.sqrt(x.re.reduce((sum, re, i) => sum + re * re + x.im[i] * x.im[i], 0));
  for (const i of items) shrink(i, 1 / length);
  let square = 0;
  for (const i of items) {
    const [inner, outer] = [rowSum(split, i, x, true), rowSum(split, i, x, false)];
    square += squaredMiss({ re: inner.re + outer.re, im: inner.im + outer.im }, value, x, i);
  }
  return Math.sqrt(square) * split.unit;
}

/** From the pairs of D to those of A. */
export function extendVectors(split: ComponentSplit, solution: GeneralSolution): GeneralSolution {
  const { a, unit } = split;
  const { values } = solution;
  const vectors = solution.vectors?.map(toComplexArray) ?? [];
  const residuals = Float64Array.from(vectors, (x, j) => substitute(split, valueAt(values, j, unit), x));
  const leftVectors = solution.leftVectors?.map(toComplexArray);
  if (leftVectors) {
    const mirror = splitOf(sparseAdjoint(a));
    leftVectors.forEach((y, j) => substitute(mirror, conjugate(valueAt(values, j, unit)), y));
  }
  return { ...solution, vectors, leftVectors, residuals };
}
