// Polishes one eigenpair, in real arithmetic as long as that can reach it.
import {
  type Complex,
  type Entries,
  type Numbers,
  modulus,
  nearOne,
  toComplexArray,
  toEntries,
} from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { fixPhase } from '../../core/phase.js';
import { EPSILON, exponentOf, timesPowerOfTwo } from '../../core/scaling.js';
import type { Stored } from '../../matrix/checked.js';
import { asHermitian } from '../../matrix/hermitian-problem.js';
import { checkRepresentable } from '../../matrix/numbers.js';
import type { StoredProblem } from '../../matrix/problem.js';
import { Pencil } from '../../operators/pencil.js';
import { scoped } from '../../runtime/memory.js';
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
    const pencil = new Pencil(job, { bounded: true });
    const { a, b } = pencil;
    const power = pencil.exponent;
    const rescaled = ({ re, im }: Complex, k: number): Complex => ({
      re: timesPowerOfTwo(re, k) + 0,
      im: timesPowerOfTwo(im, k) + 0,
    });
    // A start far outside the spectrum is drawn in: from there all eigenvalues look alike.
    const reach = exponentOf(b ? 1 / EPSILON : a.norm || 1) + 1;
    const size = Math.max(Math.abs(start.value.re), Math.abs(start.value.im));
    const value = rescaled(start.value, size && -Math.max(power, exponentOf(size) - reach));
    const newton = new Newton(pencil, value, start.vector, complex);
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
function findPair(job: Refinement, { value, vector: given }: Start): RefinedPair | undefined {
  const vector = given && nearOne(given);
  const complex = job.a.complex || job.b?.complex || value.im !== 0 || vector?.im !== undefined;
  const first = attempt(job, { value, vector }, complex);
  if (first.pair) return first.pair;
  if (complex) return vector && attempt(job, { value, vector: undefined }, true).pair;
  const { pair } = attempt(job, { value: { re: value.re, im: first.distance / 2 }, vector }, true);
  if (!pair || Math.abs(pair.value.im) > 1e-8 * (modulus(pair.value) + first.distance)) return pair;
  return attempt(job, { value: { re: pair.value.re, im: 0 }, vector: undefined }, false).pair ?? pair;
}

/** The result of `refine`. */
export interface Eigenpair<V extends number | Complex = number | Complex, X extends Entries = Entries> {
  value: V;
  /** Of length 1 (xᴴBx = 1 for a symmetric pencil), its first largest entry real and positive. */
  vector: X;
  /** ‖Ax − λBx‖₂, formed in doubled precision. */
  residual: number;
}

/** The pair in the form of a result. `start.complex` says whether the caller gave the value as `{ re, im }`. */
export function refinePair(
  { a, b }: StoredProblem,
  start: Start & { complex: boolean },
  tolerance: number | undefined,
  maxSteps: number,
): Eigenpair {
  const hermitian = asHermitian({ a, b }) !== undefined;
  const pair = findPair({ a, b, hermitian, tolerance, maxSteps }, start);
  if (!pair)
    throw new EigenError('NO_CONVERGENCE', `refine found no eigenpair within ${maxSteps} steps; start nearer to one`);
  const { value, vector, mass } = pair;
  checkRepresentable(Float64Array.of(value.re, value.im));
  // A Hermitian pencil's value is real unless xᴴBx vanishes; the imaginary part left is rounding.
  const definite = hermitian && mass > 0 && Math.abs(value.im) <= 1e-8 * Math.abs(value.re) + pair.residual / mass;
  const stretch = b && definite ? 1 / Math.sqrt(mass) : 1;
  for (const part of [vector.re, vector.im]) part?.forEach((x, i) => (part[i] = x * stretch));
  fixPhase(vector);
  const residual = pair.residual * stretch;
  if (definite) value.im = 0;
  if (start.complex || value.im !== 0) return { value, vector: toComplexArray(vector), residual };
  return { value: value.re, vector: toEntries(vector), residual };
}
