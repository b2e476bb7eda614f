// Generators are not unique. Balanced ones have |transitionₖ|² + |qₖ|² = 1 or 0, so that p carries the matrix's size.
import { type Numbers, zeros } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { hypotenuse, largestMagnitude, unitFor } from '../../core/scaling.js';
import type { Quasiseparable } from '../../matrix/checked.js';

/** The balanced generators of the matrix divided by `unit`, a power of two that brings diag and p to order 1. */
export interface Balanced extends Quasiseparable {
  unit: number;
}

function modulusAt({ re, im }: Numbers, k: number): number {
  return im ? hypotenuse(re[k], im[k]) : Math.abs(re[k]);
}

/** target[k] = source[k]·factor/divisor. */
function put(target: Numbers, source: Numbers, k: number, factor: number, divisor: number): void {
  target.re[k] = (source.re[k] * factor) / divisor;
  if (target.im && source.im) target.im[k] = (source.im[k] * factor) / divisor;
}

/** The four entries that the matrix does not use become 0. */
export function balanceGenerators(a: Quasiseparable): Balanced {
  const { rows: n, complex } = a;
  const [p, q, transition] = [zeros(n, complex), zeros(n, complex), zeros(n, complex)];
  // Left of the diagonal, row k is pₖ times a vector of this length.
  let length = 0;
  for (let k = 0; k < n; k++) {
    put(p, a.p, k, length, 1);
    if (!Number.isFinite(modulusAt(p, k))) throw badInput(`the generators overflow in row ${k}`);
    if (k === n - 1) break;
    const next = hypotenuse(length && modulusAt(a.transition, k) * length, modulusAt(a.q, k));
    put(transition, a.transition, k, length, next || 1);
    put(q, a.q, k, 1, next || 1);
    length = next;
  }
  const unit = unitFor(largestMagnitude(a.diag, p.re, p.im));
  for (let k = 0; k < n; k++) put(p, p, k, 1 / unit, 1);
  return { ...a, diag: a.diag.map((x) => x / unit), p, q, transition, unit };
}

/** The sum of moduli off the diagonal in each row. */
export function radiiOf({ rows: n, p, q, transition }: Balanced): Float64Array {
  const radii = new Float64Array(n);
  for (let k = 0, left = 0, right = 0; k < n; k++) {
    const mirror = n - 1 - k;
    radii[k] += modulusAt(p, k) * left;
    radii[mirror] += modulusAt(q, mirror) * right;
    left = modulusAt(q, k) + modulusAt(transition, k) * left;
    right = modulusAt(p, mirror) + modulusAt(transition, mirror) * right;
  }
  return radii;
}

/** ‖A‖_F, less the `unit`. */
export function frobeniusOf({ diag, p }: Balanced): number {
  return Math.sqrt(diag.reduce((sum, d, k) => sum + d * d + 2 * modulusAt(p, k) * modulusAt(p, k), 0));
}
