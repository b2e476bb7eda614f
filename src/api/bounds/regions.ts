// Regions of the plane that hold a whole spectrum.
import { extent } from '../../analysis/bounds/extent.js';
import { type GershgorinDiscs, type Rectangle, gershgorinDiscs } from '../../analysis/bounds/gershgorin.js';
import { hermitianPart } from '../../analysis/bounds/parts.js';
import { checkChoice, checkOptions } from '../../core/checks.js';
import { badInput } from '../../core/errors.js';
import type { Checked } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { isExactlyHermitian } from '../../matrix/hermitian.js';
import { checkSquare } from '../../matrix/read.js';
import type { Matrix } from '../../matrix/types.js';

function readEntries(matrix: unknown): Exclude<Checked, { kind: 'operator' }> {
  const a = checkSquare(matrix);
  return a.kind === 'operator' ? toDense(a, 'pass the entries, as sparse() or banded()') : a;
}

function readExponent(by: unknown): number {
  if (typeof by !== 'number') return +(checkChoice(by, 'by', ['rows', 'columns']) === 'rows');
  if (by >= 0 && by <= 1) return by;
  throw badInput(`by must be 'rows', 'columns' or a number from 0 to 1, but is ${by}`);
}

/**
 * Gershgorin's discs, whose union holds every eigenvalue, and their connected groups, each of which holds as many
 * eigenvalues as it has discs. The radii are rounded up, so both statements are exact. They hold too for
 * Ostrowski's discs, of radius rowᵅ·column¹⁻ᵅ, which `by: α` gives for 0 ≤ α ≤ 1.
 *
 * @example
 * const { radii, groups } = gershgorin([[10, 1, 0], [1, 2, 1], [0, 1, 1]]);
 * groups.map(({ count, re }) => [count, re]); // two values in [0, 4], one in [9, 11]
 */
export function gershgorin(a: Matrix, options?: { by?: 'rows' | 'columns' | number }): GershgorinDiscs {
  const { by = 'rows' } = checkOptions(options, 'gershgorin', ['by']);
  return gershgorinDiscs(readEntries(a), readExponent(by));
}

/**
 * Bendixson's rectangle, which holds every eigenvalue and the whole numerical range. Its sides are the extreme
 * eigenvalues of (A + Aᴴ)/2 and (A − Aᴴ)/2i.
 *
 * @example
 * bendixson([[-1, 2], [-2, -3]]); // { re: [-3, -1], im: [-2, 2] }, widened for rounding: the system is stable
 */
export function bendixson(matrix: Matrix): Rectangle {
  const a = readEntries(matrix);
  if (a.rows === 0) throw badInput('a is 0×0, and has no eigenvalue to bound');
  if (a.kind === 'quasiseparable' || isExactlyHermitian(a)) return { re: extent(a), im: [0, 0] };
  return { re: extent(hermitianPart(a, { re: 1, im: 0 })), im: extent(hermitianPart(a, { re: 0, im: 1 })) };
}
