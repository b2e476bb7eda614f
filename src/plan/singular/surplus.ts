// A matrix with many more rows than columns, or columns than rows. In [0 A; Aᴴ 0] − σI each surplus line has σ for its
// pivot, and those that are too small are all delayed to one dense front. So no shift may come near zero.
import { type Numbers, real } from '../../core/complex.js';
import { ignoreProgress } from '../../core/progress.js';
import { seededRandom } from '../../core/random.js';
import type { Request } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import { allocateBlock, column, readColumns } from '../../linear/block.js';
import { fillRandom, normalizeColumn } from '../../linear/vector.js';
import type { Stored } from '../../matrix/checked.js';
import { largestEntry } from '../../matrix/structure.js';
import { Pencil } from '../../operators/pencil.js';
import { scoped } from '../../runtime/memory.js';
import type { Augmentation, Side } from '../../solvers/svd/augmentation.js';
import { solveOrThrow } from '../driver.js';
import { HERMITIAN } from '../hermitian/solvers.js';

/** A dense front up to this order takes milliseconds. */
const MOST_DELAYED = 500;
/** Beyond that, pivots down to this share of their column are taken. The residuals show what digits that costs. */
export const RELAXED_THRESHOLD = 1e-4;
/** Each step below shrinks the unwanted parts to 2/3 or less, and this many take them to ε. */
const STEPS = 90;

export function hasSurplus({ rows, cols }: Stored): boolean {
  return Math.abs(rows - cols) > MOST_DELAYED;
}

/**
 * Triplets with the value 0 for up to `count` of the values that no shift can reach, or fewer if there are no more. Their
 * residuals tell whether those values are zero. With α·I as the long side's diagonal block, the eigenvalues are
 * α/2 ± √(α²/4 + σ²), and α for the surplus: the null vectors of the two sides lie at 0 and at α, and no pivot is small.
 */
export function nullTriplets(a: Stored, augmentation: Augmentation, count: number, job: Request): Solution {
  const [long, short]: Side[] = a.rows > a.cols ? ['left', 'right'] : ['right', 'left'];
  const alpha = 4 * RELAXED_THRESHOLD * (largestEntry(a) || 1);
  const problem = { a: augmentation.matrix({ side: long, value: alpha }), b: undefined };
  const selection = { kind: 'between', low: -alpha / 4, high: alpha / 4 } as const;
  const changes = { selection, vectors: true, guess: undefined, tolerance: undefined, progress: ignoreProgress };
  const kernel = (solveOrThrow(HERMITIAN, problem, { ...job, ...changes }).vectors as Numbers[]).slice(-count);
  if (kernel.length === 0) return { values: new Float64Array(0), vectors: [], leftVectors: [] };

  // Inverse iteration half way between leaves only the null vectors of both sides, which lie in different halves.
  const surplus = scoped(() => {
    const pencil = new Pencil(problem, { hermitian: true });
    pencil.pivotThreshold = RELAXED_THRESHOLD;
    const factors = pencil.factor(real(pencil.scale(alpha / 2)));
    const x = allocateBlock(pencil.size, kernel.length, a.complex);
    const random = seededRandom(pencil.size);
    for (let k = 0; k < x.cols; k++) {
      fillRandom(column(x, k), random);
      for (let step = 0; step < STEPS; step++) {
        factors.solve(column(x, k));
        normalizeColumn(column(x, k));
      }
    }
    return readColumns(x);
  });
  const halves = (side: Side): Numbers[] => (side === short ? kernel : surplus).map((x) => augmentation.half(x, side));
  return { values: new Float64Array(kernel.length), leftVectors: halves('left'), vectors: halves('right') };
}
