// A diagonal similarity D⁻¹·A·D that brings a matrix of any storage nearer to normal, by lowering the sum of the moduli
// off its diagonal. Osborne's iteration alone sees only what differs between a row and its column. A slow drift along a
// mesh, as in convection or in units that change gradually, looks balanced to it, and is taken out separately.
import { exponentOf, hypotenuse, powerOfTwo, timesPowerOfTwo, unitFor } from '../../core/scaling.js';
import type { Sparse, Stored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';
import { type LineSums, lineSums } from '../../matrix/lines.js';
import { sortByKey, startsOf } from '../../matrix/sparse.js';
import { type Bandwidths, findEntry, hasHub, largestEntry } from '../../matrix/structure.js';

/** A sweep that changes no factor by this much is the last. */
const OSBORNE_STEP = 1.5;
/** Each sweep removes about half of a local imbalance's exponent. */
const MAX_SWEEPS = 40;
/** A similarity whose factors lie within 2 to this power can gain under two digits, and is not worth its pass. */
const LEAST_RANGE = 6;
/** Wider bands are meshes, whose drift is not along one line. */
const DRIFT_WIDTH = 64;

/** Factors dᵢ = mantissas[i]·2^exponents[i], which may span more than the doubles do, and the moduli of the entries under them. */
class Similarity {
  readonly mantissas: Float64Array;
  readonly exponents: Int32Array;
  readonly sizes: Float64Array;

  constructor(
    private readonly a: Sparse,
    private readonly moduli: Float64Array,
  ) {
    this.mantissas = new Float64Array(a.rows).fill(1);
    this.exponents = new Int32Array(a.rows);
    this.sizes = moduli.slice();
  }

  get range(): number {
    const { exponents } = this;
    return exponents.reduce((x, y) => Math.max(x, y)) - exponents.reduce((x, y) => Math.min(x, y));
  }

  get total(): number {
    return this.sizes.reduce((sum, size) => sum + size, 0);
  }

  /** dᵢ ← dⱼ·factor. */
  set(i: number, j: number, factor: number): void {
    const product = this.mantissas[j] * factor;
    const k = product >= 1 && product < 2 ? 0 : exponentOf(product);
    this.exponents[i] = this.exponents[j] + k;
    this.mantissas[i] = k === 0 ? product : timesPowerOfTwo(product, -k);
  }

  /** Brings `sizes` up to date. */
  apply(): void {
    const { a, moduli, mantissas, exponents, sizes } = this;
    for (let i = 0, k = 0; i < a.rows; i++) {
      for (; k < a.rowStart[i + 1]; k++) {
        const j = a.col[k];
        sizes[k] = timesPowerOfTwo((moduli[k] * mantissas[j]) / mantissas[i], exponents[j] - exponents[i]);
      }
    }
  }
}

/**
 * Gives the two entries of each edge of a spanning forest one modulus. That undoes any choice of units, and is the best
 * similarity there is if the matrix can be made symmetric in modulus.
 */
function symmetrizeForest(d: Similarity, a: Sparse, moduli: Float64Array): void {
  const [queue, seen] = [new Int32Array(a.rows), new Uint8Array(a.rows)];
  for (let root = 0, head = 0, tail = 0; root < a.rows; root++) {
    if (seen[root]) continue;
    const first = tail;
    seen[(queue[tail++] = root)] = 1;
    let sum = 0;
    for (; head < tail; head++) {
      const i = queue[head];
      sum += d.exponents[i];
      for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) {
        const j = a.col[k];
        const mirror = seen[j] || moduli[k] === 0 ? -1 : findEntry(a, j, i);
        if (mirror < 0 || moduli[mirror] === 0) continue;
        seen[(queue[tail++] = j)] = 1;
        d.set(j, i, Math.sqrt(moduli[mirror]) / Math.sqrt(moduli[k]));
      }
    }
    // Each tree keeps its mean, which leaves the entries between trees about as they were.
    for (let k = first, mean = Math.round(sum / (tail - first)); k < tail; k++) d.exponents[queue[k]] -= mean;
  }
}

/** Osborne's iteration. `floor` is added to both sums, so that nothing is pushed far below the diagonal for no gain. */
function evenRowsAndColumns(d: Similarity, a: Sparse, floor: number): void {
  const { sizes } = d;
  const [start, entries] = [startsOf(a.col, a.rows), sortByKey(a.col, a.rows)];
  for (let sweep = 0, changed = true; changed && sweep < MAX_SWEEPS; sweep++) {
    changed = false;
    for (let i = 0; i < a.rows; i++) {
      let [row, column] = [floor, floor];
      for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) row += sizes[k];
      for (let k = start[i]; k < start[i + 1]; k++) column += sizes[entries[k]];
      const factor = Math.sqrt(row) / Math.sqrt(column);
      if (!(factor > 0 && factor < Infinity) || (factor < OSBORNE_STEP && factor > 1 / OSBORNE_STEP)) continue;
      for (let k = a.rowStart[i]; k < a.rowStart[i + 1]; k++) sizes[k] /= factor;
      for (let k = start[i]; k < start[i + 1]; k++) sizes[entries[k]] *= factor;
      d.set(i, i, factor);
      changed = true;
    }
  }
}

