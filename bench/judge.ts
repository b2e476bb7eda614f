// Judges the answers of every side alike, with arithmetic that shares no code with the library.
import type { Entries, TridiagonalMatrix } from 'eigensolve';
import { normOf, sturmCounter } from '../test/support/sturm.js';
import { type Stored, forEachEntry, shapeOf } from './entries.js';
import { listOf, range, signed } from './models/numbers.js';

export interface Vector {
  re: Float64Array;
  im?: Float64Array;
}

/** For an SVD, `vectors` are the right ones. */
export interface Answer {
  values: Vector;
  vectors?: Vector[];
  left?: Vector[];
}

/** What a solving verb returns. */
export type Result = Entries | { values: Entries; vectors?: Entries[]; left?: Entries[]; right?: Entries[] };

export const vectorOf = (x: Entries): Vector => (x instanceof Float64Array ? { re: x } : x);

export const part = ({ re, im }: Vector, start: number, length: number): Vector => ({
  re: re.subarray(start, start + length),
  im: im?.subarray(start, start + length),
});

export function answerOf(result: Result): Answer {
  if (result instanceof Float64Array || 're' in result) return { values: vectorOf(result) };
  const { values, vectors, left, right } = result;
  return { values: vectorOf(values), vectors: (vectors ?? right)?.map(vectorOf), left: left?.map(vectorOf) };
}

/** The same from vectors that lie one after another. */
export function answerOfFlat({ values, vectors, left }: { values: Vector; vectors?: Vector; left?: Vector }): Answer {
  const count = values.re.length;
  const split = (flat?: Vector) =>
    flat && range(count).map((k) => part(flat, (k * flat.re.length) / count, flat.re.length / count));
  return { values, vectors: split(vectors), left: split(left) };
}

export const largest = (numbers: ArrayLike<number>): number => Array.from(numbers).reduce((x, y) => Math.max(x, y), 0);

/** How far the values of two answers are apart, relative to the largest. Their order does not matter. */
export function distance(x: Vector, y: Vector): number {
  if (x.re.length !== y.re.length) return Infinity;
  const size = largest(x.re.map((re, k) => Math.hypot(re, x.im?.[k] ?? 0)));
  if (!x.im && !y.im) {
    const [p, q] = [x.re.slice().sort(), y.re.slice().sort()];
    return largest(p.map((value, k) => Math.abs(value - q[k]))) / size;
  }
  const farthest = (p: Vector, q: Vector) => {
    const gap = (k: number, l: number) => Math.abs(p.re[k] - q.re[l]) + Math.abs((p.im?.[k] ?? 0) - (q.im?.[l] ?? 0));
    return largest(p.re.map((_, k) => q.re.reduce((least, _, l) => Math.min(least, gap(k, l)), Infinity)));
  };
  return Math.max(farthest(x, y), farthest(y, x)) / size;
}

/** ε‖T‖. */
export const roundingOf = ({ diag, lower }: TridiagonalMatrix): number =>
  Number.EPSILON * normOf({ diag, offDiag: lower });

/** Values checked by counts, evenly spread. */
const SAMPLES = 60;

/** The distance within which Sturm counts find the lowest values at their positions, to a factor of two, over ‖T‖. */
export function errorByCounts({ diag, lower }: TridiagonalMatrix, values: Float64Array): number {
  const t = { diag, offDiag: lower };
  const [countBelow, norm, ascending] = [sturmCounter(t), normOf(t), values.slice().sort()];
  let positions = [...new Set(range(SAMPLES).map((j) => Math.round((j * (values.length - 1)) / (SAMPLES - 1))))];
  for (let radius = Number.EPSILON / 2; radius < 4; radius *= 2) {
    const [low, high] = [-radius, radius].map((step) => countBelow(positions.map((k) => ascending[k] + step * norm)));
    positions = positions.filter((k, j) => !(low[j] <= k && k < high[j]));
    if (positions.length === 0) return radius;
  }
  return Infinity;
}

const zeros = (n: number): Required<Vector> => ({ re: new Float64Array(n), im: new Float64Array(n) });

/** The real and imaginary parts of xᴴy. */
function inner(x: Vector, y: Vector): [number, number] {
  const dot = (p?: Float64Array, q?: Float64Array) => (p && q ? p.reduce((sum, entry, i) => sum + entry * q[i], 0) : 0);
  return [dot(x.re, y.re) + dot(x.im, y.im), dot(x.re, y.im) - dot(x.im, y.re)];
}

const lengthOf = (x: Vector): number => Math.sqrt(inner(x, x)[0]);

/** Σ weights[k]·vectors[k]. */
function combine(vectors: Vector[], weights: Vector): Required<Vector> {
  const sum = zeros(vectors[0].re.length);
  vectors.forEach(({ re, im }, k) => {
    const [c, s] = [weights.re[k], weights.im?.[k] ?? 0];
    for (let i = 0; i < re.length; i++) {
      sum.re[i] += c * re[i] - (im ? s * im[i] : 0);
      sum.im[i] += s * re[i] + (im ? c * im[i] : 0);
    }
  });
  return sum;
}

/** A·x or Aᴴ·x, and the length of that matrix's longest row, which is at most its norm. */
function multiply(a: Stored, x: Required<Vector>, adjoint = false): Required<Vector> & { norm: number } {
  const rows = shapeOf(a)[adjoint ? 1 : 0];
  const [y, squares] = [zeros(rows), new Float64Array(rows)];
  const add = (i: number, j: number, re: number, im: number) => {
    y.re[i] += re * x.re[j] - im * x.im[j];
    y.im[i] += re * x.im[j] + im * x.re[j];
    squares[i] += re * re + im * im;
  };
  forEachEntry(a, adjoint ? (i, j, re, im) => add(j, i, re, -im) : add);
  return { ...y, norm: Math.sqrt(largest(squares)) };
}

const DIFFERENCE = { re: Float64Array.of(1, -1) };

export interface Problem {
  a: Stored;
  b?: Stored;
  /** Whether the vectors must be orthonormal, in the inner product of B. Singular vectors always must. */
  orthonormal?: boolean;
}

/**
 * The larger of the relative residual and the loss of orthogonality. Both are taken on one random combination of all
 * the vectors, so that every vector counts and a single product is enough.
 */
export function errorOfVectors({ a, b, orthonormal }: Problem, { values, vectors, left }: Answer): number {
  if (vectors?.length !== values.re.length) return Infinity;
  const random = signed(vectors.length);
  const weights = listOf(vectors.length, (k) => {
    const x = random();
    return (x + Math.sign(x)) / lengthOf(vectors[k]);
  });
  const weighted = { re: values.re.map((x, k) => x * weights[k]), im: values.im?.map((x, k) => x * weights[k]) };
  const timesMass = (x: Required<Vector>) => (b ? multiply(b, x) : x);

  function errorOfSide(from: Vector[], to: Vector[], adjoint: boolean): number {
    const x = combine(from, { re: weights });
    const [product, expected] = [multiply(a, x, adjoint), timesMass(combine(to, weighted))];
    const residual =
      lengthOf(combine([product, expected], DIFFERENCE)) / (product.norm * lengthOf(x) + lengthOf(expected));
    if (!orthonormal && !left) return residual;
    const image = timesMass(x);
    const losses = from.map((vector, k) => {
      const [re, im] = inner(vector, image);
      return Math.hypot(re - weights[k], im);
    });
    return Math.max(residual, largest(losses) / largest(weights.map(Math.abs)));
  }

  if (!left) return errorOfSide(vectors, vectors, false);
  return Math.max(errorOfSide(vectors, left, false), errorOfSide(left, vectors, true));
}
