// [0 A; Aᴴ 0] of a matrix of any shape, as a sparse matrix. As far as both go, the entries of u and v are taken in turn,
// which keeps a band a band, and makes a bidiagonal matrix tridiagonal.
import { type Numbers, zeros } from '../../core/complex.js';
import type { Sparse, Stored } from '../../matrix/checked.js';
import { compress } from '../../matrix/sparse.js';
import { bandwidths, forEachNonzero } from '../../matrix/structure.js';

export type Side = 'left' | 'right';

export class Augmentation {
  private readonly a: Stored;
  /** Where each entry of u and of v lies. */
  private readonly places: Record<Side, Int32Array>;

  constructor(a: Stored) {
    const { lower, upper } = bandwidths(a);
    const paired = Math.min(a.rows, a.cols);
    const places = (length: number, second: boolean): Int32Array =>
      Int32Array.from({ length }, (_, i) => (i < paired ? 2 * i + Number(second) : paired + i));
    this.a = a;
    this.places = { left: places(a.rows, upper > lower), right: places(a.cols, upper <= lower) };
  }

  /** With `block`, that side's diagonal block is a multiple of I. */
  matrix(block?: { side: Side; value: number }): Sparse {
    const { a, places } = this;
    const diagonal = block ? places[block.side] : [];
    let count = diagonal.length;
    forEachNonzero(a, () => (count += 2));
    const [rows, cols, value] = [new Int32Array(count), new Int32Array(count), zeros(count, a.complex)];
    const append = (row: number, col: number, re: number, im: number): void => {
      rows[--count] = row;
      cols[count] = col;
      value.re[count] = re;
      if (value.im) value.im[count] = im;
    };
    forEachNonzero(a, (i, j, re, im) => {
      append(places.left[i], places.right[j], re, im);
      append(places.right[j], places.left[i], re, -im);
    });
    if (block) for (const place of diagonal) append(place, place, block.value, 0);
    return compress(a.rows + a.cols, a.rows + a.cols, rows, cols, value);
  }

  /** u or v, of a vector (u, v). */
  half({ re, im }: Numbers, side: Side): Numbers {
    const take = (part: Float64Array): Float64Array => Float64Array.from(this.places[side], (place) => part[place]);
    return { re: take(re), im: im && take(im) };
  }

  /** The vector (0, v). */
  fromRight({ re, im }: Numbers): Numbers {
    const spread = (part: Float64Array): Float64Array => {
      const whole = new Float64Array(this.a.rows + this.a.cols);
      this.places.right.forEach((place, j) => (whole[place] = part[j]));
      return whole;
    };
    return { re: spread(re), im: im && spread(im) };
  }
}
