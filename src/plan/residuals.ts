// Residuals against the problem as given.
import { type Numbers, modulus, numberAt, scaleComplex } from '../core/complex.js';
import type { Solution } from '../core/solution.js';
import { allocateBlock, writeColumn } from '../linear/block.js';
import { vectorLength } from '../linear/vector.js';
import type { Problem } from '../matrix/problem.js';
import { normAt, residualOf } from '../operators/operator.js';
import { Pencil } from '../operators/pencil.js';
import { scoped } from '../runtime/memory.js';
import type { Values } from './solver.js';

export interface Residuals {
  /** ‖Ax − λBx‖, or ‖Bx‖ for an infinite value. */
  residuals: Float64Array;
  /** The largest of them, or of those of the left vectors, relative to (‖A‖ + |λ|‖B‖)·‖x‖. */
  worst: number;
  products: number;
}

export function measureResiduals(
  given: Problem,
  { values, vectors = [], leftVectors = [] }: Solution<Values>,
): Residuals {
  const numbers: Numbers = values instanceof Float64Array ? { re: values } : values;
  return scoped(() => {
    const pencil = new Pencil(given);
    const { a, b } = pencil;
    const [x, y] = [0, 1].map(() => allocateBlock(pencil.size, 1, pencil.complex || numbers.im !== undefined));
    let worst = 0;
    const measure =
      (left: boolean) =>
      (vector: Numbers, k: number): number => {
        const value = scaleComplex(numberAt(numbers, k), -pencil.exponent);
        const infinite = b && !Number.isFinite(modulus(value));
        writeColumn(x, 0, vector);
        if (infinite) b.apply(y, x, left);
        const residual = infinite ? vectorLength(y) : residualOf(pencil, x, value, left);
        worst = Math.max(worst, residual / vectorLength(x) / (infinite ? b.norm : normAt(pencil, value)));
        return residual * (infinite ? b : a).unit;
      };
    const residuals = Float64Array.from(vectors, measure(false));
    leftVectors.forEach(measure(true));
    return { residuals, worst, products: pencil.meter.products };
  });
}

/** The solution with residuals that are those of the problem as given. A direct solver's is complete. */
export function withResiduals<S extends Solution<Values>>(
  solution: S,
  { residuals, products }: Omit<Residuals, 'worst'>,
): S {
  return { ...solution, residuals, products: (solution.products ?? 0) + products, complete: solution.complete ?? true };
}
