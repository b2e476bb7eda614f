// The orthonormal vectors of an iteration: the locked ones first, then those it is working on.
import type { Numbers } from '../../core/complex.js';
import { notDefinite } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON, largestMagnitude, unitFor } from '../../core/scaling.js';
import {
  type Block,
  allocateBlock,
  column,
  copyBlock,
  isComplex,
  part,
  scaleBlock,
  writeColumn,
} from '../../linear/block.js';
import { multiply, removeParts } from '../../linear/multiply.js';
import { addScaled, fillRandom, innerProduct, vectorLength } from '../../linear/vector.js';
import { reserve, scoped } from '../../runtime/memory.js';
import type { Product } from './linear-map.js';

/** A pass of Gram-Schmidt that removes at most this share of the length leaves a vector orthogonal to rounding. */
const SAFE_SHARE = 0.7;
/** Rows that `rotate` handles at a time. */
const ROTATED_ROWS = 960;

/** Columns for finding `count` vectors: room to lock them all and still iterate on as many and more. */
function columnsFor(count: number, dimension: number): number {
  return Math.min(2 * count + 28, dimension) + 1;
}

/** The first q.cols columns of V become V·Q, in place. */
export function rotate(v: Block, q: Block): void {
  scoped(() => {
    const buffer = allocateBlock(Math.min(v.rows, ROTATED_ROWS), q.cols, isComplex(v));
    for (let top = 0; top < v.rows; top += ROTATED_ROWS) {
      const rows = Math.min(ROTATED_ROWS, v.rows - top);
      multiply(part(buffer, 0, 0, rows), part(v, top, 0, rows, q.rows), q);
      copyBlock(part(v, top, 0, rows, q.cols), part(buffer, 0, 0, rows));
    }
  });
}

/** The inner product xᴴBy of a pencil. */
export interface Metric {
  apply: Product;
  /** The rank of B. */
  rank: number;
  /** For a singular B: removes the part in its null space, which no length shows, and which a recurrence lets grow. */
  clear: ((x: Block) => void) | undefined;
}

export class Basis {
  readonly vectors: Block;
  readonly complex: boolean;
  /** How many orthonormal vectors exist. */
  readonly dimension: number;
  readonly metric: Metric | undefined;
  locked = 0;
  private readonly weighted: Block;
  private readonly random = seededRandom(1);

  /** Allocates room for finding `count` vectors of length n. */
  constructor(n: number, count: number, complex: boolean, metric?: Metric) {
    this.complex = complex;
    this.metric = metric;
    this.dimension = metric?.rank ?? n;
    const cols = columnsFor(count, this.dimension);
    const doubles = (n * (cols + 4) + 4 * cols * cols) * (complex ? 2 : 1);
    reserve(doubles, `iterating for ${count} vectors of length ${n}`, 'select fewer values');
    this.vectors = allocateBlock(n, cols, complex);
    this.weighted = allocateBlock(metric ? n : 0, 1, complex);
  }

  /** How many vectors can be active, with one more column to spare. */
  get room(): number {
    return this.vectors.cols - 1 - this.locked;
  }

  /** A view of `count` active columns from the j-th. */
  active(j: number, count = 1): Block {
    return part(this.vectors, 0, this.locked + j, this.vectors.rows, count);
  }

  /** B·x, valid until the next call; x itself without a metric. */
  weigh(x: Block): Block {
    this.metric?.apply(this.weighted, x);
    return this.metric ? this.weighted : x;
  }

  lengthOf(x: Block, weighted = this.weigh(x)): number {
    if (!this.metric) return vectorLength(x);
    const square = innerProduct(x, weighted).re;
    if (square < 0 && -square > 1e-8 * innerProduct(x, x).re) throw notDefinite('xᴴBx is negative for some x');
    return Math.sqrt(Math.max(0, square));
  }

  /**
   * Takes from x its parts along the locked vectors and the first `count` active ones, and returns the length left.
   * The active parts are added to the column `parts`. Classical Gram-Schmidt, repeated while it cancels.
   */
  orthogonalize(x: Block, count: number, parts?: Block): number {
    const known = part(this.vectors, 0, 0, x.rows, this.locked + count);
    return scoped(() => {
      const along = allocateBlock(known.cols, 1, this.complex);
      for (let pass = 0; pass < 4; pass++) {
        const weighted = this.weigh(x);
        const length = this.lengthOf(x, weighted);
        if (!(length > 1e-290)) break;
        removeParts(x, known, along, weighted);
        if (parts) addScaled(parts, column(along, 0, this.locked), 1);
        const share = vectorLength(along) / length;
        if (share <= SAFE_SHARE) return length * Math.sqrt(1 - share * share);
      }
      return 0;
    });
  }

  /**
   * Makes active column j orthonormal to all before it, and returns the length that it had left. If that is `floor`
   * or less, the span is invariant: the result is 0, and a random vector takes the column, while there is one.
   */
  orthonormalize(j: number, floor = 0, parts?: Block): number {
    const x = this.active(j);
    const length = this.orthogonalize(x, j, parts);
    if (this.locked + j >= this.dimension) scaleBlock(x, 0);
    else if (length <= floor) this.randomize(j);
    else {
      scaleBlock(x, 1 / length);
      return length;
    }
    return 0;
  }

  /** Makes active column j a random unit vector orthogonal to all before it. */
  randomize(j: number): void {
    const x = this.active(j);
    fillRandom(x, this.random);
    scaleBlock(x, 1 / Math.max(this.orthogonalize(x, j), EPSILON));
  }

  /** Copies a user's vector, of any length, into active column j. A real basis takes the sum of its two parts. */
  write(j: number, { re, im }: Numbers): void {
    writeColumn(this.active(j), 0, { re: im && !this.complex ? re.map((x, i) => x / 2 + im[i] / 2) : re, im });
    scaleBlock(this.active(j), 1 / unitFor(largestMagnitude(re, im)));
  }

  /** Starts a single sequence from the sum of the first `count` active columns, or at random if there are none. */
  startFromSum(count: number): void {
    if (count === 0) return this.randomize(0);
    for (let j = 1; j < count; j++) addScaled(this.active(0), this.active(j), 1);
    this.orthonormalize(0);
  }
}
