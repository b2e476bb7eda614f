// Exact scaling by powers of two, which is how every solver stays clear of overflow and underflow.

/** ε = 2⁻⁵². */
export const EPSILON = 2.220446049250313e-16;
/** The smallest normal number, 2⁻¹⁰²². */
export const SMALLEST = 2.2250738585072014e-308;
/** A value this far below the largest row keeps only eight digits at an error of 40ε·most, twice the worst that we measure. */
export const SMALL_SHARE = 1e-6;

const bits = new DataView(new ArrayBuffer(8));

/** 2ᵏ for an integer k from −1022 to 1023. */
export function powerOfTwo(k: number): number {
  bits.setUint32(0, (k + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** ⌊log₂|x|⌋ of a finite, nonzero x. */
export function exponentOf(x: number): number {
  const subnormal = Math.abs(x) < SMALLEST;
  bits.setFloat64(0, subnormal ? x / EPSILON : x);
  return ((bits.getUint16(0) >> 4) & 0x7ff) - (subnormal ? 1075 : 1023);
}

/** x·2ᵏ for any integer k. */
export function timesPowerOfTwo(x: number, k: number): number {
  // Three factors span the whole range of doubles, from the smallest subnormal number to overflow.
  const total = Math.max(-3000, Math.min(k, 3000));
  const third = Math.trunc(total / 3);
  return x * powerOfTwo(third) * powerOfTwo(third) * powerOfTwo(total - 2 * third);
}

/** The power of two to divide by so that `largest` lands in [1, 2), as far as its reciprocal exists too; 1 for zero. */
export function unitFor(largest: number): number {
  return largest === 0 ? 1 : powerOfTwo(Math.max(-1022, Math.min(exponentOf(largest), 1022)));
}

/** max |x| over all the arrays given. */
export function largestMagnitude(...arrays: (Float64Array | undefined)[]): number {
  let largest = 0;
  for (const array of arrays) {
    if (!array) continue;
    for (let i = 0; i < array.length; i++) {
      const size = Math.abs(array[i]);
      if (size > largest) largest = size;
    }
  }
  return largest;
}

/** √(a² + b²) at any scale, with the same bits on every engine. */
export function hypotenuse(a: number, b: number): number {
  const squares = a * a + b * b;
  if (squares > 1e-280 && squares < 1e280) return Math.sqrt(squares);
  const large = Math.max(Math.abs(a), Math.abs(b));
  if (large === 0 || large === Infinity) return large;
  const ratio = Math.min(Math.abs(a), Math.abs(b)) / large;
  return large * Math.sqrt(1 + ratio * ratio);
}
