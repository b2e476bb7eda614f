// Finds the singular values again where rows or columns of very different sizes have drowned the small ones.
import type { Numbers } from '../../core/complex.js';
import { type Request, isLoose } from '../../core/request.js';
import { EPSILON, SMALL_SHARE } from '../../core/scaling.js';
import type { Solution } from '../../core/solution.js';
import { type Checked, type Stored, isStored } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import { extremes, rowAndColumnMaxima } from '../../matrix/lines.js';
import { compress } from '../../matrix/sparse.js';
import { forEachNonzero } from '../../matrix/structure.js';
import { fits } from '../../runtime/memory.js';
import type { Decomposition, WantedTriplets } from '../../solvers/svd/decomposition.js';
import { decomposeGraded, gradedWorkspace } from '../../solvers/svd/graded.js';

/** A band or sparse matrix is written out for this up to so many multiplications, which take some ten seconds. */
const MOST_WORK = 1e10;

function decomposeIfAffordable(
  a: Stored,
  sizes: Float64Array[],
  wanted: WantedTriplets,
  request: Request,
): Decomposition | undefined {
  const affordable = a.kind === 'dense' || a.rows * a.cols * Math.min(a.rows, a.cols) <= MOST_WORK;
  return affordable && fits(gradedWorkspace(a, wanted))
    ? decomposeGraded(toDense(a), sizes, wanted, request)
    : undefined;
}

/** The triplets of A without the rows and columns that lie below `floor`. */
function decomposeAbove(
  a: Stored,
  sizes: Float64Array[],
  floor: number,
  wanted: WantedTriplets,
  request: Request,
): Decomposition | undefined {
  const kept = sizes.map((side) => Int32Array.from(side.keys()).filter((i) => side[i] >= floor));
  // Short of a real saving, the copy is not worth making.
  if (2 * kept[0].length * kept[1].length > a.rows * a.cols) return decomposeIfAffordable(a, sizes, wanted, request);
  const places = sizes.map((side) => new Int32Array(side.length).fill(-1));
  kept.forEach((lines, side) => lines.forEach((i, k) => (places[side][i] = k)));
  const [row, col, re, im]: number[][] = [[], [], [], []];
  forEachNonzero(a, (i, j, x, y) => {
    if (places[0][i] < 0 || places[1][j] < 0) return;
    row.push(places[0][i]);
    col.push(places[1][j]);
    re.push(x);
    if (a.complex) im.push(y);
  });
  const entries = { re: Float64Array.from(re), im: a.complex ? Float64Array.from(im) : undefined };
  const part = compress(kept[0].length, kept[1].length, Int32Array.from(row), Int32Array.from(col), entries);
  const found = decomposeIfAffordable(part, rowAndColumnMaxima(part), wanted, request);
  const padded = (vectors: Numbers[], side: number): Numbers[] => {
    const pad = (x: Float64Array): Float64Array => Float64Array.from(places[side], (k) => (k < 0 ? 0 : x[k]));
    return vectors.map((x) => ({ re: pad(x.re), im: x.im && pad(x.im) }));
  };
  return found && { ...found, left: padded(found.left, 0), right: padded(found.right, 1) };
}

/** Undefined if the solution stands. A well-scaled matrix pays one pass, and only if it has a small value. */
export function resolveSmallSingularValues(
  a: Checked,
  wanted: WantedTriplets,
  request: Request,
  { values, failure }: Solution,
): Decomposition | undefined {
  const blurred = values[values.length - 1] < SMALL_SHARE * values[0] && !isLoose(request);
  if (!blurred || failure || !request.automatic || !isStored(a)) return undefined;
  const sizes = rowAndColumnMaxima(a);
  if (!sizes.map(extremes).some(([least, most]) => least < SMALL_SHARE * most)) return undefined;
  if (request.selection.kind !== 'largest' || Math.max(wanted.left, wanted.right) > wanted.values)
    return decomposeIfAffordable(a, sizes, wanted, request);
  // Entries below this share of a value move it by less than its rounding error.
  const negligible = EPSILON / Math.sqrt(2 * a.rows * a.cols);
  const estimate = SMALL_SHARE * Math.min(...sizes.map((side) => side.slice().sort()[side.length - wanted.values]));
  const first = decomposeAbove(a, sizes, negligible * estimate, wanted, request);
  // No value of a part exceeds that of the whole, so a second cut is safe.
  const last = first?.values[wanted.values - 1] ?? Infinity;
  const cut = sizes.some((side) => side.some((size) => size >= negligible * last && size < negligible * estimate));
  return cut ? decomposeAbove(a, sizes, negligible * last, wanted, request) : first;
}
