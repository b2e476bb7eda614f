// How well given eigenpairs fit a pencil: what every error bound is made of.
import { type ComplexArray, type Numbers, modulus, nearOne, scaleComplex } from '../../core/complex.js';
import { EPSILON, exponentOf } from '../../core/scaling.js';
import { type Block, allocateBlock, writeColumn } from '../../linear/block.js';
import { addScaled, innerProduct, vectorLength } from '../../linear/vector.js';
import type { Checked } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import { Residual } from '../doubled/residual.js';
import { loadOperand } from './products.js';

export interface GivenPairs {
  values: ComplexArray;
  vectors: Numbers[];
  /** The right vectors serve if absent. */
  leftVectors: Numbers[] | undefined;
}

/** One pair with its vectors at length 1, in a pencil scaled so that the entries of A and B are of order 1. */
export interface Fit {
  /** ‖Ax − λBx‖, or ‖Bx‖ for an infinite value, and the most that rounding can have taken from it. */
  residual: number;
  rounding: number;
  /** ‖A‖ + |λ|‖B‖, or ‖B‖. */
  norm: number;
  infinite: boolean;
  /** |yᴴBx|. */
  overlap: number;
  /** For a Hermitian pencil: the Rayleigh quotient less λ, and the residual at that quotient. */
  correction: number;
  corrected: number;
}

/** The caller's A is `aUnit` times the scaled one, B likewise, and the values 2^`power` times the scaled ones. */
export interface Fits {
  fits: Fit[];
  aUnit: number;
  bUnit: number;
  power: number;
}

/** A larger scaled value is infinite for all that the entries of A can tell, and would overflow a doubled product. */
const HUGE = 1e270;

export function fitPairs(
  first: Checked,
  second: Checked | undefined,
  { values, vectors, leftVectors }: GivenPairs,
): Fits {
  const n = first.rows;
  const hasImaginaryPart = ({ im }: Numbers): boolean => im?.some((y) => y !== 0) ?? false;
  const complex =
    first.complex || second?.complex || [values, ...vectors, ...(leftVectors ?? [])].some(hasImaginaryPart);
  return scoped(() => {
    const [a, b] = [loadOperand(first), second && loadOperand(second)];
    const [bUnit, bNorm] = [b?.unit ?? 1, b?.norm ?? 1];
    const power = exponentOf(a.unit) - exponentOf(bUnit);
    const sums = new Residual(a, b, n, complex);
    const [r, bx] = [sums.residual.high, sums.weighted.high];
    const [x, y] = [allocateBlock(n, 1, complex), allocateBlock(n, 1, complex)];
    // Vectors are scaled by powers of two only, since rounding them would change the residual.
    const load = (block: Block, vector: Numbers): number => (
      writeColumn(block, 0, nearOne(vector)),
      vectorLength(block)
    );
    const fits = vectors.map((vector, k): Fit => {
      const [length, leftLength] = [load(x, vector), load(y, leftVectors?.[k] ?? vector)];
      const value = scaleComplex({ re: values.re[k], im: values.im[k] }, -power);
      const infinite = !(modulus(value) < HUGE);
      const finite = sums.form(infinite ? { re: 0, im: 0 } : value, x);
      const residual = (infinite ? vectorLength(bx) : finite) / length;
      const norm = infinite ? bNorm : a.norm + modulus(value) * bNorm;
      const correction = innerProduct(x, r).re / innerProduct(x, bx).re;
      addScaled(r, bx, -correction);
      // A doubled sum of m terms errs by (mε/2)² times the sum of their moduli, and a complex row has 2n + 4 terms.
      const slip = (n + 4) * EPSILON;
      const rounding = 2 * slip * (residual + slip * norm) + a.error + (b && !infinite ? modulus(value) * b.error : 0);
      const overlap = modulus(innerProduct(y, bx)) / length / leftLength;
      return { residual, rounding, norm, infinite, overlap, correction, corrected: vectorLength(r) / length };
    });
    return { fits, aUnit: a.unit, bUnit, power };
  });
}
