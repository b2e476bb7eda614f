import { solveSymmetricGroup, solveTridiagonalGroup } from '#kernels/batch-symmetric';
import { SINGLE_TOLERANCE, SYMMETRY_TOLERANCE } from '../../matrix/hermitian.js';
import { GROUP, HEADER, type Stack, type StackSolver } from './stack.js';

/** The outputs are the values, and the vectors if they are wanted. */
export function symmetricSolver({ rows: n, inputs, byColumns, symmetrize, vectors, limit }: Stack): StackSolver {
  const workspace = HEADER + 3 * n + (vectors ? n * n : 0);
  if (inputs.length === 2) {
    return {
      width: GROUP,
      workspace,
      solve: (work, arrays) =>
        solveTridiagonalGroup(work, n, arrays[0], arrays[1], limit, arrays[2], vectors ? arrays[3] : 0),
    };
  }
  // The kernel reads by rows, so a matrix that comes by columns has its triangles exchanged.
  const lowerWeight = !symmetrize || symmetrize === 'average' ? 0.5 : (symmetrize === 'lower') === byColumns ? 0 : 1;
  const rounding = inputs[0].array.BYTES_PER_ELEMENT === 4 ? SINGLE_TOLERANCE : SYMMETRY_TOLERANCE;
  const tolerance = symmetrize ? Infinity : rounding;
  return {
    width: GROUP,
    workspace: workspace + n * n,
    solve: (work, arrays) =>
      solveSymmetricGroup(work, n, arrays[0], lowerWeight, tolerance, limit, arrays[1], vectors ? arrays[2] : 0),
  };
}
