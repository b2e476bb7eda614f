// Bounds on the finite eigenvalues of a band pencil, and how many there are (Dzeng and Lin).
//
// Let Z span the null space of B. If ZᴴAZ has k zero eigenvalues, then rank(B) − k eigenvalues are finite, and the
// number below σ is neg(A − σB) less a constant. So bounds enclose them all once the two counts differ by that number.
import { EigenError } from '../common/errors.js';
import { EPSILON } from '../common/scaling.js';
import { entry } from '../linear/block.js';
import type { Band } from '../matrix/checked.js';
import { heap, scoped } from '../runtime/memory.js';
import { type Inertia, prepareInertia } from './inertia.js';
import { type Pencil, loadPencil } from './pencil.js';
import { widen } from './spectrum.js';

export interface Enclosure {
  size: number;
  low: number;
  high: number;
  /** neg(A − low·B). */
  offset: number;
}

/** An eigenvalue that a change of this much in each row's size can move across zero counts as zero. */
const ROUNDING = 64 * EPSILON;
/** Bounds grow by this factor, up to a size that leaves the count room before overflow. */
const GROWTH = 16;
const FURTHEST = 1e250;

/** Gershgorin's bounds, for B = I. */
export function encloseByDiscs({ a, sizes, norm }: Pencil): Enclosure {
  const [memory, width] = [heap(), a.entries.rows];
  let [low, high] = [norm, -norm];
  for (let i = 0; i < a.n; i++) {
    const centre = memory[a.entries.re / 8 + i * width + a.lower];
    const radius = memory[sizes / 8 + 2 * i] - Math.abs(centre);
    low = Math.min(low, centre - radius);
    high = Math.max(high, centre + radius);
  }
  return { size: a.n, ...widen(low, high, norm), offset: 0 };
}

/** The dimension of B's null space; undefined if B is semidefinite only to within rounding errors of its largest rows. */
function nullityOf(b: Band): number | undefined {
  return scoped(() => {
    const mass = loadPencil(b, undefined);
    const inertia = prepareInertia(mass);
    const notPositive = inertia.nudged(Float64Array.of(0), -ROUNDING)[0];
    if (notPositive === 0) return 0;
    const [negative, clearly] = inertia.nudged(Float64Array.of(0, -ROUNDING * mass.norm), ROUNDING);
    if (clearly === 0) return negative === 0 ? notPositive : undefined;
    const found = clearly === 1 ? 'a negative eigenvalue' : `${clearly} negative eigenvalues`;
    throw new EigenError('NOT_DEFINITE', `b must be positive definite or semidefinite, but has ${found}; use eig or eigvals`);
  });
}

/** k, if B's null space is that of its zero rows: A + hB then has the inertia of ZᴴAZ and B's for huge h. Otherwise 0. */
function defectOf({ a, b = a }: Pencil, inertia: Inertia, nullity: number): number {
  let zeroRows = 0;
  for (let i = 0; i < b.n && nullity > 0; i++) if (entry(b.entries, b.lower, i).re === 0) zeroRows++;
  if (nullity === 0 || zeroRows < nullity) return 0;
  const far = Float64Array.of(-FURTHEST);
  return inertia.nudged(far, -ROUNDING)[0] - inertia.nudged(far, ROUNDING)[0];
}

/** Undefined if rounding blurs the counts before they account for every finite eigenvalue. */
export function encloseByCounts(pencil: Pencil, b: Band, inertia: Inertia): Enclosure | undefined {
  const nullity = nullityOf(b);
  if (nullity === undefined) return undefined;
  const size = b.rows - nullity - defectOf(pencil, inertia, nullity);
  const trusted: { shift: number; count: number }[] = [];
  // An irrational start and uneven ends keep bisection off round shifts.
  for (let reach = (Math.SQRT2 * pencil.norm) / pencil.massNorm; reach < FURTHEST; reach *= GROWTH * GROWTH) {
    const shifts = Float64Array.of(-Math.LN2, 1, -Math.LN2 * GROWTH, GROWTH).map((x) => x * reach);
    const counts = inertia.nudged(shifts, ROUNDING);
    const others = nullity > 0 ? inertia.nudged(shifts, -ROUNDING) : counts;
    const before = trusted.length;
    shifts.forEach((shift, k) => counts[k] === others[k] && trusted.push({ shift, count: counts[k] }));
    if (trusted.length === 0) {
      throw new EigenError('SINGULAR_PENCIL', 'a and b share a null vector, so det(A − λB) vanishes for every λ');
    }
    if (trusted.length === before) return undefined;
    trusted.sort((x, y) => x.shift - y.shift);
    const [first, last] = [trusted[0], trusted[trusted.length - 1]];
    if (last.count - first.count !== size) continue;
    if (size === 0) return { size, low: first.shift, high: last.shift, offset: first.count };
    const low = trusted[trusted.findIndex(({ count }) => count > first.count) - 1].shift;
    const high = trusted[trusted.findIndex(({ count }) => count === last.count)].shift;
    return { size, ...widen(low, high, pencil.norm / pencil.massNorm), offset: first.count };
  }
  return undefined;
}
