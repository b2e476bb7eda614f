// The eigenpairs of one matrix, in the order and with the phases of the single verbs.
import { at, get, set } from '../shared/memory';
import { EPSILON } from '../shared/numbers';

/** The entries of a unit vector that can be its largest are far from underflow. */
@inline
function modulus(re: f64, im: f64): f64 {
  return sqrt(re * re + im * im);
}

/** Stores a unit vector, turned so that its first largest entry is real and positive. */
function storeVector(n: i32, vector: usize, re: usize, im: usize): void {
  let lead = 0;
  let largest = 0.0;
  for (let i = 0; i < n; i++) {
    const size = modulus(get(vector, i), get(vector, n + i));
    lead = size > largest ? i : lead;
    largest = max(largest, size);
  }
  const cosine = get(vector, lead) / largest;
  const sine = -get(vector, n + lead) / largest;
  for (let i = 0; i < n; i++) {
    set(re, i, cosine * get(vector, i) - sine * get(vector, n + i) + 0);
    set(im, i, cosine * get(vector, n + i) + sine * get(vector, i) + 0);
    // Turning rounds every modulus, so an entry that tied with the lead could overtake it.
    if (sine != 0 && i != lead) largest = max(largest, modulus(get(re, i), get(im, i)) * (1 + 2 * EPSILON));
  }
  set(re, lead, largest);
  set(im, lead, 0);
}

/**
 * The values, and each vector, come as n real and then n imaginary parts. They are stored by ascending real part, and
 * then imaginary part. `vectorsRe` is 0 for values alone. Returns the largest part of a value.
 */
export function storeEigenpairs(
  n: i32,
  values: usize,
  vectors: usize,
  re: usize,
  im: usize,
  vectorsRe: usize,
  vectorsIm: usize,
): f64 {
  let largest = 0.0;
  for (let k = 0; k < n; k++) {
    const x = get(values, k);
    const y = get(values, n + k);
    let rank = 0;
    for (let j = 0; j < n; j++) {
      const height = get(values, n + j);
      rank += i32(get(values, j) < x || (get(values, j) == x && (height < y || (height == y && j < k))));
    }
    set(re, rank, x);
    set(im, rank, y);
    largest = max(largest, max(abs(x), abs(y)));
    if (vectorsRe) storeVector(n, at(vectors, 2 * n * k), at(vectorsRe, n * rank), at(vectorsIm, n * rank));
  }
  return largest;
}
