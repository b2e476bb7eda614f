import { type Numbers, toComplexArray } from '../../core/complex.js';
import { averageWithAdjoint } from '../../matrix/average.js';
import type { Stored } from '../../matrix/checked.js';
import { toSparse } from '../../matrix/convert.js';

function timesMinusI(entries: Numbers): Numbers {
  return { re: toComplexArray(entries).im, im: entries.re.map((x) => -x) };
}

/** (A + Aᴴ)/2, or (A − Aᴴ)/2i: the Hermitian matrices H and K of A = H + iK. Sparsity is kept. */
export function hermitianPart(matrix: Stored, part: 're' | 'im'): Stored {
  const a = matrix.kind === 'band' ? toSparse(matrix) : matrix;
  if (part === 're') return averageWithAdjoint(a);
  // K is the Hermitian part of −iA.
  if (a.kind === 'dense') return averageWithAdjoint({ ...a, complex: true, data: timesMinusI(a.data) });
  return averageWithAdjoint({ ...a, complex: true, value: timesMinusI(a.value) });
}
