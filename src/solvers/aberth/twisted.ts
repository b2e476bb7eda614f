// Eigenvectors of a general tridiagonal matrix from the twisted factorisation of T − λI.
import { factorTwisted, twistedVector } from '#kernels/aberth';
import type { Complex, Numbers } from '../../core/complex.js';
import type { Block } from '../../linear/block.js';
import { type Band, upperDiagonals } from '../../matrix/checked.js';
import { allocateIntegers, allocateZeros } from '../../runtime/arrays.js';
import { type Pointer, heap } from '../../runtime/memory.js';

/** The doubles that the kernels keep for each row. They start with its diagonal, lower and upper entries. */
const ROW = 14;

export class Twisted {
  readonly #rows: Pointer;
  readonly #powers: Pointer;
  #twist = 0;

  /** Works on T divided by `unit`. Allocates O(n) memory. */
  constructor(
    private readonly t: Band,
    unit: number,
  ) {
    this.#rows = allocateZeros(ROW * t.rows);
    this.#powers = allocateIntegers(t.rows);
    const [memory, start] = [heap(), this.#rows / 8];
    [t.diag, t.lower[0], upperDiagonals(t)[0]]
      .flatMap((given?: Numbers) => [given?.re, given?.im])
      .forEach((plane, field) => plane?.forEach((x, k) => (memory[start + ROW * k + field] = x / unit)));
  }

  factor({ re, im }: Complex): void {
    this.#twist = factorTwisted(this.t.rows, this.#rows, re, im);
  }

  /** Writes a vector of the last value factored into the complex column x. It fits all rows but the twist. */
  writeVector(x: Block, side: 'right' | 'left'): void {
    twistedVector(this.t.rows, this.#rows, this.#twist, side === 'left', x.re, x.im, this.#powers);
  }
}