/** The ρ for which the similarity diag(ρⁱ) lowers the sum most, by bisection on its slope; 1 if that drift is slight. */
function bestDrift(sizes: Float64Array, a: Sparse, { lower, upper }: Bandwidths): number {
  if (lower === 0 || upper === 0 || lower + upper > DRIFT_WIDTH) return 1;
  const sums = new Float64Array(lower + upper + 1);
  for (let i = 0, k = 0; i < a.rows; i++)
    for (; k < a.rowStart[i + 1]; k++) if (sizes[k] > 0) sums[lower + a.col[k] - i] += sizes[k];
  // The bounds keep every power of ρ finite.
  let high = powerOfTwo(Math.min(16, Math.floor(900 / (lower + upper))));
  let low = 1 / high;
  while (high - low > low / (4 * a.rows)) {
    const middle = Math.sqrt(low * high);
    if (sums.reduceRight((slope, sum, slot) => slope * middle + (slot - lower) * sum, 0) > 0) high = middle;
    else low = middle;
  }
  return a.rows * Math.abs(low - 1) < LEAST_RANGE ? 1 : low;
}

function improve(d: Similarity, a: Sparse, widths: Bandwidths, floor: number): Similarity {
  evenRowsAndColumns(d, a, floor);
  const drift = bestDrift(d.sizes, a, widths);
  if (drift === 1) return d;
  for (let i = 1, [power, exponent] = [1, 0]; i < a.rows; i++) {
    const k = exponentOf((power *= drift));
    [power, exponent] = [timesPowerOfTwo(power, -k), exponent + k];
    d.set(i, i, power);
    d.exponents[i] += exponent;
  }
  d.apply();
  return d;
}

/** Whether evening out each row with its column would at least halve the norm. */
function isUnbalanced({ centres, rows, columns }: LineSums): boolean {
  let [before, after] = [0, 0];
  const floor = centres.re.reduce((least, x) => Math.min(least, Math.abs(x)), Infinity);
  for (let i = 0; i < rows.length; i++) {
    before += rows[i] + columns[i] + 2 * floor;
    after += 2 * Math.sqrt(rows[i] + floor) * Math.sqrt(columns[i] + floor);
  }
  return before > 2 * after;
}

/** The geometric mean of the entries, which a similarity hardly changes: it lowers about as many as it raises. */
function typicalSize(moduli: Float64Array): number {
  const entries = moduli.filter((size) => size > 0);
  return powerOfTwo(Math.round(entries.reduce((sum, size) => sum + exponentOf(size) / entries.length, 0)));
}

function moduliOffDiagonal({ rows, rowStart, col, value: { re, im } }: Sparse, factor: number): Float64Array {
  const moduli = new Float64Array(col.length);
  for (let i = 0, k = 0; i < rows; i++) {
    for (; k < rowStart[i + 1]; k++)
      if (col[k] !== i) moduli[k] = im ? hypotenuse(re[k] * factor, im[k] * factor) : Math.abs(re[k] * factor);
  }
  return moduli;
}

/** The exponents of 2 in D; undefined if the matrix is as near to normal as it is worth making it. */
export function balancingSimilarity(matrix: Stored, widths: Bandwidths): Int32Array | undefined {
  const unit = unitFor(largestEntry(matrix));
  const sums = lineSums(matrix, unit);
  const unbalanced = isUnbalanced(sums);
  // In a full or a Hessenberg matrix all are neighbours, which leaves no room for a drift.
  if (
    !unbalanced &&
    matrix.kind === 'dense' &&
    (hasHub(matrix) || (widths.lower + widths.upper >= matrix.rows && Math.min(widths.lower, widths.upper) <= 1))
  )
    return undefined;
  const a = toSparse(matrix);
  const moduli = moduliOffDiagonal(a, 1 / unit);
  const forest = new Similarity(a, moduli);
  symmetrizeForest(forest, a, moduli);
  if (!unbalanced && forest.range <= LEAST_RANGE && bestDrift(moduli, a, widths) === 1) return undefined;
  forest.apply();
  const floor = sums.centres.re.reduce((least, x) => Math.min(least, Math.abs(x) || least), typicalSize(moduli));
  const [first, second] = [forest, new Similarity(a, moduli)].map((d) => improve(d, a, widths, floor));
  // Rounding must not decide against the forest where both are right.
  const best = first.total <= (1 + 1e-9) * second.total ? first : second;
  return best.range > (unbalanced ? 0 : LEAST_RANGE) ? best.exponents : undefined;
}
