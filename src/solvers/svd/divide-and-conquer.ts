// Singular vectors of a bidiagonal matrix by the divide and conquer of Gu and Eisenstat. The squared values of a merge
// are the eigenvalues of diag(d²) + z·zᵀ, so the symmetric merge finds them and applies their vectors.
import { ignoreProgress } from '../../core/progress.js';
import { type Request, during } from '../../core/request.js';
import { part, setEntry } from '../../linear/block.js';
import { copyIn, copyOut, doubles } from '../../runtime/arrays.js';
import { type Pointer, heap, scoped } from '../../runtime/memory.js';
import { LOWER, UPPER } from '../tridiagonal/divide-vectors.js';
import { combineColumns, secularLengths } from '../tridiagonal/secular-vectors.js';
import { solveSecular } from '../tridiagonal/secular.js';
import { type Bidiagonal, type VectorBlocks, section } from './bidiagonal.js';
import { svdCrossovers } from './crossovers.js';
import { deflateHalves } from './deflation.js';
import { vectorsByQR } from './qr-iteration.js';

/** For the root σ², v ∝ zᵢ/(dᵢ² − σ²), and u ∝ dᵢ·vᵢ but for −1 at the centre. Each takes the column of a live pole. */
function merge(b: Bidiagonal, centre: number, { left, right }: VectorBlocks): void {
  // A zero row couples nothing, and the halves may be zero too, which leaves no scale to deflate by.
  if (heap()[b.diag / 8 + centre] === 0 && heap()[b.upper / 8 + centre] === 0) return;
  const { unit, z, live: columns, halves } = deflateHalves(b, centre, { left, right });
  const count = columns.length;
  const picked = (source: Pointer): Float64Array =>
    new Float64Array(count).map((_, k) => heap()[source / 8 + columns[k]]);
  const d = picked(b.diag);
  const secular = solveSecular(count, copyIn(d.map((x) => x * x)), copyIn(picked(z)), 1);
  const [above, below] = [UPPER, LOWER].map((half) => [...columns.keys()].filter((k) => halves[columns[k]] & half));

  const weights = copyOut(secular.weights, count);
  const rightVectors = { secular, columns, weights, lengths: secularLengths(secular, weights) };
  combineColumns(part(right, 0, 0, centre + 1), rightVectors, above);
  combineColumns(part(right, centre + 1, 0), rightVectors, below);

  const leftWeights = weights.map((x, k) => x * d[k]);
  const lengths = secularLengths(secular, leftWeights).map((x) => Math.sqrt(1 + x * x));
  const leftVectors = { secular, columns, weights: leftWeights, lengths };
  combineColumns(part(left, 0, 0, centre), leftVectors, above);
  combineColumns(part(left, centre + 1, 0), leftVectors, below);

  const [values, anchors, offsets] = [
    doubles(b.diag, b.n),
    doubles(secular.anchors, count),
    doubles(secular.offsets, count),
  ];
  columns.forEach((j, k) => {
    setEntry(left, centre, j, -1 / lengths[k]);
    values[j] = Math.sqrt(anchors[k] + offsets[k]);
  });
  for (let j = 0; j < b.n; j++) values[j] *= unit;
}

/** Does what `vectorsByQR` does. The upper half has a column more than it has rows, and the lower one as the whole. */
export function singularVectorsByDivision(b: Bidiagonal, vectors: VectorBlocks, request: Request): void {
  if (b.n <= svdCrossovers.leaf) return vectorsByQR(b, vectors, { ...request, progress: ignoreProgress });
  const { left, right } = vectors;
  const centre = b.n >> 1;
  const below = centre + 1;
  const upperHalf = { left: part(left, 0, 0, centre, centre), right: part(right, 0, 0, below, below) };
  const lowerHalf = { left: part(left, below, below), right: part(right, below, below) };
  singularVectorsByDivision(section(b, 0, centre), upperHalf, during(request, 0, 0.25));
  singularVectorsByDivision(section(b, below, b.n - below), lowerHalf, during(request, 0.25, 0.5));
  scoped(() => merge(b, centre, vectors));
  request.progress(1);
}
