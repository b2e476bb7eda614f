// A quasiseparable system (A − λB)y = v is a band system of order 3n in the unknowns tₖ, yₖ, sₖ:
//
//   aₖsₖ₋₁ + qₖyₖ − sₖ = 0
//   pₖsₖ₋₁ + dₖyₖ + q̄ₖtₖ − λ(By)ₖ = vₖ
//   tₖ − āₖ₊₁tₖ₊₁ − p̄ₖ₊₁yₖ₊₁ = 0
//
// It is pentadiagonal if B is diagonal. Eliminating t and s gives A − λB back, and leaves the determinant as it is.
import { type Complex, type Numbers, zeros } from '../../core/complex.js';
import type { Band, Quasiseparable } from '../../matrix/checked.js';
import { type Determinant, bandDeterminant } from '../band/determinant.js';
import { type Balanced, balanceGenerators } from './balance.js';

/** Writes α·source[k], from k = `skip` on, at every third place from `start`; `sign` −1 conjugates. */
function spread(target: Numbers, start: number, source: Numbers, alpha = 1, sign = 1, skip = 0): void {
  for (let k = skip, i = start; k < source.re.length && i < target.re.length; k++, i += 3) {
    target.re[i] = alpha * source.re[k];
    if (target.im && source.im) target.im[i] = sign * alpha * source.im[k];
  }
}

function emptyBand(n: number, complex: boolean, below: number, above: number): Band & { upper: Numbers[] } {
  const side = (length: number): Numbers[] => Array.from({ length }, (_, k) => zeros(Math.max(0, n - k - 1), complex));
  return { kind: 'band', rows: n, cols: n, complex, diag: zeros(n, complex), lower: side(below), upper: side(above) };
}

/** The band for α times the balanced generators. */
export function embedGenerators({ rows: n, complex, diag, p, q, transition }: Balanced, alpha: number): Band {
  const band = emptyBand(3 * n, complex, 2, 2);
  const { lower, upper } = band;
  const ones = { re: new Float64Array(n).fill(1) };
  spread(lower[0], 2, transition, 1, 1, 1);
  spread(upper[0], 0, q);
  spread(upper[1], 0, ones, -1);
  spread(lower[1], 2, p, alpha, 1, 1);
  spread(lower[0], 0, q, alpha, -1);
  spread(band.diag, 1, { re: diag }, alpha);
  spread(lower[1], 0, ones);
  spread(upper[0], 2, transition, -1, -1, 1);
  spread(upper[1], 2, p, -1, -1, 1);
  return band;
}

/** B acting on the unknowns y. */
export function embedMass({ rows: n, complex, diag, lower, upper }: Band): Band {
  const band = emptyBand(3 * n, complex, 3 * lower.length, 3 * (upper ?? lower).length);
  spread(band.diag, 1, diag);
  lower.forEach((diagonal, k) => spread(band.lower[3 * k + 2], 1, diagonal));
  (upper ?? lower).forEach((diagonal, k) => spread(band.upper[3 * k + 2], 1, diagonal, 1, upper ? 1 : -1));
  return band;
}

/** det(A − xB), for a band B. */
export function quasiseparableDeterminant(matrix: Quasiseparable, b: Band, x: Complex): Determinant {
  const a = balanceGenerators(matrix);
  return bandDeterminant(embedGenerators(a, a.unit), embedMass(b), x);
}
