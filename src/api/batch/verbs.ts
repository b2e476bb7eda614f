import { generalSolver } from '../../solvers/batch/general.js';
import { rotationSolver, singularSolver } from '../../solvers/batch/singular.js';
import { symmetricSolver } from '../../solvers/batch/symmetric.js';
import { runStackVerb } from './run.js';
import type {
  ComplexStack,
  Floats,
  GeneralStackResult,
  SingularStackOptions,
  SingularStackResult,
  StackOptions,
  SymmetricStackOptions,
  SymmetricStackResult,
  TridiagonalStack,
} from './types.js';

/**
 * The eigenvalues of each symmetric matrix, ascending.
 *
 * @example
 * eigvalsh(Float64Array.of(2, 1, 1, 2, 5, 0, 0, 4), { rows: 2 }); // 1, 3, 4, 5
 * eigvalsh({ diag, offDiag }, { rows: 32 });
 */
export function eigvalsh<Out extends Floats = Float64Array>(
  data: Floats | TridiagonalStack,
  options: SymmetricStackOptions<Out>,
): Out {
  return runStackVerb('eigvalsh', symmetricSolver, data, options);
}

/**
 * The eigenvalues of each symmetric matrix, ascending, and orthonormal vectors whose first largest entry is positive.
 *
 * @example
 * const { values, vectors } = eigh(tensors, { rows: 3 });
 * // Value k of matrix m is values[3 * m + k], and its vector starts at vectors[3 * (3 * m + k)].
 */
export function eigh<Out extends SymmetricStackResult<Floats> = SymmetricStackResult>(
  data: Floats | TridiagonalStack,
  options: SymmetricStackOptions<Out>,
): Out {
  return runStackVerb('eigh', symmetricSolver, data, options);
}

/**
 * The eigenvalues of each square matrix, by ascending real part and then imaginary part.
 *
 * @example
 * const { re, im } = eigvals(Float64Array.of(0, -1, 1, 0), { rows: 2 }); // −i and i
 */
export function eigvals<Out extends ComplexStack<Floats> = ComplexStack>(
  data: Floats,
  options: StackOptions<Out>,
): Out {
  return runStackVerb('eigvals', generalSolver, data, options);
}

/**
 * The eigenvalues of each square matrix, and right vectors of length 1 whose first largest entry is real and positive.
 *
 * @example
 * const { values, vectors } = eig(jacobians, { rows: 4 });
 * // The vector of values.re[j] + i·values.im[j] starts at 4 * j in vectors.re and vectors.im.
 */
export function eig<Out extends GeneralStackResult<Floats> = GeneralStackResult>(
  data: Floats,
  options: StackOptions<Out>,
): Out {
  return runStackVerb('eig', generalSolver, data, options);
}

/**
 * The singular values of each matrix, descending.
 *
 * @example
 * svdvals(Float64Array.of(3, 0, 4, 5), { rows: 2 }); // √45, √5
 */
export function svdvals<Out extends Floats = Float64Array>(data: Floats, options: SingularStackOptions<Out>): Out {
  return runStackVerb('svdvals', singularSolver, data, options);
}

/**
 * The thin singular value decomposition of each matrix. The first largest entry of each right vector is positive.
 *
 * @example
 * const { values, left, right } = svd(gradients, { rows: 3, cols: 2 });
 * // Value j has the vectors that start at left[3 * j] and right[2 * j].
 */
export function svd<Out extends SingularStackResult<Floats> = SingularStackResult>(
  data: Floats,
  options: SingularStackOptions<Out>,
): Out {
  return runStackVerb('svd', singularSolver, data, options);
}

/**
 * The rotation nearest each 2×2 or 3×3 matrix in the Frobenius norm, with determinant +1, in the `order` of the input.
 * Where several are equally near, as for a matrix of rank one, it is one of them.
 *
 * @example
 * nearestRotation(Float64Array.of(0, -2, 3, 0), { rows: 2 }); // 0, −1, 1, 0
 */
export function nearestRotation<Out extends Floats = Float64Array>(data: Floats, options: StackOptions<Out>): Out {
  return runStackVerb('nearestRotation', rotationSolver, data, options);
}
