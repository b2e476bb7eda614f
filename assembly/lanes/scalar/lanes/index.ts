// The vector type of the JS path: one double. Each name means what it does in ../../simd.

export type Vec = f64;
export type Mask = bool;
export type Tally = i32;

export const LANES: i32 = 1;
export const VEC: usize = 8;


@inline
export function splat(x: f64): Vec {
  return x;
}


@inline
export function loadVec(address: usize): Vec {
  return load<f64>(address);
}


@inline
export function loadSplat(address: usize): Vec {
  return load<f64>(address);
}


@inline
export function gather(address: usize, _step: usize): Vec {
  return load<f64>(address);
}


@inline
export function storeVec(address: usize, v: Vec): void {
  store<f64>(address, v);
}


@inline
export function scatter(address: usize, _step: usize, v: Vec): void {
  store<f64>(address, v);
}


@inline
export function plus(a: Vec, b: Vec): Vec {
  return a + b;
}


@inline
export function minus(a: Vec, b: Vec): Vec {
  return a - b;
}


@inline
export function times(a: Vec, b: Vec): Vec {
  return a * b;
}


@inline
export function over(a: Vec, b: Vec): Vec {
  return a / b;
}


@inline
export function plusProduct(c: Vec, a: Vec, b: Vec): Vec {
  return c + a * b;
}


@inline
export function minusProduct(c: Vec, a: Vec, b: Vec): Vec {
  return c - a * b;
}


@inline
export function negated(a: Vec): Vec {
  return -a;
}


@inline
export function magnitude(a: Vec): Vec {
  return abs(a);
}


@inline
export function squareRoot(a: Vec): Vec {
  return sqrt(a);
}


@inline
export function roundedDown(a: Vec): Vec {
  return floor(a);
}


@inline
export function smaller(a: Vec, b: Vec): Vec {
  return b < a ? b : a;
}


@inline
export function larger(a: Vec, b: Vec): Vec {
  return a < b ? b : a;
}


@inline
export function less(a: Vec, b: Vec): Mask {
  return a < b;
}


@inline
export function atMost(a: Vec, b: Vec): Mask {
  return a <= b;
}


@inline
export function equal(a: Vec, b: Vec): Mask {
  return a == b;
}


@inline
export function both(a: Mask, b: Mask): Mask {
  return <bool>((<i32>a) & (<i32>b));
}


@inline
export function either(a: Mask, b: Mask): Mask {
  return <bool>((<i32>a) | (<i32>b));
}


@inline
export function differ(a: Mask, b: Mask): Mask {
  return a != b;
}


@inline
export function not(a: Mask): Mask {
  return !a;
}


@inline
export function anyLane(mask: Mask): bool {
  return mask;
}


@inline
export function choose(mask: Mask, a: Vec, b: Vec): Vec {
  return mask ? a : b;
}


@inline
export function keep(mask: Mask, a: Vec): Vec {
  return mask ? a : 0;
}


@inline
export function sumLanes(v: Vec): f64 {
  return v;
}


@inline
export function largestLane(v: Vec): f64 {
  return v;
}


@inline
export function firstLane(v: Vec): f64 {
  return v;
}


@inline
export function exponentOf(v: Vec): Vec {
  return <f64>(<i32>(reinterpret<u64>(v) >> 52) - 1023);
}


@inline
export function powerOfTwo(k: Vec): Vec {
  return reinterpret<f64>((<u64>(<i32>k + 1023)) << 52);
}


@inline
export function emptyTally(): Tally {
  return 0;
}


@inline
export function tallyIf(tally: Tally, mask: Mask): Tally {
  return tally + <i32>mask;
}


@inline
export function tallyValue(tally: Tally): Vec {
  return <f64>tally;
}

/** One byte for each of four numbers. */
export type Signs = i32;


@inline
export function noSigns(): Signs {
  return 0;
}


@inline
export function signsOf(a: Vec, b: Vec, c: Vec, d: Vec): Signs {
  return (<i32>(a < 0)) | ((<i32>(b < 0)) << 8) | ((<i32>(c < 0)) << 16) | ((<i32>(d < 0)) << 24);
}


@inline
export function countChanges(counts: Signs, now: Signs, before: Signs): Signs {
  return counts + (now ^ before);
}


@inline
export function bookChanges(address: usize, counts: Signs): void {
  for (let shift = 0; shift < 32; shift += 8, address += 4)
    store<i32>(address, load<i32>(address) + ((counts >> shift) & 255));
}
