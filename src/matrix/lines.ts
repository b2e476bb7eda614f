// The sizes of rows and columns, and their scaling.
import { type Numbers, modulus, numberAt, zeros } from '../core/complex.js';
import { hypotenuse } from '../core/scaling.js';
import { type Dense, type Sparse, type Stored, upperDiagonals } from './checked.js';
import { diagonalOf, forEachNonzero } from './structure.js';

/** Gershgorin's discs of a square matrix: the diagonal, and the sums of the other moduli in each row and column. */
export interface LineSums {
  centres: Numbers;
  rows: Float64Array;
  columns: Float64Array;
}

/** The common case without a call for each entry, which would take as long as thirty products. */
function addRealRows(a: Dense | Sparse, factor: number, rows: Float64Array, columns: Float64Array): void {
  const sparse = a.kind === 'sparse' ? a : undefined;
  const { re } = a.kind === 'sparse' ? a.value : a.data;
  for (let i = 0; i < a.rows; i++) {
    const start = sparse ? sparse.rowStart[i] : i * a.cols;
    let sum = 0;
    for (let k = start, end = sparse ? sparse.rowStart[i + 1] : start + a.cols; k < end; k++) {
      const j = sparse ? sparse.col[k] : k - start;
      const size = j === i ? 0 : Math.abs(re[k] * factor);
      sum += size;
      columns[j] += size;
    }
    rows[i] = sum;
  }
}

/** Of A/unit. Proven bounds pass a unit of 1, and an `add` that puts an entry on a sum and rounds upwards. */
export function lineSums(a: Stored, unit = 1, add?: (sum: number, re: number, im: number) => number): LineSums {
  const [rows, columns] = [new Float64Array(a.rows), new Float64Array(a.rows)];
  const factor = 1 / unit;
  const addEntry = (i: number, j: number, re: number, im: number): void => {
    if (i === j) return;
    const size = im === 0 ? Math.abs(re * factor) : hypotenuse(re * factor, im * factor);
    rows[i] = add ? add(rows[i], re, im) : rows[i] + size;
    columns[j] = add ? add(columns[j], re, im) : columns[j] + size;
  };
  if (add || a.complex || a.kind === 'band') forEachNonzero(a, addEntry);
  else addRealRows(a, factor, rows, columns);
  return { centres: weigh(diagonalOf(a), factor), rows, columns };
}

/** The greatest sign·Re z on discs with these centres and radii. */
export function discBound(centres: Numbers, radii: Float64Array, sign: number): number {
  let most = -Infinity;
  for (let i = 0; i < radii.length; i++) most = Math.max(most, sign * centres.re[i] + radii[i]);
  return most;
}

/** √(‖A‖₁‖A‖∞)/unit, which is at least the 2-norm of the matrix of moduli. */
export function normBound(a: Stored, unit: number): number {
  const { centres, rows, columns } = lineSums(a, unit);
  const largest = (radii: Float64Array): number =>
    radii.reduce((most, radius, i) => Math.max(most, radius + modulus(numberAt(centres, i))), 0);
  return Math.sqrt(largest(rows) * largest(columns));
}

/** For the diagonal that lies `offset` off the main one, and for its mirror. */
function raiseAlong(maxima: Float64Array, entries: Float64Array, offset: number, weights?: Float64Array): void {
  for (let i = 0, j = offset; i < entries.length; i++, j++) {
    const size = Math.abs(entries[i]);
    if (size === 0) continue;
    const first = weights ? size * weights[j] : size;
    const second = weights ? size * weights[i] : size;
    if (first > maxima[i]) maxima[i] = first;
    if (second > maxima[j]) maxima[j] = second;
  }
}

function raiseByRows(
  a: Dense | Sparse,
  entries: Float64Array,
  maxima: Float64Array,
  mirror: boolean,
  weights?: Float64Array,
): void {
  const sparse = a.kind === 'sparse' ? a : undefined;
  for (let i = 0; i < a.rows; i++) {
    const start = sparse ? sparse.rowStart[i] : i * a.cols;
    const end = sparse ? sparse.rowStart[i + 1] : start + a.cols;
    const own = weights ? weights[i] : 1;
    let largest = 0;
    for (let k = start; k < end; k++) {
      const j = sparse ? sparse.col[k] : k - start;
      const size = Math.abs(entries[k]);
      const weighted = weights ? size * weights[j] : size;
      if (weighted > largest) largest = weighted;
      if (mirror && size * own > maxima[j]) maxima[j] = size * own;
    }
    if (largest > maxima[i]) maxima[i] = largest;
  }
}

