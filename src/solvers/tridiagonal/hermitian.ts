// A Hermitian tridiagonal matrix is D·T·Dᴴ, with T real and D a diagonal matrix of numbers of modulus 1.
import { type ComplexArray, type Numbers, modulus, product, zeros } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import { hypotenuse, unitFor } from '../../core/scaling.js';
import type { Stored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { bandwidths } from '../../matrix/structure.js';
import type { Tridiagonal } from '../../operators/scaled-tridiagonal.js';

/** The off-diagonal of T. */
function realOffDiagonal({ re, im }: Numbers): Float64Array {
  if (!im) return re;
  const moduli = re.map((x, i) => hypotenuse(x, im[i]));
  if (moduli.includes(Infinity))
    throw badInput('the modulus of an entry exceeds the largest double; scale the matrix down');
  return moduli;
}

/** The diagonal of D, from the subdiagonal of the Hermitian matrix. */
export function phasesOf(n: number, lower: Numbers): ComplexArray {
  const phases = { re: new Float64Array(n), im: new Float64Array(n) };
  let phase = { re: 1, im: 0 };
  for (let i = 0; i < n; i++) {
    phases.re[i] = phase.re;
    phases.im[i] = phase.im;
    const [re, im] = [lower.re[i] ?? 0, lower.im?.[i] ?? 0];
    if (re === 0 && im === 0) continue;
    const unit = unitFor(Math.max(Math.abs(re), Math.abs(im)));
    const turned = product(phase, { re: re / unit, im: im / unit });
    const size = modulus(turned);
    phase = { re: turned.re / size, im: turned.im / size };
  }
  return phases;
}

/** D·x for a real eigenvector x of T. */
export function withPhases(x: Float64Array, phases: ComplexArray): ComplexArray {
  return { re: x.map((entry, i) => entry * phases.re[i]), im: x.map((entry, i) => entry * phases.im[i]) };
}

/** A Hermitian tridiagonal matrix: the real one with the same eigenvalues, and the subdiagonal as given. */
export interface HermitianTridiagonal extends Tridiagonal {
  lower: Numbers;
}

/** For a matrix with no entry beyond the first off-diagonals. */
export function asTridiagonal(a: Stored, widths = bandwidths(a)): HermitianTridiagonal {
  const band = toBand(a, widths);
  const lower = band.lower[0] ?? zeros(Math.max(0, a.rows - 1), a.complex);
  return { diag: band.diag.re, offDiag: realOffDiagonal(lower), lower };
}
