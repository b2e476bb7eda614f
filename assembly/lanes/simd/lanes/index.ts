// The vector type of the SIMD path: two doubles. Kernels import it as 'lanes', and ../../scalar has the same names.

export type Vec = v128;
/** A comparison's result in each lane. */
export type Mask = v128;
/** A counter in each lane. */
export type Tally = v128;

export const LANES: i32 = 2;
/** Bytes in one Vec. */
export const VEC: usize = 16;

/** 2⁵²: the low bits of 2⁵² + k are the integer k. */
const INTEGER_BASE: f64 = 4503599627370496;

/** x in every lane. */
@inline
export function splat(x: f64): Vec {
  return f64x2.splat(x);
}

/** LANES consecutive doubles; no alignment is needed. */
@inline
export function loadVec(address: usize): Vec {
  return v128.load(address);
}

/** One double from memory, in every lane. */
@inline
export function loadSplat(address: usize): Vec {
  return v128.load64_splat(address);
}

/** Lane l is the double at address + l·step. */
@inline
export function gather(address: usize, step: usize): Vec {
  return v128.load64_lane(address + step, v128.load64_zero(address), 1);
}


@inline
export function storeVec(address: usize, v: Vec): void {
  v128.store(address, v);
}

/** The inverse of `gather`. */
@inline
export function scatter(address: usize, step: usize, v: Vec): void {
  v128.store64_lane(address, v, 0);
  v128.store64_lane(address + step, v, 1);
}


@inline
export function plus(a: Vec, b: Vec): Vec {
  return f64x2.add(a, b);
}


@inline
export function minus(a: Vec, b: Vec): Vec {
  return f64x2.sub(a, b);
}


@inline
export function times(a: Vec, b: Vec): Vec {
  return f64x2.mul(a, b);
}


@inline
export function over(a: Vec, b: Vec): Vec {
  return f64x2.div(a, b);
}

/** c + a·b, rounded twice: fusing would give other bits on other machines. */
@inline
export function plusProduct(c: Vec, a: Vec, b: Vec): Vec {
  return f64x2.add(c, f64x2.mul(a, b));
}

/** c − a·b. */
@inline
export function minusProduct(c: Vec, a: Vec, b: Vec): Vec {
  return f64x2.sub(c, f64x2.mul(a, b));
}


@inline
export function negated(a: Vec): Vec {
  return f64x2.neg(a);
}


@inline
export function magnitude(a: Vec): Vec {
  return f64x2.abs(a);
}


@inline
export function squareRoot(a: Vec): Vec {
  return f64x2.sqrt(a);
}


@inline
export function roundedDown(a: Vec): Vec {
  return f64x2.floor(a);
}

/** b < a ? b : a. */
@inline
export function smaller(a: Vec, b: Vec): Vec {
  return f64x2.pmin(a, b);
}

/** a < b ? b : a. */
@inline
export function larger(a: Vec, b: Vec): Vec {
  return f64x2.pmax(a, b);
}


@inline
export function less(a: Vec, b: Vec): Mask {
  return f64x2.lt(a, b);
}


@inline
export function atMost(a: Vec, b: Vec): Mask {
  return f64x2.le(a, b);
}


@inline
export function equal(a: Vec, b: Vec): Mask {
  return f64x2.eq(a, b);
}


@inline
export function both(a: Mask, b: Mask): Mask {
  return v128.and(a, b);
}


@inline
export function either(a: Mask, b: Mask): Mask {
  return v128.or(a, b);
}


@inline
export function differ(a: Mask, b: Mask): Mask {
  return v128.xor(a, b);
}


@inline
export function not(a: Mask): Mask {
  return v128.not(a);
}


@inline
export function anyLane(mask: Mask): bool {
  return v128.any_true(mask);
}

/** mask ? a : b. */
@inline
export function choose(mask: Mask, a: Vec, b: Vec): Vec {
  return v128.bitselect(a, b, mask);
}

/** mask ? a : 0. */
@inline
export function keep(mask: Mask, a: Vec): Vec {
  return v128.and(a, mask);
}


@inline
export function sumLanes(v: Vec): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}


@inline
export function largestLane(v: Vec): f64 {
  return max(f64x2.extract_lane(v, 0), f64x2.extract_lane(v, 1));
}


@inline
export function firstLane(v: Vec): f64 {
  return f64x2.extract_lane(v, 0);
}

/** ⌊log₂ v⌋ of a positive normal number, and −1023 of zero or a subnormal one. */
@inline
export function exponentOf(v: Vec): Vec {
  return f64x2.sub(v128.or(i64x2.shr_u(v, 52), splat(INTEGER_BASE)), splat(INTEGER_BASE + 1023));
}

/** 2ᵏ for an integer k from −1022 to 1023. */
@inline
export function powerOfTwo(k: Vec): Vec {
  return i64x2.shl(f64x2.add(k, splat(INTEGER_BASE + 1023)), 52);
}


@inline
export function emptyTally(): Tally {
  return i64x2.splat(0);
}

/** Adds one in the lanes of the mask. */
@inline
export function tallyIf(tally: Tally, mask: Mask): Tally {
  return i64x2.sub(tally, mask);
}


@inline
export function tallyValue(tally: Tally): Vec {
  return f64x2.sub(v128.or(tally, splat(INTEGER_BASE)), splat(INTEGER_BASE));
}

/** The signs of four vectors, or a count up to 127 for each of their lanes. */
export type Signs = v128;


@inline
export function noSigns(): Signs {
  return i16x8.splat(0);
}

/** Narrowing saturates, so each double's sign ends up as that of a 16-bit lane. A zero keeps the sign it has. */
@inline
export function signsOf(a: Vec, b: Vec, c: Vec, d: Vec): Signs {
  return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

/** Adds one to the counts where the two sets of signs differ. */
@inline
export function countChanges(counts: Signs, now: Signs, before: Signs): Signs {
  return i16x8.add(counts, i16x8.shr_u(v128.xor(now, before), 15));
}

/** Adds the counts to the 4·LANES 32-bit integers at `address`. */
@inline
export function bookChanges(address: usize, counts: Signs): void {
  v128.store(address, i32x4.add(v128.load(address), i32x4.extend_low_i16x8_u(counts)));
  v128.store(address + 16, i32x4.add(v128.load(address + 16), i32x4.extend_high_i16x8_u(counts)));
}
