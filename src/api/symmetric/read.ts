import { checkHermitian } from '../../matrix/hermitian.js';
import type { Problem } from '../../matrix/problem.js';
import { checkPartner, checkSquare, isCopied } from '../../matrix/read.js';

export function readSymmetricProblem(matrix: unknown, mass: unknown): Problem {
  const a = checkHermitian(checkSquare(matrix), 'a', isCopied(matrix));
  return { a, b: mass === undefined ? undefined : checkHermitian(checkPartner(mass, a.rows), 'b', isCopied(mass)) };
}
