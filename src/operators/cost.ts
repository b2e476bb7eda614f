// Estimated nanoseconds for the operators' work. `npm run bench -- planner` shows whether they lead to good choices.
import { type Checked, isStored } from '../matrix/checked.js';
import { storedCount } from '../matrix/structure.js';

/** A flop in a blocked factorisation, and one in a product with a single vector, which waits for memory. */
export const BLOCKED_FLOP = 0.1;
export const VECTOR_FLOP = 0.13;

/** A complex product takes four real ones. */
export function arithmetic(complex: boolean): number {
  return complex ? 4 : 1;
}

/** One product with a vector. That of a callback is a guess: a stencil, with the copies in and out. */
export function productCost(a: Checked): number {
  const perEntry = a.kind === 'dense' ? 2 * VECTOR_FLOP : 0.8;
  return 200 + arithmetic(a.complex) * (isStored(a) ? perEntry * storedCount(a) + a.rows : 12 * a.rows);
}

/** The minimum degree ordering of a pattern, and the rest of its analysis. */
export function orderingCost(n: number, entries: number): number {
  return 400 * n + 40 * entries;
}