/** For each i, the largest |aᵢⱼ|·weights[j] or |aⱼᵢ|·weights[j], in one pass. A complex entry counts by its larger part. */
export function lineMaxima(a: Stored, hermitian: boolean, weights?: Float64Array): Float64Array {
  const maxima = new Float64Array(a.rows);
  for (const plane of a.complex ? (['re', 'im'] as const) : (['re'] as const)) {
    const part = (numbers: Numbers): Float64Array => numbers[plane] ?? new Float64Array(0);
    if (a.kind !== 'band') {
      raiseByRows(a, part(a.kind === 'dense' ? a.data : a.value), maxima, !hermitian, weights);
      continue;
    }
    raiseAlong(maxima, part(a.diag), 0, weights);
    for (const side of a.upper ? [a.lower, a.upper] : [a.lower]) {
      for (let k = 0; k < side.length; k++) raiseAlong(maxima, part(side[k]), k + 1, weights);
    }
  }
  return maxima;
}

/** A copy with each real and imaginary part x of entry (i, j) replaced by `change(x, i, j)`. A Hermitian band stays one unless `general`. */
export function mapEntries(a: Stored, general: boolean, change: (x: number, i: number, j: number) => number): Stored {
  const mapRun = ({ re, im }: Numbers, mapPlane: (source: Float64Array, target: Float64Array) => void): Numbers => {
    const target = zeros(re.length, im !== undefined);
    mapPlane(re, target.re);
    if (im && target.im) mapPlane(im, target.im);
    return target;
  };
  if (a.kind === 'band') {
    const along = (numbers: Numbers, row: number, col: number): Numbers =>
      mapRun(numbers, (source, target) => {
        for (let k = 0; k < source.length; k++) target[k] = change(source[k], row + k, col + k);
      });
    return {
      ...a,
      diag: along(a.diag, 0, 0),
      lower: a.lower.map((diagonal, k) => along(diagonal, k + 1, 0)),
      upper: (general ? upperDiagonals(a) : a.upper)?.map((diagonal, k) => along(diagonal, 0, k + 1)),
    };
  }
  if (a.kind === 'dense') {
    const data = mapRun(a.data, (source, target) => {
      for (let i = 0, k = 0; i < a.rows; i++) for (let j = 0; j < a.cols; j++, k++) target[k] = change(source[k], i, j);
    });
    return { ...a, data };
  }
  const value = mapRun(a.value, (source, target) => {
    for (let i = 0, k = 0; i < a.rows; i++)
      for (; k < a.rowStart[i + 1]; k++) target[k] = change(source[k], i, a.col[k]);
  });
  return { ...a, value };
}

/** The vector with entries factors[i]·x[i], or with one factor for all. */
export function weigh({ re, im }: Numbers, factors: Float64Array | number): Numbers {
  const weighPlane = (x: Float64Array): Float64Array => {
    const y = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++) y[i] = x[i] * (typeof factors === 'number' ? factors : factors[i]);
    return y;
  };
  return { re: weighPlane(re), im: im && weighPlane(im) };
}

/** Whether the diagonal of B bounds its other entries. If not, its small rows are rounding errors, which no scaling should magnify. */
export function looksSemidefinite(b: Stored): boolean {
  const roots = diagonalOf(b).re.map(Math.sqrt);
  return lineMaxima(
    b,
    true,
    roots.map((root) => root && 1 / root),
  ).every((size, i) => size <= 2 * roots[i]);
}

/** The least and the largest entry that is not zero; two zeros if there is none. */
export function extremes(sizes: Float64Array): [least: number, most: number] {
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] > most) most = sizes[i];
    if (sizes[i] < least && sizes[i] > 0) least = sizes[i];
  }
  return [Math.min(least, most), most];
}

/** The `extremes` of `lineMaxima`. Every call pays for this, so the commonest matrices do without the array. */
export function extremeMaxima(a: Stored, hermitian: boolean): [least: number, most: number] {
  const full = a.kind === 'dense' ? a.data.re : undefined;
  const band = a.kind === 'band' && a.lower.length === 1 ? a : undefined;
  if (!hermitian || a.complex || !(full || band)) return extremes(lineMaxima(a, hermitian));
  const [n, diag, lower] = [a.rows, band?.diag.re, band?.lower[0].re];
  let [least, most, before] = [Infinity, 0, 0];
  for (let i = 0; i < n; i++) {
    let size = before;
    if (diag && lower) {
      before = i + 1 < n ? Math.abs(lower[i]) : 0;
      size = Math.max(size, before, Math.abs(diag[i]));
    } else if (full) {
      for (let k = i * n; k < (i + 1) * n; k++) if (Math.abs(full[k]) > size) size = Math.abs(full[k]);
    }
    if (size > most) most = size;
    if (size < least && size > 0) least = size;
  }
  return [Math.min(least, most), most];
}

/** The largest real or imaginary part in each row, and in each column. */
export function rowAndColumnMaxima(a: Stored): Float64Array[] {
  const [rows, columns] = [new Float64Array(a.rows), new Float64Array(a.cols)];
  forEachNonzero(a, (i, j, re, im) => {
    const size = Math.max(Math.abs(re), Math.abs(im));
    if (size > rows[i]) rows[i] = size;
    if (size > columns[j]) columns[j] = size;
  });
  return [rows, columns];
}
