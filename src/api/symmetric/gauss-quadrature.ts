import { gaussRule } from '../../analysis/quadrature.js';
import { checkFinite, checkOptions } from '../../core/checks.js';
import { badInput } from '../../core/errors.js';
import { logarithm } from '../../core/logarithm.js';
import type { Stored } from '../../matrix/checked.js';
import { toStored } from '../../matrix/convert.js';
import { checkHermitian } from '../../matrix/hermitian.js';
import { checkRepresentable } from '../../matrix/numbers.js';
import { checkSquare } from '../../matrix/read.js';
import { bandwidths } from '../../matrix/structure.js';
import type { Matrix } from '../../matrix/types.js';
import { asTridiagonal } from '../../solvers/tridiagonal/hermitian.js';
import { type SolverOptions, readProgress } from '../options.js';

/** The result of `gaussQuadrature`: ∫f·w ≈ Σ weights[k]·f(nodes[k]). */
export interface QuadratureRule {
  /** Ascending. */
  nodes: Float64Array;
  weights: Float64Array;
  /** The natural logarithms of the weights, right where the weights underflow. */
  logWeights: Float64Array;
}

/**
 * The Gauss rule of a weight function w, from the symmetric tridiagonal Jacobi matrix of its orthogonal polynomials and
 * its `mass`, ∫w. Takes O(n) memory. Tiny weights keep their relative accuracy.
 *
 * @example
 * const hermite = tridiagonal([0, 0, 0], [Math.sqrt(1 / 2), Math.sqrt(2 / 2)]);
 * gaussQuadrature(hermite, Math.sqrt(Math.PI)); // nodes −1.22, 0, 1.22; weights 0.295, 1.18, 0.295
 */
export function gaussQuadrature(
  jacobiMatrix: Matrix,
  mass: number,
  options?: Pick<SolverOptions, 'onProgress'>,
): QuadratureRule {
  const progress = readProgress(checkOptions(options, 'gaussQuadrature', ['onProgress']).onProgress);
  const given = checkSquare(jacobiMatrix, 'jacobiMatrix');
  if (checkFinite(mass, 'mass') <= 0)
    throw badInput(`mass, the integral of the weight function, must be positive, but is ${mass}`);
  const stored = toStored(given, 'give it as tridiagonal()');
  const t = checkHermitian(stored, 'jacobiMatrix') as Stored;
  if (bandwidths(t).lower > 1)
    throw badInput(
      'jacobiMatrix must be tridiagonal, but has entries further out; tridiagonalize(a).t has the same rule',
    );
  const { nodes, components, logarithms } = gaussRule(asTridiagonal(t), progress);
  checkRepresentable(nodes);
  progress(1);
  const logMass = logarithm(mass);
  return { nodes, weights: components.map((z) => mass * z * z), logWeights: logarithms.map((x) => logMass + 2 * x) };
}
