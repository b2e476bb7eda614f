// The grid's matrices. They are well scaled, and their values are simple, so that every correct solver agrees on them.
import type * as Eigensolve from 'eigensolve';

export type Library = typeof Eigensolve;
export const KINDS = ['rows', 'dense', 'tridiagonal', 'banded', 'sparse', 'quasiseparable', 'operator'] as const;

export interface Shape {
  kind: (typeof KINDS)[number];
  rows: number;
  cols?: number;
  complex?: boolean;
  hermitian?: boolean;
  /** Hermitian, with a diagonal that dominates. */
  definite?: boolean;
  seed?: number;
}

/** A hash of three integers into (−1, 1). It is not the library's generator, which is free to change. */
export function noise(i: number, j: number, seed: number): number {
  let hash = Math.imul(i + 1, 0x9e3779b1) ^ Math.imul(j + 1, 0x85ebca77) ^ Math.imul(seed + 1, 0xc2b2ae3d);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  hash = Math.imul(hash ^ (hash >>> 13), 0x297a2d39);
  return ((hash ^ (hash >>> 16)) + 0.5) / 2 ** 31;
}

export const list = <T>(length: number, item: (i: number) => T): T[] => Array.from({ length }, (_, i) => item(i));

/** Part 0 of an entry is real, and part 1 imaginary. */
type Entry = (i: number, j: number, part: number) => number;

/** A sparse matrix or an operator holds a band and a diagonal far from it; the others hold what their kind can. */
function isStored({ kind, rows }: Shape, i: number, j: number): boolean {
  const distance = Math.abs(i - j);
  if (kind === 'tridiagonal') return distance <= 1;
  if (kind === 'banded') return distance <= 2;
  if (kind === 'sparse' || kind === 'operator') return distance <= 1 || (i + j) % Math.ceil(rows / 3) === 0;
  return true;
}

function entriesOf(shape: Shape): Entry {
  const { kind, rows, hermitian, definite, seed = 0 } = shape;
  const weight = (definite ? 0.2 : 1) * (kind === 'rows' || kind === 'dense' ? 1 / Math.sqrt(rows) : 0.5);
  const entry: Entry = (i, j, part) => {
    if (!isStored(shape, i, j)) return 0;
    if ((hermitian || definite) && i < j) return part ? -entry(j, i, part) : entry(j, i, part);
    const x = noise(i, j, 2 * seed + part);
    if (i !== j) return weight * (x + Math.sign(x) / 2);
    if (part) return hermitian || definite ? 0 : x;
    // The last term sets a few values apart at each end, which keeps the iterations short.
    return definite ? 1.5 + x / 4 : x + 0.3 + (i % 2 ? -5 : 6) / (1 + i / 4);
  };
  return entry;
}

function positionsOf(shape: Shape): [number, number][] {
  const positions: [number, number][] = [];
  for (let i = 0; i < shape.rows; i++) {
    for (let j = 0; j < (shape.cols ?? shape.rows); j++) if (isStored(shape, i, j)) positions.push([i, j]);
  }
  return positions;
}

function operatorOf(library: Library, shape: Shape) {
  const { rows, cols = rows, complex = false } = shape;
  const entry = entriesOf(shape);
  const entries = positionsOf(shape).map(([i, j]) => [i, j, entry(i, j, 0), entry(i, j, 1)]);
  const productWith = (terms: number[][]) => (x, y) => {
    for (const part of complex ? [y.re, y.im] : [y]) part.fill(0);
    for (const [i, j, re, im] of terms) {
      if (complex) {
        y.re[i] += re * x.re[j] - im * x.im[j];
        y.im[i] += re * x.im[j] + im * x.re[j];
      } else y[i] += re * x[j];
    }
  };
  const adjoint = productWith(entries.map(([i, j, re, im]) => [j, i, re, -im]));
  return library.operator(rows === cols ? rows : [rows, cols], productWith(entries), { complex, adjoint });
}

/** Makes the matrix with the constructors of `library`. */
export function matrixOf(library: Library, shape: Shape) {
  const { kind, rows, cols = rows, complex, hermitian, definite } = shape;
  const entry = entriesOf(shape);
  const parts = <T>(make: (part: number) => T) => (complex ? { re: make(0), im: make(1) } : make(0));
  const table = (part: number) => list(rows, (i) => list(cols, (j) => entry(i, j, part)));
  const diagonal = (k: number) =>
    parts((part) => list(rows - Math.abs(k), (i) => entry(i + Math.max(-k, 0), i + Math.max(k, 0), part)));
  const upper = <T>(diagonals: T) => (hermitian || definite ? undefined : diagonals);
  switch (kind) {
    case 'rows':
      return parts(table);
    case 'dense':
      return library.dense(
        parts((part) => Float64Array.from(table(part).flat())),
        { rows, cols },
      );
    case 'tridiagonal':
      return library.tridiagonal(diagonal(0), diagonal(-1), upper(diagonal(1)));
    case 'banded':
      return library.banded(diagonal(0), [-1, -2].map(diagonal), upper([1, 2].map(diagonal)));
    case 'sparse': {
      const positions = positionsOf(shape);
      const value = parts((part) => positions.map(([i, j]) => entry(i, j, part)));
      return library.sparse(rows, cols, { row: positions.map(([i]) => i), col: positions.map(([, j]) => j), value });
    }
    case 'quasiseparable': {
      const [p, q, transition] = [1, 2, 3].map((j) => parts((part) => list(rows, (i) => 0.7 * noise(i, j, part))));
      return library.quasiseparable({ diag: list(rows, (i) => entry(i, i, 0)), p, q, transition });
    }
    case 'operator':
      return operatorOf(library, shape);
  }
}
