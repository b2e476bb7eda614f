import { type Complex, type Numbers, conjugate, timesNumber } from '../../core/complex.js';
import { averageWithAdjoint } from '../../matrix/average.js';
import type { Stored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';

/** The Hermitian part of conj(direction)·A. For A = H + iK, the direction 1 gives H, and i gives K. Sparsity is kept. */
export function hermitianPart(matrix: Stored, direction: Complex): Stored {
  const a = matrix.kind === 'band' ? toSparse(matrix) : matrix;
  const turned = (entries: Numbers): Numbers => timesNumber(entries, conjugate(direction));
  const complex = a.complex || direction.im !== 0;
  return averageWithAdjoint(
    a.kind === 'dense' ? { ...a, complex, data: turned(a.data) } : { ...a, complex, value: turned(a.value) },
    true,
  );
}
