import { unless } from '../core/errors.js';
import { checkHermitian, isExactlyHermitian } from './hermitian.js';
import type { Problem } from './problem.js';

/** The problem in the form that the symmetric solvers take, if both matrices are Hermitian to the last bit. */
export function asHermitian({ a, b }: Problem): Problem | undefined {
  if (!isExactlyHermitian(a) || (b && !isExactlyHermitian(b))) return undefined;
  return { a: checkHermitian(a), b: b && checkHermitian(b) };
}

/** The averaged problem, if it is as near to Hermitian as `eigh` demands. */
export function nearlyHermitian({ a, b }: Problem): Problem | undefined {
  return unless('NOT_SYMMETRIC', () => ({ a: checkHermitian(a), b: b && checkHermitian(b) }));
}
