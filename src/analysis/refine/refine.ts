// Polishes one eigenpair, in real arithmetic as long as that can reach it.
import { type Complex, type Numbers, modulus, nearOne } from '../../core/complex.js';
import { EPSILON, exponentOf, timesPowerOfTwo } from '../../core/scaling.js';
import type { Stored } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import { loadShiftedPencil } from '../../solvers/aberth/shifted.js';
import { Newton, type RefinedPair } from './newton.js';

export interface Refinement {
  a: Stored;
  b: Stored | undefined;
  /** Whether both matrices are. */
  hermitian: boolean;
  tolerance: number | undefined;
  maxSteps: number;
}

export interface Start {
  value: Complex;
  vector: Numbers | undefined;
}

/** What one run found, in the caller's units, and how far from the start it expects the nearest eigenvalue. */
function attempt(
  job: Refinement,
  start: Start,
  complex: boolean,
): { pair?: RefinedPair | undefined; distance: number } {
  return scoped(() => {
    const pencil = loadShiftedPencil(job.a, job.b, complex);
    const { a, b } = pencil;
    const power = exponentOf(a.unit) - exponentOf(b?.unit ?? 1);
    const rescaled = ({ re, im }: Complex, k: number): Complex => ({
      re: timesPowerOfTwo(re, k) + 0,
      im: timesPowerOfTwo(im, k) + 0,
    });
    // A start far outside the spectrum is drawn in: from there all eigenvalues look alike.
    const reach = exponentOf(b ? 1 / EPSILON : a.norm || 1) + 1;
    const size = Math.max(Math.abs(start.value.re), Math.abs(start.value.im));
    const value = rescaled(start.value, size && -Math.max(power, exponentOf(size) - reach));
    const newton = new Newton(pencil, value, start.vector);
    const { settled, distance } = start.vector ? { settled: true, distance: a.norm / 100 } : newton.approach();
    // A real vector that never settles is circling between a conjugate pair.
    const pair = settled || complex || job.hermitian ? newton.converge(job.tolerance, job.maxSteps) : undefined;
    return {
      pair: pair && {
        value: rescaled(pair.value, power),
        vector: pair.vector,
        residual: pair.residual * a.unit,
        mass: pair.mass * (b?.unit ?? 1),
      },
      distance: timesPowerOfTwo(distance, power),
    };
  });
}

/** The pair that the start leads to, if Newton's method converges. A real pair of a real problem comes back real. */
export function refinePair(job: Refinement, { value, vector: given }: Start): RefinedPair | undefined {
  const vector = given && nearOne(given);
  const complex = job.a.complex || job.b?.complex || value.im !== 0 || vector?.im !== undefined;
  const first = attempt(job, { value, vector }, complex);
  if (first.pair) return first.pair;
  if (complex) return vector && attempt(job, { value, vector: undefined }, true).pair;
  const { pair } = attempt(job, { value: { re: value.re, im: first.distance / 2 }, vector }, true);
  if (!pair || Math.abs(pair.value.im) > 1e-8 * (modulus(pair.value) + first.distance)) return pair;
  return attempt(job, { value: { re: pair.value.re, im: 0 }, vector: undefined }, false).pair ?? pair;
}
