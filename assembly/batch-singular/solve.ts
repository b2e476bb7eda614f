// One group of singular value problems, from input to result. A wide matrix is transposed, so that m ≥ n. After its
// header the workspace holds n bundles each of values and ranks, m spare ones, m·n of U, and n² of V.
import { FAULT, HEADER, entry, fill, firstFault, setIdentity } from '../batch/group';
import { loadEntries, normalize } from '../batch/load';
import { findRanks, findSigns, storeValues, storeVectors } from '../batch/store';
import { at } from '../shared/memory';
import { completeBasis, normalizeColumns } from './basis';
import { orthogonalizeColumns } from './jacobi';
import { storeRotations } from './rotation';

/** Entry (i, j) is at i·rowStep + j·colStep of its matrix. Returns the address of U. */
function decompose(work: usize, m: i32, n: i32, source: usize, rowStep: i32, colStep: i32, vectors: bool): usize {
  const values = work + HEADER;
  const spare = entry(values, 2 * n);
  const u = entry(spare, m);
  const v = vectors ? entry(u, m * n) : 0;
  fill(work + FAULT, 1, 0);
  for (let j = 0; j < n; j++) loadEntries(work, at(source, j * colStep), m * n, rowStep, m, entry(u, j * m));
  normalize(work, u, m * n);
  if (vectors) setIdentity(n, v);
  orthogonalizeColumns(work, m, n, u, v);
  if (normalizeColumns(m, n, u, values) && vectors) completeBasis(m, n, u, spare);
  findRanks(n, values, -1, entry(values, n));
  return u;
}

/** `left` and `right` are 0 for values alone. `limit` is the largest value that the result can hold. */
export function solveSingularGroup(
  work: usize,
  rows: i32,
  cols: i32,
  source: usize,
  rowStep: i32,
  colStep: i32,
  limit: f64,
  values: usize,
  left: usize,
  right: usize,
): i32 {
  const wide = rows < cols;
  const m = max(rows, cols);
  const n = min(rows, cols);
  const u = decompose(work, m, n, source, wide ? colStep : rowStep, wide ? rowStep : colStep, left != 0);
  const v = entry(u, m * n);
  const ranks = entry(work + HEADER, n);
  const signs = entry(ranks, n);
  storeValues(work, n, work + HEADER, ranks, limit, values);
  if (left) {
    findSigns(n, cols, wide ? u : v, signs);
    storeVectors(n, rows, wide ? v : u, signs, ranks, left);
    storeVectors(n, cols, wide ? u : v, signs, ranks, right);
  }
  return firstFault(work);
}

export function solveRotationGroup(work: usize, n: i32, source: usize, target: usize): i32 {
  const u = decompose(work, n, n, source, n, 1, true);
  storeRotations(n, u, entry(u, n * n), entry(work + HEADER, n), target);
  return firstFault(work);
}
