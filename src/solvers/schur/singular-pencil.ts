// Whether det(A − λB) vanishes for every λ, as far as double precision can tell.
import { seededRandom } from '../../core/random.js';
import { EPSILON, hypotenuse } from '../../core/scaling.js';
import { type Block, allocateBlock, column, copyBlock, isComplex } from '../../linear/block.js';
import { factorLU, solveLU } from '../../linear/lu.js';
import { frobeniusNorm } from '../../linear/norms.js';
import { addScaled, fillRandomReals } from '../../linear/vector.js';
import { leastSingularValue } from '../../operators/inverse-iteration.js';
import { scoped } from '../../runtime/memory.js';
import type { Diagonal } from './qz-iteration.js';

/** A singular pencil has α = β = 0 somewhere on its diagonal, but rounding can lift that pair far above ε. */
const SUSPECT = 1e-4;
/** Two points that have no reason to be eigenvalues. */
const PROBES = [0.7390851332151607, -1.324717957244746];

/** Whether S − σT is within rounding of a singular matrix, by two steps of inverse iteration. */
function isSingularAt(s: Block, t: Block, shift: number): boolean {
  const n = s.rows;
  const noise = 8 * EPSILON * (frobeniusNorm(s) + frobeniusNorm(t));
  const [m, x] = [allocateBlock(n, n, isComplex(s)), allocateBlock(n, 1, isComplex(s))];
  copyBlock(m, s);
  for (let j = 0; j < n; j++) addScaled(column(m, j), column(t, j), -shift);
  const factors = factorLU(m, noise);
  fillRandomReals(x, seededRandom(n));
  return factors.singular || leastSingularValue({ solve: (y, flip) => solveLU(y, factors, flip) }, x, 2) <= noise;
}

/** Whether the diagonal of a Schur form with entries near 1 calls for `isSingularPencil`. */
export function looksSingular({ alpha, beta }: Diagonal): boolean {
  return beta.some((x, k) => x < SUSPECT && hypotenuse(alpha.re[k], alpha.im[k]) < SUSPECT);
}

export function isSingularPencil(s: Block, t: Block): boolean {
  return PROBES.every((shift) => scoped(() => isSingularAt(s, t, shift)));
}
