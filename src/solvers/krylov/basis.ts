// The orthonormal vectors of an iteration: the locked ones first, then those it is working on.
import type { Numbers } from '../../core/complex.js';
import { notDefinite } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON, largestMagnitude, unitFor } from '../../core/scaling.js';
import {
  type Block,
  allocateBlock,
  columns,
  copyBlock,
  isComplex,
  part,
  scaleBlock,
  writeColumn,
} from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { orthogonalize } from '../../linear/orthogonalize.js';
import { addScaled, fillRandom, innerProduct } from '../../linear/vector.js';
import type { Meter } from '../../operators/linear-map.js';
import type { Product } from '../../operators/operator.js';
import { Pencil } from '../../operators/pencil.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { basisDoubles, columnsFor, stepCost } from './cost.js';

/** Rows that `rotate` handles at a time: with 50 columns they fill the second-level cache. */
const ROTATED_ROWS = 960;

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
  /** Whether B is known only by its products, which must then be watched for a negative xᴴBx. */
  unproven: boolean;
  /** For a singular B: removes the part in its null space, which no length shows, and which a recurrence lets grow. */
  clear: ((x: Block) => void) | undefined;
}

export class Basis {
  readonly vectors: Block;
  readonly complex: boolean;
  /** How many orthonormal vectors exist. */
  readonly dimension: number;
  readonly metric: Metric | undefined;
  /** Estimated nanoseconds of a step, besides its product. */
  readonly stepCost: number;
  locked = 0;
  readonly #weighted: Block;
  readonly #random = seededRandom(1);

  /** Allocates room for finding `count` vectors of length n. */
  constructor(
    private readonly meter: Meter,
    { size: n, complex, hermitian }: Pick<Pencil, 'size' | 'complex' | 'hermitian'>,
    count: number,
    metric?: Metric,
  ) {
    this.complex = complex;
    this.metric = metric;
    this.dimension = metric?.rank ?? n;
    const cols = columnsFor(count, this.dimension);
    this.stepCost = stepCost(n, cols, hermitian, complex);
    reserve(basisDoubles(n, cols, complex), `iterating for ${count} vectors of length ${n}`, 'select fewer values');
    this.vectors = allocateBlock(n, cols, complex);
    this.#weighted = allocateBlock(metric ? n : 0, 1, complex);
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
  readonly weigh = (x: Block): Block => {
    if (!this.metric) return x;
    this.metric.apply(this.#weighted, x);
    // The margin is far above rounding, even in the products of a callback.
    if (this.metric.unproven && innerProduct(x, this.#weighted).re < -1e-8 * innerProduct(x, x).re)
      throw notDefinite('xᴴBx is negative for some x');
    return this.#weighted;
  };

  /**
   * Takes from x its parts along the locked vectors and the first `count` active ones, and returns the length left.
   * The active parts are added to the column `parts`.
   */
  orthogonalize(x: Block, count: number, parts?: Block): number {
    return orthogonalize(x, columns(this.vectors, 0, this.locked + count), this.weigh, parts);
  }

  /**
   * Makes active column j orthonormal to all before it, and returns the length that it had left. If that is `floor`
   * or less, the span is invariant: the result is 0, and a random vector takes the column, while there is one.
   */
  orthonormalize(j: number, floor = 0, parts?: Block): number {
    const x = this.active(j);
    const length = this.orthogonalize(x, j, parts);
    this.meter.spent += this.stepCost;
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
    fillRandom(x, this.#random);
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
