import { tridiagonalRatios } from '#kernels/homotopy';
import { type ComplexArray, type Numbers, modulus, product, toComplexArray, zeros } from '../common/complex.js';
import { EPSILON, hypotenuse, largestMagnitude, unitFor } from '../common/scaling.js';
import { type Band, upperDiagonals } from '../matrix/checked.js';
import { allocate, heap } from '../runtime/memory.js';
import { BATCH, type BlockDeterminants } from './determinant.js';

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

/** Allocates O(n) memory; a point costs O(n). */
export function tridiagonalDeterminants({ complex, diag, coupling, phase }: Couplings): BlockDeterminants {
  const size = diag.re.length;
  const unit = unitFor(largestMagnitude(diag.re, diag.im, coupling));
  const [re, im] = [diag.re, diag.im].map((part) => part.map((x) => x / unit));
  const rows = allocate(4 * size);
  const state = allocate(4 * BATCH);
  const out = { re: allocate(BATCH), im: allocate(BATCH) };
  const before = (k: number): number => (coupling[k - 1] ?? 0) / unit;
  let norm = 0;
  for (let k = 0; k < size; k++) {
    const square = before(k) * before(k);
    heap().set(
      [re[k], im[k], square && square * phase.re[k - 1], square && square * phase.im[k - 1]],
      rows / 8 + 4 * k,
    );
    norm = Math.max(norm, modulus({ re: re[k], im: im[k] }) + before(k) + before(k + 1));
  }
  return {
    size,
    complex,
    unit,
    norm,
    diag: { re, im },
    splitsAt: (k) => before(k) <= EPSILON / 2,
    logDerivatives(block, count, z) {
      tridiagonalRatios(block.size, rows + 32 * block.start, count, z.re, z.im, out.re, out.im, state);
      return out;
    },
  };
}

/** The condition of the diagonal similarity that gives each pair of off-diagonal entries one modulus. */
export function imbalanceOf(t: Band): number {
  const [lower, upper] = [t.lower[0], upperDiagonals(t)[0]];
  let [scale, least, most] = [1, 1, 1];
  for (let k = 0; lower && upper && k < t.rows - 1 && most / least < Infinity; k++) {
    const [l, u] = [lower, upper].map(({ re, im }) => hypotenuse(re[k], im?.[k] ?? 0));
    if (l > 0 && u > 0) scale *= Math.sqrt(l) / Math.sqrt(u);
    [least, most] = [Math.min(least, scale), Math.max(most, scale)];
  }
  return most / least;
}
