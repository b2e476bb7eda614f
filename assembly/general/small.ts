// A whole small eigenproblem in one call. At these sizes the arithmetic costs less than passing between its stages.
import { at, get, getInteger, set, setInteger } from '../shared/memory';
import { isUneven, isolate } from './balance';
import { rotateToHessenberg } from './hessenberg';
import { iterateBySweeps } from './iterate';
import { Matrix, describeMatrix, heightOfPair, largestPart } from './matrix';
import { Step } from './step';
import { addColumn, substitute } from './substitute';

/** Entries between these two can be normalised exactly. */
const LEAST: f64 = 1e-140;
const GREATEST: f64 = 1e140;


@inline
function recordAt(work: usize, k: i32): Matrix {
  return changetype<Matrix>(at(work, 2 * k));
}

/** Divides the entries by the power of two that brings the largest near 1, and returns it; or 0 if they are extreme. */
function normalize(h: Matrix, count: i32): f64 {
  const largest = largestPart(h);
  if (!(largest > LEAST && largest < GREATEST)) return 0;
  let unit = 1.0;
  while (unit > largest) unit *= 0.5;
  while (2 * unit <= largest) unit *= 2;
  const factor = 1 / unit;
  for (let k = 0; k < count; k++) {
    const entry = get(h.start, k);
    if (entry != 0 && abs(entry) < LEAST) return 0;
    set(h.start, k, factor * entry);
  }
  return unit;
}

/** Writes Q·x with length 1 and its rows back in place, as n real parts and then n imaginary parts. */
function writeVector(target: usize, q: Matrix, x: Matrix, length: i32, y: Matrix, origins: usize): void {
  const n = q.rows;
  for (let j = 0; j < length; j++) addColumn(y, n, x.re(j, 0), x.im(j, 0), q, j);
  let squares = 0.0;
  for (let i = 0; i < 2 * n; i++) squares += get(y.start, i) * get(y.start, i);
  const scale = 1 / sqrt(squares);
  for (let i = 0; i < n; i++) {
    set(target, getInteger(origins, i), scale * get(y.start, i) + 0);
    set(target, n + getInteger(origins, i), scale * get(y.start, n + i) + 0);
  }
}

/**
 * `a` holds the matrix by columns, and then its imaginary part if it is complex. Writes the values in the order of the
 * diagonal, as n real and n imaginary parts; and the vectors likewise, one after another, unless `vectors` is 0.
 * `work` holds 2n² + 9n + 24 doubles. Returns false if the matrix needs scaling of any kind, or does not converge.
 */
export function solveSmall(
  n: i32,
  complex: bool,
  balance: bool,
  cap: i32,
  a: usize,
  values: usize,
  vectors: usize,
  work: usize,
): bool {
  // prettier-ignore
  const h = recordAt(work, 0), q = recordAt(work, 1), none = recordAt(work, 2), x = recordAt(work, 3), y = recordAt(work, 4), block = recordAt(work, 5);
  // prettier-ignore
  const columns = at(work, 24), origins = at(columns, 4 * n), log = at(origins, n), basis = at(log, 4 * n);
  const size = complex ? 2 * n * n : n * n;
  describeMatrix(h, a, complex ? at(a, n * n) : 0, n, n);
  describeMatrix(q, basis, complex ? at(basis, n * n) : 0, n, vectors ? n : 0);
  for (let i = 0; i < n; i++) setInteger(origins, i, i);
  const high = n - isolate(h, true, n, origins, log);
  const low = isolate(h, false, high, origins, log);
  const unit = normalize(h, size);
  if (unit == 0 || (balance && isUneven(h, low, high))) return false;
  for (let k = 0; k < size; k++) set(basis, k, 0);
  for (let i = 0; i < n; i++) set(basis, i * (n + 1), 1);
  rotateToHessenberg(h, q, low, high, changetype<Step>(log));
  if (iterateBySweeps(h, q, cap, changetype<Step>(log)) > 0) return false;

  describeMatrix(none, 0, 0, 0, 0);
  describeMatrix(block, at(work, 12), at(work, 18), 2, 2);
  for (let end = n, k = n; end > 0; end = k) {
    k = end - h.blockBefore(end);
    const pair = end - k == 2;
    // prettier-ignore
    const re = h.re(k, k), im = pair ? heightOfPair(h, k) : h.im(k, k);
    set(values, end - 1, unit * re + 0);
    set(values, n + end - 1, 0 - unit * im);
    set(values, k, unit * re + 0);
    set(values, n + k, unit * im + 0);
    if (!vectors) continue;
    for (let i = 0; i < 4 * n; i++) set(columns, i, 0);
    describeMatrix(x, columns, complex || pair ? at(columns, n) : 0, n, n);
    describeMatrix(y, at(columns, 2 * n), complex || pair ? at(columns, 3 * n) : 0, n, n);
    substitute(h, none, end, re, im, 1, x, block);
    const target = at(vectors, 2 * n * k);
    writeVector(target, q, x, end, y, origins);
    if (pair) for (let i = 0; i < 2 * n; i++) set(target, 2 * n + i, i < n ? get(target, i) : 0 - get(target, i));
  }
  return true;
}
