// Puts better vectors in the place of some of a solution's.
import { type Numbers, quotient, real } from '../../core/complex.js';
import { EPSILON } from '../../core/scaling.js';
import {
  type Block,
  allocateBlock,
  copyBlock,
  isComplex,
  loadColumns,
  readColumn,
  scaleBlock,
  writeColumn,
} from '../../linear/block.js';
import { type Weighting, orthogonalize, orthonormalizeColumns, weightedLength } from '../../linear/orthogonalize.js';
import { addScaled, innerProduct, scaleColumn, vectorLength } from '../../linear/vector.js';
import type { Problem } from '../../matrix/problem.js';
import { inverseStep } from '../../operators/inverse-iteration.js';
import { loadMap } from '../../operators/linear-map.js';
import { applyShifted, normAt, residualOf, weightingOf } from '../../operators/operator.js';
import { Pencil } from '../../operators/pencil.js';
import { scoped } from '../../runtime/memory.js';

/** A residual above this many times nε is repaired: a fifth of what LAPACK's tests allow. */
const ALLOWED = 4;
/** A step that moves a vector further than this, in the norm of B, has left for another vector of a cluster. */
const LARGEST_CHANGE = 1e-4;

/** The other vectors overlap the `better` ones by their own errors, so taking that out costs their residuals nothing. */
export function replaceOrthogonal(
  vectors: Numbers[],
  better: Map<number, Numbers>,
  loadMass?: () => ReturnType<typeof loadMap>,
): Numbers[] {
  if (better.size === 0) return vectors;
  return scoped(() => {
    const basis = loadColumns([...better.values()]);
    const [size, complex, mass] = [basis.rows, isComplex(basis), loadMass?.()];
    const unscaled = mass && { ...mass, apply: (y: Block, x: Block) => (mass.apply(y, x), scaleBlock(y, mass.unit)) };
    const weighting = weightingOf({ size, complex, b: unscaled });
    if (mass) orthonormalizeColumns(basis, 0, weighting);
    const places = new Map([...better.keys()].map((k, j) => [k, j]));
    const x = allocateBlock(size, 1, complex);
    return vectors.map((vector, k) => {
      const place = places.get(k);
      if (place !== undefined) return readColumn(basis, place);
      writeColumn(x, 0, vector);
      scaleColumn(x, 1 / orthogonalize(x, basis, weighting));
      return readColumn(x, 0);
    });
  });
}

/** The same in the inner product of the problem's B. */
export function replaceVectors({ b }: Problem, vectors: Numbers[], better: Map<number, Numbers>): Numbers[] {
  return replaceOrthogonal(vectors, better, b && (() => loadMap(b)));
}

/**
 * A congruence can magnify the errors in some entries of a vector, until it no longer fits the pencil as given.
 * Such a pair takes one step of Rayleigh quotient iteration on that pencil, which may change `values`.
 */
export function repairedVectors(given: Problem, values: Float64Array, vectors: Numbers[]): Numbers[] {
  const better = new Map<number, Numbers>();
  scoped(() => {
    const pencil = new Pencil(given, { bounded: true });
    const [x, y] = [0, 1].map(() => allocateBlock(pencil.size, 1, pencil.complex));
    const weighting = weightingOf(pencil) as Weighting;
    vectors.forEach((vector, k) => {
      let value = real(pencil.scale(values[k]));
      const fit = (z: Block): number => residualOf(pencil, z, value) / vectorLength(z);
      writeColumn(x, 0, vector);
      const before = fit(x);
      if (before <= ALLOWED * pencil.size * EPSILON * normAt(pencil, value) || !pencil.canFactor()) return;
      // The Rayleigh quotient, as a correction. The order of the values stands.
      applyShifted(pencil, y, x, value);
      const corrected = pencil.unscale(value.re + innerProduct(x, y).re / innerProduct(x, weighting(x)).re);
      if (!(corrected <= values[k - 1] || corrected >= values[k + 1])) value = real(pencil.scale(corrected));
      copyBlock(y, x);
      scoped(() => inverseStep(pencil.factor(value), y));
      // At the length and phase of the old vector.
      const mass = innerProduct(x, weighting(x)).re;
      const factor = quotient(real(mass), innerProduct(x, weighting(y)));
      scaleColumn(y, factor.re, factor.im);
      addScaled(x, y, -1);
      if (weightedLength(x, weighting(x)) <= LARGEST_CHANGE * Math.sqrt(mass) && fit(y) < before) {
        better.set(k, readColumn(y, 0));
        values[k] = pencil.unscale(value.re);
      }
    });
  });
  return replaceVectors(given, vectors, better);
}
