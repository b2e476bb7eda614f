// Eigenvectors of a band pencil whose masses differ widely.
import { type Progress, stage } from '../../core/progress.js';
import { seededRandom } from '../../core/random.js';
import { EPSILON } from '../../core/scaling.js';
import { Breakdown } from '../../core/solution.js';
import { type Block, adjoint, allocateBlock, columns, copyBlock, isComplex } from '../../linear/block.js';
import { moveColumns, scaleRows } from '../../linear/lines.js';
import { productOf } from '../../linear/multiply.js';
import { largestPart } from '../../linear/norms.js';
import { type Weighting, orthonormalizeColumns } from '../../linear/orthogonalize.js';
import { addScaled, fillRandom } from '../../linear/vector.js';
import { GradedBand } from '../../operators/band/graded.js';
import { type BandPencil, bandOperator } from '../../operators/band/pencil.js';
import { weightingOf } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { findEigenvectors } from '../bisection/inverse-iteration.js';

/** Two groups of values are parted only at a gap of this share of their size, across which vectors overlap little. */
const GROUP_GAP = 1e-3;
/** The factor between the sizes at which a group is tried. */
const COARSER = 65_536;

/**
 * Whether XᴴBX·r = r for a random r, to the rounding errors of a sound inverse iteration. An entry of the difference
 * estimates the length of a column of XᴴBX − I, and the sum of that column's moduli can be √k times as much.
 */
function looksOrthonormal(vectors: Block, weighting: Weighting): boolean {
  const r = allocateBlock(vectors.cols, 1, isComplex(vectors));
  fillRandom(r, seededRandom(6));
  const back = productOf(adjoint(vectors), weighting(productOf(vectors, r)));
  addScaled(back, r, -1);
  return largestPart(back) <= vectors.rows * EPSILON * Math.min(1, 4 / Math.sqrt(vectors.cols));
}

/** Vectors of different groups are found apart. Those of the smaller values are the more accurate, and stay as they are. */
function restoreOrthogonality(vectors: Block, values: Float64Array, weighting: Weighting): void {
  if (looksOrthonormal(vectors, weighting)) return;
  const order = Array.from(values.keys()).sort((i, j) => Math.abs(values[i]) - Math.abs(values[j]));
  moveColumns(vectors, order);
  // A vector that loses half its length was found twice.
  if (!(orthonormalizeColumns(vectors, 1, weighting) > 0.5))
    throw new Breakdown("inverse iteration found a vector twice; try method: 'divide-and-conquer'");
  moveColumns(
    vectors,
    Array.from(order.keys()).sort((i, j) => order[i] - order[j]),
  );
}

/** Each group of values of one size is served by the copy that suits it. Sizes below `least` count as that. */
function fillByGroups(
  vectors: Block,
  graded: GradedBand,
  values: Float64Array,
  least: number,
  progress: Progress,
): void {
  const sizeAt = (k: number): number => graded.sizeFor(Math.max(Math.abs(values[k]), least));
  const follows = (k: number): boolean => values[k] - values[k - 1] < GROUP_GAP * Math.max(Math.abs(values[k]), least);
  for (let first = 0, end = 1; first < values.length; first = end++) {
    const tau = sizeAt(first);
    while (end < values.length && (sizeAt(end) === tau || follows(end))) end++;
    graded.equilibrateFor(tau);
    const group = columns(vectors, first, end);
    const share = stage(progress, first / values.length, end / values.length);
    scoped(() =>
      copyBlock(
        group,
        findEigenvectors(
          bandOperator(graded.work),
          values.subarray(first, end).map((x) => x / tau),
          share,
        ),
        Math.sqrt(tau),
      ),
    );
    scaleRows(group, graded.weights);
  }
}

/**
 * Allocates the vectors of a graded pencil. A value that is small by cancellation in large rows errs by ε times those
 * rows, and fits no vector at its own size. If B is `diagonal`, the values are then taken at ever larger sizes.
 */
export function gradedVectors(
  pencil: BandPencil,
  graded: GradedBand,
  values: Float64Array,
  diagonal: boolean,
  progress: Progress,
): Block {
  const operator = bandOperator(pencil);
  const vectors = allocateBlock(operator.size, values.length, operator.complex);
  for (let least = 1; ;) {
    try {
      fillByGroups(vectors, graded, values, least, progress);
      scoped(() => restoreOrthogonality(vectors, values, weightingOf(operator) as Weighting));
      return vectors;
    } catch (error) {
      least = graded.sizeFor(COARSER * graded.tau);
      if (!(error instanceof Breakdown && diagonal && least > graded.tau)) throw error;
    }
  }
}
