// The levels of coupled channels on a grid, with Richardson's extrapolation.
import { badInput } from '../../core/errors.js';
import { fixPhase } from '../../core/phase.js';
import { type Selection, plainRequest } from '../../core/request.js';
import { checkRepresentable, findNonFinite } from '../../matrix/numbers.js';
import { solveOrThrow } from '../../plan/driver.js';
import { HERMITIAN } from '../../plan/hermitian/solvers.js';
import { type Potential, discretize } from './discretize.js';

/** The result of `coupledChannels`. */
export interface ChannelResult {
  /** Ascending. */
  energies: Float64Array;
  /** The grid points. */
  r: Float64Array;
  /** If asked for: `wavefunctions[level][channel]` on `r`, with h·Σφ² = 1 over all the channels. */
  wavefunctions?: Float64Array[][];
}

export interface Grid {
  start: number;
  step: number;
  points: number;
  /** The coupling K/h² between neighbours. */
  t: number;
  order: 2 | 4;
  /** Whether the potential was sampled at h/2 as well. */
  extrapolate: boolean;
}

/** Levels, and vectors of length 1, on every `stride`-th point. */
function solveGrid(
  potential: Potential,
  stride: number,
  t: number,
  order: 2 | 4,
  selection: Selection,
  vectors: boolean,
): { values: Float64Array; vectors: Float64Array[] } {
  const a = discretize(potential, stride, t, order);
  if (findNonFinite(a.diag.re) >= 0)
    throw badInput('potential + kinetic/h² exceeds the largest double; change the units');
  if (a.lower.some(({ re }) => findNonFinite(re) >= 0))
    throw badInput('derivative/h exceeds the largest double; change the units');
  // A wall such as r⁻¹² would otherwise swamp the low levels.
  const solution = solveOrThrow(HERMITIAN, { a, b: undefined }, plainRequest({ selection, vectors, keepSmall: true }));
  return { values: solution.values, vectors: (solution.vectors ?? []).map(({ re }) => re) };
}

function splitChannels(vector: Float64Array, channels: number, step: number): Float64Array[] {
  const re = vector.map((x) => x / Math.sqrt(step));
  fixPhase({ re });
  return Array.from({ length: channels }, (_, c) =>
    new Float64Array(re.length / channels).map((_, k) => re[k * channels + c]),
  );
}

export function boundStates(
  sampled: Potential,
  { start, step, points, t, order, extrapolate }: Grid,
  levels: Selection,
  wantsVectors: boolean,
): ChannelResult {
  const stride = extrapolate ? 2 : 1;
  const available = points * sampled.channels;
  if (levels.kind === 'lowest' && levels.count > available) {
    throw badInput(`levels asks for ${levels.count}, but the grid has only ${available}; raise points`);
  }
  const fine = extrapolate ? solveGrid(sampled, 1, 4 * t, order, levels, false).values : undefined;
  if (fine && fine.length > available) {
    throw badInput(`levels.below takes in more than the grid's ${available} levels; lower it, or raise points`);
  }
  const { values, vectors } = solveGrid(
    sampled,
    stride,
    t,
    order,
    fine ? { kind: 'lowest', count: fine.length } : levels,
    wantsVectors,
  );
  const found = fine ? fine.map((energy, k) => energy + (energy - values[k]) / (order === 2 ? 3 : 15)) : values;
  checkRepresentable(found);

  // Extrapolation can exchange two close levels, or lift one past the bound.
  const kept = [...found.keys()]
    .filter((k) => levels.kind !== 'between' || found[k] < levels.high)
    .sort((j, k) => found[j] - found[k]);
  const result = {
    energies: Float64Array.from(kept, (k) => found[k]),
    r: new Float64Array(points).map((_, k) => start + (k + 1) * step),
  };
  return wantsVectors
    ? { ...result, wavefunctions: kept.map((k) => splitChannels(vectors[k], sampled.channels, step)) }
    : result;
}
