// The filters under which the values wanted by each selection dominate.
import { type Complex, modulus, real } from '../../core/complex.js';
import { EPSILON } from '../../core/scaling.js';
import { allocateBlock, copyBlock, isComplex } from '../../linear/block.js';
import { addScaled, vectorLength } from '../../linear/vector.js';
import { checkpoint, scoped } from '../../runtime/memory.js';
import type { Filter } from './filter-test.js';
import type { Transform } from './iteration.js';
import { massSpread } from './mass.js';
import { type Merit, type Side, factorNear, inverseTransform } from './transforms.js';

/** f = factor·OP. For `largest` OP is B⁻¹A, and for `nearest` a shifted inverse. */
export function powerFilter(transform: Transform, factor: number): Filter {
  return {
    transform: () => transform,
    step: (x) =>
      scoped(() => {
        const y = allocateBlock(x.rows, 1, isComplex(x));
        transform.apply(y, x);
        copyBlock(x, y, factor);
      }),
  };
}

/** With |z| ≤ 2, Taylor's series of eᶻ errs by 2¹³/13! ≈ 1e-6 after this many terms. */
export const TAYLOR_DEGREE = 12;

/** f = exp(h·(λ − level)), by products alone, for a spectrum within `radius` of the origin. */
export function exponentialFilter(direct: Transform, level: number, radius: number): Filter {
  const h = 2 / (radius + Math.abs(level));
  return {
    transform: () => direct,
    step: (x) =>
      scoped(() => {
        const [term, next] = [0, 1].map(() => allocateBlock(x.rows, 1, isComplex(x)));
        copyBlock(term, x);
        for (let k = 1; k <= TAYLOR_DEGREE; k++) {
          direct.apply(next, term);
          addScaled(next, term, -level);
          copyBlock(term, next, h / k);
          addScaled(x, term, 1);
        }
      }),
  };
}

/** A new pole is worth its factorisation after this many steps, if it is this many times nearer or further. */
const POLE_STEPS = 8;
const POLE_CHANGE = 3;
/** Ritz values this many pole distances away are not among those in x: they stand for infinite values, or for rounding. */
const WINDOW = 30;
/** Values up to this many times the largest ratio of a row of A to its mass count as finite. */
const FINITE_REACH = 1e3;

/**
 * Cayley's transform f = (λ − level + d)/(λ − level − d), which needs no bound on the spectrum and allows a singular B.
 * It damps best at a distance d from the level, so unless it is `fixed`, d follows the distance of what is left in x,
 * as in the ADI iteration.
 */
export function cayleyFilter(
  side: Side,
  merit: Merit,
  level: number,
  first: number,
  singular: boolean,
  fixed: boolean,
): Filter {
  const { pencil } = side;
  const release = checkpoint();
  let [d, steps] = [first, 0];
  let inverse: Transform | undefined;
  const invertAt = (distance: number): Transform => {
    release();
    const shift = real(level + distance);
    const score = (theta: Complex): number =>
      modulus(theta) * WINDOW * distance < 1 ? -Number.MAX_VALUE : merit(transform.valueAt(theta));
    const transform: Transform = {
      ...inverseTransform(side, factorNear(side, shift).factors, shift, 1, score),
      scoreAt: (at) => at,
    };
    return transform;
  };
  return {
    transform: () => (inverse ??= invertAt(d)),
    purify(x) {
      if (!singular) return;
      // σ·(σB − A)⁻¹B is near 1 on the finite values and nilpotent on the others, whose index is at most 3 in mechanics.
      const reach = FINITE_REACH * pencil.norm * massSpread(pencil.b);
      const { step } = powerFilter(invertAt(reach), reach);
      for (let power = 0; power < 3; power++) step(x);
    },
    step(x) {
      const { apply } = (inverse ??= invertAt(d));
      // With S = (A − σB)⁻¹B: f = 1 + 2dS, and (λ − level)/d = (1 + dS)/dS.
      const ratio = scoped(() => {
        const y = allocateBlock(x.rows, 1, isComplex(x));
        apply(y, x);
        addScaled(x, y, d);
        const measured = vectorLength(x) / (d * vectorLength(y));
        addScaled(x, y, d);
        return measured;
      });
      if (fixed || ++steps < POLE_STEPS || !(ratio > POLE_CHANGE || ratio < 1 / POLE_CHANGE)) return;
      // An uneven factor keeps the pole off the value whose distance was measured.
      [d, steps, inverse] = [Math.SQRT2 * d * Math.min(Math.max(ratio, EPSILON), 1 / EPSILON), 0, undefined];
    },
  };
}
