import { EigenError, type ErrorCode } from '../../core/errors.js';
import { checkHermitian, isExactlyHermitian } from '../../matrix/hermitian.js';
import type { SymmetricProblem } from './route.js';

/** The problem in the form that the symmetric solvers take, if both matrices are Hermitian to the last bit. */
export function asHermitian({ a, b }: SymmetricProblem): SymmetricProblem | undefined {
  if (!isExactlyHermitian(a) || (b && !isExactlyHermitian(b))) return undefined;
  return { a: checkHermitian(a), b: b && checkHermitian(b) };
}

/** The result of `work`, or undefined if it fails with this code. */
export function unless<T>(code: ErrorCode, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof EigenError && error.code === code) return undefined;
    throw error;
  }
}

/** The averaged problem, if it is as near to Hermitian as `eigh` demands. */
export function nearlyHermitian({ a, b }: SymmetricProblem): SymmetricProblem | undefined {
  return unless('NOT_SYMMETRIC', () => ({ a: checkHermitian(a), b: b && checkHermitian(b) }));
}
