// Where slices of eigenvectors may be cut, and how they are made orthogonal to one another afterwards.
// Vectors found apart overlap by residual/gap. Removing an overlap δ adds δ·gap to a residual, which is rounding level
// again, and leaves errors of δ² in the lengths and the other overlaps.
import type { Numbers } from '../../core/complex.js';
import { largestMagnitude } from '../../core/scaling.js';
import type { Range } from '../../core/selection.js';
import { adjoint, allocateBlock, column, loadColumns, readColumns, scaleBlock } from '../../linear/block.js';
import { multiply, productOf } from '../../linear/multiply.js';
import { vectorLength } from '../../linear/vector.js';
import type { Checked } from '../../matrix/checked.js';
import { loadMap } from '../../operators/linear-map.js';
import { scoped } from '../../runtime/memory.js';
import { overlapWindow } from '../../solvers/bisection/overlap.js';

/** The least gap at a cut, relative to the norm. Overlaps across it are about ε/LEAST_GAP. */
const LEAST_GAP = 1e-7;
/** √ε, up to which one projection is enough. */
const MOST_OVERLAP = 1.5e-8;

/**
 * About `count` ranges of ascending `values`, cut at the first gap after each equal share. They are also cut wherever
 * the values' `positions` in the spectrum jump.
 */
export function cutAtGaps(values: Float64Array, positions: number[], count: number, norm: number): Range[] {
  const groups: Range[] = [];
  let first = 0;
  for (let k = 1; k < values.length; k++) {
    const isGap = values[k] - values[k - 1] > LEAST_GAP * (norm + Math.abs(values[k]));
    if (positions[k] === positions[k - 1] + 1 && !(isGap && k - first >= values.length / count)) continue;
    groups.push([first, k]);
    first = k;
  }
  return [...groups, [first, values.length]];
}

/** Y − X·(XᴴBY), or undefined if the overlaps are too large for that. */
function project(earlier: Numbers[], later: Numbers[], b: Checked | undefined): Numbers[] | undefined {
  return scoped(() => {
    const [x, y] = [loadColumns(earlier), loadColumns(later)];
    const weighted = b ? allocateBlock(y.rows, y.cols, y.im !== 0) : y;
    const mass = b && loadMap(b);
    if (mass) later.forEach((_, k) => mass.apply(column(weighted, k), column(y, k)));
    if (mass) scaleBlock(weighted, mass.unit);
    const overlaps = productOf(adjoint(x), weighted);
    if (!later.every((_, k) => vectorLength(column(overlaps, k)) <= MOST_OVERLAP)) return undefined;
    multiply(y, x, overlaps, -1, 1);
    return readColumns(y);
  });
}

/** Makes each slice of `vectors`, of the given `sizes`, B-orthogonal to those before it. Returns whether that worked. */
export function reorthogonalizeSlices(
  values: Float64Array,
  vectors: Numbers[],
  sizes: number[],
  b: Checked | undefined,
  norm: number,
): boolean {
  const window = overlapWindow(vectors[0].re.length, norm, largestMagnitude(values));
  for (let slice = 1, cut = sizes[0]; slice < sizes.length; cut += sizes[slice++]) {
    if (values[cut] < values[cut - 1]) return false;
    let [first, end] = [cut, cut];
    while (first > 0 && values[cut] - values[first - 1] <= window) first--;
    while (end < cut + sizes[slice] && values[end] - values[cut - 1] <= window) end++;
    if (first === cut) continue;
    const projected = project(vectors.slice(first, cut), vectors.slice(cut, end), b);
    if (!projected) return false;
    projected.forEach((vector, k) => (vectors[cut + k] = vector));
  }
  return true;
}
