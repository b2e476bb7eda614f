// Operations on real or complex columns.
import { addMultiple, dotProduct, euclideanLength, rotatePair, scaleVector } from '#kernels/linear';
import type { Complex } from '../core/complex.js';
import { hypotenuse } from '../core/scaling.js';
import { doubles } from '../runtime/arrays.js';
import { type Block, planesOf, scaleBlock } from './block.js';

/** xᴴy, for columns that are both real or both complex. */
export function innerProduct(x: Block, y: Block): Complex {
  const n = x.rows;
  const re = dotProduct(n, x.re, y.re);
  if (!x.im) return { re, im: 0 };
  return { re: re + dotProduct(n, x.im, y.im), im: dotProduct(n, x.re, y.im) - dotProduct(n, x.im, y.re) };
}

/** ‖x‖₂ at any scale. */
export function vectorLength(x: Block): number {
  const re = euclideanLength(x.rows, x.re);
  return x.im ? hypotenuse(re, euclideanLength(x.rows, x.im)) : re;
}

/** y += (re + i·im)·x. */
export function addScaled(y: Block, x: Block, re: number, im = 0): void {
  const n = x.rows;
  addMultiple(n, re, x.re, y.re);
  if (x.im) addMultiple(n, re, x.im, y.im);
  if (im === 0) return;
  addMultiple(n, im, x.re, y.im);
  if (x.im) addMultiple(n, -im, x.im, y.re);
}

/** x ← (re + i·im)·x. A complex factor turns and stretches the two planes. */
export function scaleColumn(x: Block, re: number, im = 0): void {
  if (x.im) rotatePair(x.rows, x.re, x.im, re, -im);
  else scaleVector(x.rows, re, x.re, x.re);
}

/** (x, y) ← (c·x + s·y, c·y − s·x), for real c and s. */
export function rotateColumns(x: Block, y: Block, c: number, s: number): void {
  rotatePair(x.rows, x.re, y.re, c, s);
  if (x.im) rotatePair(x.rows, x.im, y.im, c, s);
}

export function fillRandom(x: Block, random: () => number): void {
  for (const plane of planesOf(x)) {
    const entries = doubles(plane, x.rows);
    for (let i = 0; i < entries.length; i++) entries[i] = random();
  }
}

/** The same with any imaginary part left zero. */
export function fillRandomReals(x: Block, random: () => number): void {
  scaleBlock(x, 0);
  fillRandom({ ...x, im: 0 }, random);
}

/** Scales x to length 1, and returns the length it had. */
export function normalizeColumn(x: Block): number {
  const length = vectorLength(x);
  scaleColumn(x, 1 / length);
  return length;
}
