// What the entries of a general matrix prove about its outermost values.
import { modulus, numberAt } from '../../core/complex.js';
import type { CountedSelection } from '../../core/request.js';
import { largestMagnitude } from '../../core/scaling.js';
import type { Block } from '../../linear/block.js';
import { averageWithAdjoint } from '../../matrix/average.js';
import { isStored } from '../../matrix/checked.js';
import { discBound, lineSums } from '../../matrix/lines.js';
import { isNonnegative } from '../../matrix/structure.js';
import { Pencil } from '../../operators/pencil.js';
import { doubles } from '../../runtime/arrays.js';

/** Below this share of the largest, an entry of a computed vector has no certain sign. */
const CERTAIN_SIGN = 1e-10;

export interface OuterBound {
  /** No eigenvalue has a greater merit. */
  bound: number;
  /** Perron and Frobenius: whether the signs make the best value real, and the only one with a positive vector. */
  perron: boolean;
}

/** Gershgorin's discs by rows and by columns and, for `rightmost`, those of (A + Aᴴ)/2, which bound the numerical range. */
export function outerBound({ a, b }: Pencil, kind: CountedSelection['kind']): OuterBound {
  const { source, unit } = a;
  if (b || !isStored(source)) return { bound: Infinity, perron: false };
  const rightmost = kind === 'rightmost';
  const perron = isNonnegative(source, rightmost);
  const { centres, rows, columns } = lineSums(source, unit);
  const moduli = rightmost || perron ? centres : { re: centres.re.map((_, i) => modulus(numberAt(centres, i))) };
  const bound = Math.min(discBound(moduli, rows, 1), discBound(moduli, columns, 1));
  if (!rightmost || perron) return { bound, perron };
  const hermitian = lineSums(averageWithAdjoint(source), unit);
  return { bound: Math.min(bound, discBound(hermitian.centres, hermitian.rows, 1)), perron };
}

export function isOfOneSign(x: Block): boolean {
  const entries = doubles(x.re, x.rows);
  const least = CERTAIN_SIGN * largestMagnitude(entries);
  return entries.every((entry) => entry * Math.sign(entries[0]) > least);
}
