// The matrices whose stored forms are recorded.
import { KINDS, type Library, matrixOf } from './matrices.js';

export function storedMatrices(library: Library) {
  const matrices = {
    labelled: { ...library.tridiagonal([2, 3], [-1]), rowLabels: ['x', '=y'], colLabels: ['x', '=y'] },
    rectangular: matrixOf(library, { kind: 'sparse', rows: 2, cols: 4 }),
  };
  for (const kind of KINDS.filter((each) => each !== 'rows' && each !== 'operator')) {
    matrices[`real ${kind}`] = matrixOf(library, { kind, rows: 3 });
    matrices[`Hermitian ${kind}`] = matrixOf(library, { kind, rows: 3, complex: true, hermitian: true });
  }
  return matrices;
}
