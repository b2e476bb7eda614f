// What the grid is made of.
import type { Leeway } from './outcome.js';

export interface Call extends Leeway {
  name: string;
  run: () => unknown;
  /** For a call that names a method: the name of the same call without it. */
  withoutMethod?: string;
}

/** Calls by the name of their group. Each group is one test. */
export type Grid = Record<string, Call[]>;

/** About 50·n·ε·‖A‖ at n = 12 and at n = 300, with ‖A‖ near 7. */
export const ROUNDING = { small: 1e-12, large: 2e-11 };

/** Only an iteration reports these, and `'auto'` is free to iterate or not. */
export const ITERATION_KEYS = ['residuals', 'products'];

/** A group from named functions. */
export function callsOf(runs: Record<string, () => unknown>, leeway: Partial<Leeway> = {}): Call[] {
  const shared = { tolerance: ROUNDING.small, optional: ITERATION_KEYS, ...leeway };
  return Object.entries(runs).map(([name, run]) => ({ name, run, ...shared }));
}
