// Passes a stack through a solver, a chunk at a time, so that the workspace does not grow with the count.
import { name as backend } from '#backend';
import { type Pointer, allocate, heap, reserve, scoped } from '../../runtime/memory.js';

/** A flat array with `size` numbers for each matrix. */
export interface Strip {
  array: Float64Array | Float32Array;
  size: number;
}

/** Matrices of one shape, and what is asked of them. It is plain data, so that it can go to a worker. */
export interface Stack {
  rows: number;
  cols: number;
  count: number;
  /** The entries; or the diagonals and the off-diagonals. */
  inputs: Strip[];
  byColumns: boolean;
  symmetrize: 'average' | 'lower' | 'upper' | undefined;
  vectors: boolean;
  /** The largest value that the result can hold. */
  limit: number;
}

// What can go wrong with a matrix, as assembly/batch/group.ts numbers it.
export const OVERFLOW = 1;
export const NO_CONVERGENCE = 2;
export const NOT_SYMMETRIC = 3;
export const NOT_FINITE = 4;

/** The matrices that the kernels take in lock step: four vectors of them. */
export const GROUP = backend === 'simd' ? 8 : 4;
/** The bundles with which the workspace of a group starts. */
export const HEADER = 10;

export interface StackSolver {
  /** The matrices that one call of `solve` takes. */
  width: number;
  /** Doubles of workspace for each of them. */
  workspace: number;
  /** `arrays` has the inputs and then the outputs. Returns 8·position + fault for the first faulty matrix, or 0. */
  solve(work: Pointer, arrays: Pointer[]): number;
}

/** The doubles in a chunk: 128 kB stay in the second-level cache, and make the cost of a copy's set-up negligible. */
const CHUNK = 16384;

/** Fills the outputs. Stops at the first faulty matrix, and returns its index and its fault. */
export function solveStack(
  { count, inputs }: Stack,
  solver: StackSolver,
  outputs: Strip[],
): [number, number] | undefined {
  const { width, workspace } = solver;
  const strips = [...inputs, ...outputs];
  const total = strips.reduce((sum, { size }) => sum + size, 0);
  const chunk = width * Math.ceil(Math.min(count, CHUNK / total) / width);
  return scoped(() => {
    reserve(chunk * total + width * workspace, 'a stack of this order', "solve one at a time with 'eigensolve'");
    const work = allocate(width * workspace);
    const starts = strips.map(({ size }) => allocate(chunk * size));
    const arrays = [...starts];
    for (let first = 0; first < count; first += chunk) {
      const length = Math.min(chunk, count - first);
      for (let k = 0; k < inputs.length; k++) {
        const { array, size } = strips[k];
        const start = starts[k] / 8;
        heap().set(array.subarray(first * size, (first + length) * size), start);
        // Zero matrices fill up the last group.
        heap().fill(0, start + length * size, start + chunk * size);
      }
      for (let m = 0; m < length; m += width) {
        for (let k = 0; k < strips.length; k++) arrays[k] = starts[k] + 8 * m * strips[k].size;
        const status = solver.solve(work, arrays);
        if (status) return [first + m + (status >> 3), status & 7];
      }
      for (let k = inputs.length; k < strips.length; k++) {
        const { array, size } = strips[k];
        array.set(heap().subarray(starts[k] / 8, starts[k] / 8 + length * size), first * size);
      }
    }
    return undefined;
  });
}
