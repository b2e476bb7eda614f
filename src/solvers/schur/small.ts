import { solveSmall } from '#kernels/general';
import { selectPositions, takeValues } from '../../core/complex-selection.js';
import type { ComplexArray } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import type { GeneralSolution } from '../../core/solution.js';
import type { Dense } from '../../matrix/checked.js';
import { allocate, heap } from '../../runtime/memory.js';
import { iterationCap } from './iteration.js';

/** n real parts and then n imaginary parts. For so few, a loop is faster than `slice`. */
function readComplex(memory: Float64Array, start: number, n: number): ComplexArray {
  const re = new Float64Array(n);
  const im = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    re[i] = memory[start + i];
    im[i] = memory[start + n + i];
  }
  return { re, im };
}

/** Values and right vectors in one call of a kernel; undefined if the matrix needs more care than that gives. */
export function smallEigenpairs({ rows: n, complex, data }: Dense, request: Request): GeneralSolution | undefined {
  const a = allocate(6 * n * n + 11 * n + 24) / 8;
  const values = a + 2 * n * n;
  const vectors = values + 2 * n;
  const work = vectors + 2 * n * n;
  const memory = heap();
  const { re, im } = data;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      memory[a + j * n + i] = re[i * n + j];
      if (im) memory[a + (n + j) * n + i] = im[i * n + j];
    }
  }
  const cap = iterationCap(n, request.maxIterations);
  if (!solveSmall(n, complex, request.balance, cap, 8 * a, 8 * values, request.vectors ? 8 * vectors : 0, 8 * work))
    return undefined;
  const diagonal = readComplex(memory, values, n);
  const positions = selectPositions(diagonal, request.selection);
  return {
    values: takeValues(diagonal, positions),
    vectors: request.vectors ? positions.map((k) => readComplex(memory, vectors + 2 * n * k, n)) : undefined,
    leftVectors: undefined,
  };
}
