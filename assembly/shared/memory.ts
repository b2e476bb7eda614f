// Arrays in linear memory, addressed by a pointer and an index.

/** The address of double i. */
@inline
export function at(array: usize, i: i32): usize {
  return array + ((<usize>i) << 3);
}


@inline
export function get(array: usize, i: i32): f64 {
  return load<f64>(at(array, i));
}


@inline
export function set(array: usize, i: i32, value: f64): void {
  store<f64>(at(array, i), value);
}


@inline
export function getInteger(array: usize, i: i32): i32 {
  return load<i32>(array + ((<usize>i) << 2));
}


@inline
export function setInteger(array: usize, i: i32, value: i32): void {
  store<i32>(array + ((<usize>i) << 2), value);
}

export function exchangeIntegers(array: usize, i: i32, j: i32): void {
  const held = getInteger(array, i);
  setInteger(array, i, getInteger(array, j));
  setInteger(array, j, held);
}
