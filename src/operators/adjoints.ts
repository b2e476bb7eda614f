// Tests of what an operator claims about its adjoint, on one pair of random vectors.
import { EigenError, badInput } from '../core/errors.js';
import { seededRandom } from '../core/random.js';
import { hypotenuse } from '../core/scaling.js';
import { allocateBlock } from '../linear/block.js';
import { fillRandom, innerProduct } from '../linear/vector.js';
import { scoped } from '../runtime/memory.js';
import type { LoadedMap } from './linear-map.js';

/** Stored entries may differ from their mirrors by this share too. */
const ROUNDING_MISMATCH = 1e-10;
/** Single precision stays below this, and a wrong formula does not. */
const GROSS_MISMATCH = 1e-6;

/** How far yᴴ(Ax) is from (Aᴴy)ᴴx, or from (Ay)ᴴx, relative to their usual size. */
function mismatch({ source: { rows, cols, complex }, apply, norm }: LoadedMap, withAdjoint: boolean): number {
  const random = seededRandom(4);
  return scoped(() => {
    const [x, back, y, image] = [cols, cols, rows, rows].map((length) => allocateBlock(length, 1, complex));
    fillRandom(x, random);
    fillRandom(y, random);
    apply(image, x);
    apply(back, y, withAdjoint);
    const [first, second] = [innerProduct(y, image), innerProduct(back, x)];
    return hypotenuse(first.re - second.re, first.im - second.im) / (norm * Math.sqrt(Math.max(rows, cols, 1)));
  });
}

/** A loose tolerance allows for products that are themselves inexact. */
export function checkSelfAdjoint(map: LoadedMap, name: string, tolerance: number): void {
  const gap = map.source.kind === 'operator' ? mismatch(map, false) : 0;
  if (gap <= Math.max(ROUNDING_MISMATCH, Math.min(tolerance / 10, GROSS_MISMATCH))) return;
  const evidence = `yᴴ(Ax) and (Ay)ᴴx differ by ${gap.toPrecision(2)} of their size for random x and y`;
  const property = map.source.complex ? 'Hermitian' : 'symmetric';
  throw new EigenError(
    'NOT_SYMMETRIC',
    `${name} is not ${property}: ${evidence}; use eig or eigvals for a general matrix, or raise tolerance if the products are inexact`,
  );
}

export function checkAdjoint(map: LoadedMap, name: string): void {
  if (map.source.kind !== 'operator' || mismatch(map, true) <= GROSS_MISMATCH) return;
  throw badInput(`${name}.adjoint must write Aᴴ·x into y, but yᴴ(Ax) and (Aᴴy)ᴴx differ for random x and y`);
}
