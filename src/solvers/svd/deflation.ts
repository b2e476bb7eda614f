// Between two solved halves lies one row of the bidiagonal matrix. In the bases of their vectors the whole is
// diag(d) + e·zᵀ, where e marks that row, the centre, and d is zero there. This finds z and sheds what needs no solving.
import { deflate } from '#kernels/tridiagonal';
import { EPSILON, hypotenuse, largestMagnitude, unitFor } from '../../core/scaling.js';
import { type Block, column } from '../../linear/block.js';
import { rotateColumns } from '../../linear/vector.js';
import { allocateIntegers, copyIntegersIn, doubles, integers } from '../../runtime/arrays.js';
import { type Pointer, allocate, heap } from '../../runtime/memory.js';
import { LOWER, UPPER, applyRotations } from '../tridiagonal/divide-vectors.js';
import type { Bidiagonal, VectorBlocks } from './bidiagonal.js';

/** What may be neglected once the largest entry is about 1. */
const NEGLIGIBLE = 2 * EPSILON;

export interface Deflated {
  /** The power of two by which d, in place, and z have been divided. */
  unit: number;
  z: Pointer;
  /** The columns that are still coupled, by ascending d; the centre comes first. */
  live: number[];
  /** For each column, whether it reaches the `UPPER` rows, the `LOWER` ones or both. */
  halves: Uint8Array;
}

/** Rotates a right vector whose d is zero into the centre's, which takes its weight. */
function absorb(right: Block, z: Float64Array, centre: number, j: number, weight: number): void {
  if (Math.abs(weight) <= NEGLIGIBLE) return;
  const length = hypotenuse(z[centre], weight);
  rotateColumns(column(right, centre), column(right, j), z[centre] / length, weight / length);
  z[centre] = length;
}

/** Scales d, writes z, and moves to the centre the weight of every vector with a negligible d. Returns the unit. */
function formWeights({ n, diag, upper }: Bidiagonal, centre: number, right: Block, weights: Pointer): number {
  const [memory, d, z] = [heap(), doubles(diag, n), doubles(weights, n)];
  const unit = unitFor(Math.max(largestMagnitude(d), Math.abs(memory[upper / 8 + centre])));
  const [alpha, beta] = [d[centre] / unit, memory[upper / 8 + centre] / unit];
  const weightOf = (j: number): number => {
    const atCentre = right.re / 8 + j * right.stride + centre;
    return j <= centre ? alpha * memory[atCentre] : beta * memory[atCentre + 1];
  };
  for (let j = 0; j < n; j++) {
    z[j] = weightOf(j);
    d[j] = j === centre ? 0 : d[j] / unit;
  }
  if (right.cols > n) absorb(right, z, centre, n, weightOf(n));
  for (let j = 0; j < n; j++) {
    if (j === centre || d[j] > NEGLIGIBLE) continue;
    absorb(right, z, centre, j, z[j]);
    z[j] = 0;
  }
  // The pole at zero always stays: the left vectors need its row.
  if (Math.abs(z[centre]) < NEGLIGIBLE) z[centre] = NEGLIGIBLE;
  return unit;
}

export function deflateHalves(b: Bidiagonal, centre: number, { left, right }: VectorBlocks): Deflated {
  const { n, diag } = b;
  const z = allocate(n);
  const unit = formWeights(b, centre, right, z);
  const d = doubles(diag, n);
  const others = Array.from({ length: n - 1 }, (_, k) => (k < centre ? k : k + 1)).sort((i, j) => d[i] - d[j]);
  const [live, settled, rotations] = [allocateIntegers(n), allocateIntegers(n), allocate(4 * n)];
  // A rotation of both sides acts on diag(d) as it does in a symmetric merge.
  const count = deflate(n - 1, diag, z, 1, NEGLIGIBLE, copyIntegersIn(others), live, settled, rotations);

  applyRotations(left, centre, rotations);
  const halves = applyRotations(right, centre, rotations);
  halves[centre] = UPPER | LOWER;
  return { unit, z, live: [centre, ...integers(live, count)], halves };
}
