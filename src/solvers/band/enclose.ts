// Bounds on the finite eigenvalues of a band pencil, and how many there are (Dzeng and Lin).
//
// Let Z span the null space of B. If ZᴴAZ has k zero eigenvalues, then rank(B) − k eigenvalues are finite, and the
// number below σ is neg(A − σB) less a constant. So bounds enclose them all once the two counts differ by that number.
import { singularPencil, notDefinite } from '../../core/errors.js';
import { EPSILON, unitFor } from '../../core/scaling.js';
import { entry } from '../../linear/block.js';
import type { Band } from '../../matrix/checked.js';
import { looksSemidefinite, mapEntries } from '../../matrix/lines.js';
import { type BandCounter, prepareInertia } from '../../operators/band/inertia.js';
import { type BandPencil, loadBandPencil } from '../../operators/band/pencil.js';
import { heap, scoped } from '../../runtime/memory.js';
import { widen } from '../bisection/spectrum.js';
import { bandCosts } from './cost.js';

export interface Enclosure {
  size: number;
  low: number;
  high: number;
  /** neg(A − low·B). */
  offset: number;
  /** Ascending shifts a constant factor apart, which save bisection from halving its way down from far bounds. */
  probes?: Float64Array;
}

/** An eigenvalue that a change of this much in each row's size can move across zero counts as zero. */
const ROUNDING = 64 * EPSILON;
/** Bounds grow by this factor, up to a size that leaves the count room before overflow. */
const GROWTH = 16;
const FURTHEST = 1e250;

/** Gershgorin's bounds for B = I, from the sizes of the rows that the counts need anyway. */
export function encloseByDiscs({ a, sizes, norm }: BandPencil): Enclosure {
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
    // On a unit diagonal, masses of any disparity are told from zero.
    const roots = looksSemidefinite(b) && b.diag.re.map((x) => 1 / unitFor(Math.sqrt(x)));
    const mass = loadBandPencil(
      roots ? (mapEntries(b, false, (x, i, j) => x * roots[i] * roots[j]) as Band) : b,
      undefined,
    );
    const inertia = prepareInertia(mass);
    const notPositive = inertia.nudged(Float64Array.of(0), -ROUNDING)[0];
    if (notPositive === 0) return 0;
    const [negative, clearly] = inertia.nudged(Float64Array.of(0, -ROUNDING * mass.norm), ROUNDING);
    if (clearly === 0) return negative === 0 ? notPositive : undefined;
    const found = clearly === 1 ? 'a negative eigenvalue' : `${clearly} negative eigenvalues`;
    throw notDefinite(`has ${found}`);
  });
}

/** k, if B's null space is that of its zero rows: A + hB then has the inertia of ZᴴAZ and B's for huge h. Otherwise 0. */
function defectOf({ a, b = a }: BandPencil, inertia: BandCounter, nullity: number): number {
  let zeroRows = 0;
  for (let i = 0; i < b.n && nullity > 0; i++) if (entry(b.entries, b.lower, i).re === 0) zeroRows++;
  if (nullity === 0 || zeroRows < nullity) return 0;
  const far = Float64Array.of(-FURTHEST);
  return inertia.nudged(far, -ROUNDING)[0] - inertia.nudged(far, ROUNDING)[0];
}

interface CountAt {
  shift: number;
  count: number;
}

/** Counts at ever further shifts, in ascending order, until they span `size` eigenvalues or rounding blurs them. */
function probeOutwards(
  inertia: BandCounter,
  scale: number,
  furthest: number,
  size: number | undefined,
  definite: boolean,
): CountAt[] {
  const trusted: CountAt[] = [];
  // An irrational start and uneven ends keep bisection off round shifts.
  for (let reach = Math.SQRT2 * scale; reach < furthest; reach *= GROWTH * GROWTH) {
    const shifts = Float64Array.of(-Math.LN2, 1, -Math.LN2 * GROWTH, GROWTH).map((x) => x * reach);
    const counts = inertia.nudged(shifts, ROUNDING);
    const others = definite ? counts : inertia.nudged(shifts, -ROUNDING);
    const before = trusted.length;
    shifts.forEach((shift, k) => counts[k] === others[k] && trusted.push({ shift, count: counts[k] }));
    trusted.sort((x, y) => x.shift - y.shift);
    if (trusted.length === before || spanOf(trusted) === size) break;
  }
  return trusted;
}

function spanOf(probes: CountAt[]): number {
  return probes[probes.length - 1].count - probes[0].count;
}

/**
 * If rounding blurs the counts before they account for every finite eigenvalue, a small or definite pencil gives undefined,
 * and in any other the eigenvalues beyond the blur are taken as infinite.
 */
export function encloseByCounts(pencil: BandPencil, b: Band, inertia: BandCounter): Enclosure | undefined {
  const scale = pencil.norm / pencil.massNorm;
  const nullity = nullityOf(b);
  const finite = nullity === undefined ? undefined : b.rows - nullity - defectOf(pencil, inertia, nullity);
  const furthest = nullity === undefined ? scale / (ROUNDING * GROWTH * GROWTH) : FURTHEST;
  const counted = probeOutwards(inertia, scale, furthest, finite, nullity === 0);
  if (counted.length === 0) throw singularPencil();
  const [size, offset] = [spanOf(counted), counted[0].count];
  if (size !== finite && (nullity === 0 || b.rows <= bandCosts.rankOrder)) return undefined;
  const first = size > 0 ? counted.findIndex(({ count }) => count > offset) - 1 : 0;
  const last = counted.findIndex(({ count }) => count === offset + size);
  const probes = Float64Array.from(counted.slice(first + 1, last), ({ shift }) => shift);
  return { size, ...widen(counted[first].shift, counted[last].shift, scale), offset, probes };
}
