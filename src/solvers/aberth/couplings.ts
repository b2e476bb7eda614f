// What a diagonal similarity keeps of a tridiagonal matrix, and what it takes away.
import { type ComplexArray, type Numbers, product, toComplexArray, zeros } from '../../core/complex.js';
import { EPSILON, hypotenuse } from '../../core/scaling.js';
import { diagonalBand } from '../../matrix/band.js';
import { type Band, upperDiagonals } from '../../matrix/checked.js';

/** All that the spectrum of a tridiagonal matrix depends on: βₖ = tₖ₊₁,ₖ·tₖ,ₖ₊₁ is `phase[k]`·`coupling[k]`². */
export interface Couplings {
  complex: boolean;
  diag: ComplexArray;
  coupling: Float64Array;
  phase: ComplexArray;
}

/** The products are never formed, so they neither overflow nor underflow. */
export function couplingsOf(t: Band): Couplings {
  const count = Math.max(0, t.rows - 1);
  const [lower, upper] = [t.lower[0], upperDiagonals(t)[0]].map((side?: Numbers) =>
    toComplexArray(side ?? zeros(count, false)),
  );
  const coupling = new Float64Array(count);
  const phase = toComplexArray(zeros(count, true));
  for (let k = 0; k < count; k++) {
    const [l, u] = [hypotenuse(lower.re[k], lower.im[k]), hypotenuse(upper.re[k], upper.im[k])];
    if (l === 0 || u === 0) continue;
    coupling[k] = l === u ? l : Math.sqrt(l) * Math.sqrt(u);
    const turned = product({ re: lower.re[k] / l, im: lower.im[k] / l }, { re: upper.re[k] / u, im: upper.im[k] / u });
    phase.re[k] = turned.re;
    phase.im[k] = turned.im;
  }
  return { complex: t.complex, diag: toComplexArray(t.diag), coupling, phase };
}

/** The symmetric matrix with the same spectrum, if the diagonal is real and no βₖ is negative or complex. */
export function symmetrized(t: Band): Band | undefined {
  const [lower, upper] = [t.lower[0], t.upper?.[0]];
  // Most other matrices give themselves away at once.
  if (!t.complex && lower && upper && lower.re.some((x, k) => Math.sign(x) * upper.re[k] < 0)) return undefined;
  const { diag, coupling, phase } = couplingsOf(t);
  if (diag.im.some((y) => y !== 0) || phase.re.some((x, k) => x < 0 || Math.abs(phase.im[k]) > 2 * EPSILON))
    return undefined;
  return { ...diagonalBand(diag.re), lower: [{ re: coupling }] };
}
