// A pair (S, T) under unitary equivalence. Each rotation that clears an entry of S spoils the triangle T, and one
// from the other side mends it.
import { applyToColumns, applyToRows } from './apply';
import { findClearing } from './hessenberg';
import { Matrix } from './matrix';
import { Step, findRotation } from './step';


@unmanaged
export class Pencil {
  s: Matrix;
  t: Matrix;
  /** Q and Z gather the transformations, if they have rows. */
  q: Matrix;
  z: Matrix;
  /** Scratch of 3×2 entries, complex if the pencil is. */
  local: Matrix;
  step: Step;
  /** Rows above `top` and columns from `end` on are not kept up. */
  top: i32;
  end: i32;

  private constructor() {}
}

/** Fills in a record of four doubles. */
export function describePencil(p: Pencil, s: Matrix, t: Matrix, q: Matrix, z: Matrix, local: Matrix, step: Step): void {
  p.s = s;
  p.t = t;
  p.q = q;
  p.z = z;
  p.local = local;
  p.step = step;
  confinePencil(p, 0, s.rows);
}

export function confinePencil(p: Pencil, top: i32, end: i32): void {
  p.top = top;
  p.end = end;
}

/** Applies the pencil's step to the rows of S from column `sFrom` on, and of T from `tFrom` on. */
export function mixRows(p: Pencil, sFrom: i32, tFrom: i32): void {
  applyToRows(p.step, p.s, sFrom, p.end);
  applyToRows(p.step, p.t, tFrom, p.end);
  applyToColumns(p.step, p.q, 0, p.q.rows);
}

/** Applies it to the columns of S above row `sTo`, and of T above `tTo`. */
export function mixColumns(p: Pencil, sTo: i32, tTo: i32): void {
  applyToColumns(p.step, p.s, p.top, sTo);
  applyToColumns(p.step, p.t, p.top, tTo);
  applyToColumns(p.step, p.z, 0, p.z.rows);
}

/** Clears entry (i, j) of `m`, which is S or T, by a rotation of columns j and j + 1. */
export function clearByColumns(p: Pencil, m: Matrix, i: i32, j: i32, sTo: i32, tTo: i32): void {
  findRotation(p.step, j, m.re(i, j + 1), m.im(i, j + 1), -m.re(i, j), -m.im(i, j));
  mixColumns(p, sTo, tTo);
  m.put(i, j, 0, 0);
}

/** Clears entry (i, j) of S by a rotation of rows, and mends T. Columns i − 1 and i of S are zero from row `sTo` on. */
export function clearAndMend(p: Pencil, i: i32, j: i32, sTo: i32): void {
  if (p.s.size(i, j) == 0) return;
  findClearing(p.step, p.s, i, j);
  mixRows(p, j, i - 1);
  p.s.put(i, j, 0, 0);
  clearByColumns(p, p.t, i, i - 1, sTo, i + 1);
}

/** Gives column j of S Hessenberg form, as the columns before it have. */
export function reduceColumn(p: Pencil, j: i32): void {
  for (let i = p.s.rows - 1; i > j + 1; i--) clearAndMend(p, i, j, p.s.rows);
}
