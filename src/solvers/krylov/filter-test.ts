// A restarted Arnoldi iteration can settle on values that are not the best. This test looks for a better one.
// A filter f has |f(λ)| ≥ 1 wherever the merit of λ exceeds a level, and |f(λ)| < 1 elsewhere. Let y be the left vector of
// a value above the level that is not locked. It is orthogonal to the locked vectors, so neither filtering x nor
// deflating it can shrink |yᴴx|, however far from normal the matrix is. Hence if a random x dies away, there is no such value.
import { seededRandom } from '../../core/random.js';
import { type Block, allocateBlock } from '../../linear/block.js';
import { fillRandom, normalizeColumn, vectorLength } from '../../linear/vector.js';
import { scoped } from '../../runtime/memory.js';
import type { Transform } from './iteration.js';
import { Search } from './search.js';

export interface Filter {
  /** x ← f(B⁻¹A)·x. It may release all that was allocated since the filter was made. */
  step(x: Block): void;
  /** Takes from a start vector its parts along infinite values, on which |f| = 1. */
  purify?(x: Block): void;
  /** On which Arnoldi's method finds the values that are left in x. */
  transform(): Transform;
}

/** 'undecided' means that x neither died away nor grew: any value that is missing lies very near the level. */
export type FilterVerdict = 'clear' | 'undecided' | 'growing';

/** The part of a random start along a unit vector is below this with a probability of 1 in 700. */
const DIED_AWAY = 1e-3;
/** Steps before the first look at what is left in x. Each later look comes after twice as many. */
const FIRST_LOOK = 32;
/** Growth by this factor calls for a look at once: more would drown the other parts of x in rounding. */
const STEEP = 1e4;
/** Steps between two deflations, while the locked values regrow by less than `STEEP` over them. */
const STRIDE = 8;
/** Products of one look. Filtering further is cheaper than iterating further. */
const LONGEST_PROBE = 512;
/** The level moves with each better value that is found, and then the test starts again. */
const MOST_LEVELS = 100;

function testLevel(
  search: Search,
  filter: Filter,
  x: Block,
  edge: () => number,
  mostSteps: number,
): FilterVerdict | 'moved' {
  const { basis, settings } = search;
  const level = edge();
  const lockedAbove = search.lockedAbove(level);
  const deflate = (): number => (basis.orthogonalize(x, 0), normalizeColumn(x));
  filter.purify?.(x);
  let size = deflate();
  let [sizeAtLook, stride] = [size, 1];
  for (let steps = 0, look = FIRST_LOOK; size >= DIED_AWAY;) {
    for (let k = 0; k < stride; k++, steps++) filter.step(x);
    const undeflated = vectorLength(x);
    const factor = deflate();
    size *= factor;
    stride = undeflated < Math.min(stride * stride + 2, STEEP) * factor ? STRIDE : 1;
    const change = size / sizeAtLook;
    if (size < DIED_AWAY || (steps < look && change < STEEP)) continue;
    settings.work.iterations++;
    settings.work.progress(0);
    if (search.isExhausted()) return 'growing';
    // The next stretch is twice as long as the last, so it should gain the square.
    if (!(size * change * change * change < DIED_AWAY)) {
      const deadline = settings.work.products + Math.min(Math.max(steps, look), LONGEST_PROBE);
      search.probe(filter.transform(), x, level, () => settings.work.products >= deadline);
      if (search.lockedAbove(level) > lockedAbove) return 'moved';
      size *= deflate();
    }
    if (look >= mostSteps) return change > 1.5 ? 'growing' : 'undecided';
    [sizeAtLook, look] = [size, 2 * look];
  }
  return Number.isFinite(size) ? 'clear' : 'growing';
}

/** Tests the locked values of a search, and locks every better one that shows. `edge` gives the current level. */
export function testByFilter(
  search: Search,
  filterAt: (level: number) => Filter,
  edge: () => number,
  mostSteps: number,
): FilterVerdict {
  const { basis } = search;
  const random = seededRandom(5);
  for (let levels = 0; levels < MOST_LEVELS; levels++) {
    if (basis.locked >= basis.dimension) return 'clear';
    const verdict = scoped(() => {
      const x = allocateBlock(basis.vectors.rows, 1, basis.complex);
      fillRandom(x, random);
      return testLevel(search, filterAt(edge()), x, edge, mostSteps);
    });
    if (verdict !== 'moved') return verdict;
  }
  return 'growing';
}

/** The message for `NO_CONVERGENCE` after the verdict 'growing'. */
export const UNFOUND_VALUE =
  'a better value than those found seems to exist, but did not converge; the matrix may be far from normal. ' +
  "Try nearest at points along the edge of the spectrum, or method: 'qr'";

/** The steps that a filter test may take where nothing hangs on it but a runner-up. Each is a third of a step of Arnoldi's. */
export function filterSteps({ firstProducts }: Search): number {
  return 256 + 6 * firstProducts;
}
