import { hypotenuse, largestMagnitude, timesPowerOfTwo, unitFor } from './scaling.js';

/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

/** Complex numbers as two arrays of equal length. */
export interface ComplexArray<Part extends Float64Array = Float64Array> {
  re: Part;
  im: Part;
}

/** Real or complex numbers as the public API returns them. */
export type Entries = Float64Array | ComplexArray;

/** Real or complex numbers as the solvers pass them around: real if `im` is absent. */
export interface Numbers {
  re: Float64Array;
  im?: Float64Array | undefined;
  /** In a real eigenvector, perhaps a view of `re` outside which it is zero. */
  support?: Float64Array;
}

export function zeros(length: number, complex: boolean): Numbers {
  return { re: new Float64Array(length), im: complex ? new Float64Array(length) : undefined };
}

export function toEntries({ re, im }: Numbers): Entries {
  return im ? { re, im } : re;
}

/** The same numbers with an imaginary part, zero if they had none. */
export function toComplexArray({ re, im }: Numbers): ComplexArray {
  return { re, im: im ?? new Float64Array(re.length) };
}

export function conjugate(z: Complex): Complex {
  return { re: z.re, im: -z.im };
}

/** The conjugates of a list, with no negative zeros. */
export function conjugateCopy({ re, im }: Numbers): ComplexArray {
  const negated = new Float64Array(re.length);
  if (im) for (let i = 0; i < im.length; i++) negated[i] = 0 - im[i];
  return { re: re.slice(), im: negated };
}

export function modulus(z: Complex): number {
  return hypotenuse(z.re, z.im);
}

export function product(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** a / b by Smith's formula, which squares nothing. */
export function quotient(a: Complex, b: Complex): Complex {
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const divisor = b.re + ratio * b.im;
    return { re: (a.re + ratio * a.im) / divisor, im: (a.im - ratio * a.re) / divisor };
  }
  const ratio = b.re / b.im;
  const divisor = b.im + ratio * b.re;
  return { re: (ratio * a.re + a.im) / divisor, im: (ratio * a.im - a.re) / divisor };
}

export function reciprocal(z: Complex): Complex {
  return quotient({ re: 1, im: 0 }, z);
}

/** z·2ᵏ for any integer k. */
export function scaleComplex({ re, im }: Complex, k: number): Complex {
  return { re: timesPowerOfTwo(re, k), im: timesPowerOfTwo(im, k) };
}

/** A multiple whose largest part is near 1, real if it can be. */
export function nearOne({ re, im }: Numbers): Numbers {
  const unit = unitFor(largestMagnitude(re, im));
  return { re: re.map((x) => x / unit), im: im?.some((x) => x !== 0) ? im.map((x) => x / unit) : undefined };
}

export function real(re: number): Complex {
  return { re, im: 0 };
}

export function distance(x: Complex, y: Complex): number {
  return hypotenuse(x.re - y.re, x.im - y.im);
}

/** Entry k of a list. */
export function numberAt({ re, im }: Numbers, k: number): Complex {
  return { re: re[k], im: im ? im[k] : 0 };
}

/** z times each entry of a list, real if both are. */
export function timesNumber({ re, im }: Numbers, z: Complex): Numbers {
  const result = zeros(re.length, im !== undefined || z.im !== 0);
  for (let k = 0; k < re.length; k++) {
    const y = im ? im[k] : 0;
    result.re[k] = z.re * re[k] - z.im * y;
    if (result.im) result.im[k] = z.re * y + z.im * re[k];
  }
  return result;
}
