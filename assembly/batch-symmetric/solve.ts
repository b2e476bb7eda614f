// One group of symmetric matrices, from input to result. After its header the workspace holds n bundles each of the
// diagonal, the off-diagonal and the ranks, then n² of vectors if they are wanted, then n² of a dense matrix.
// `vectors` is 0 for values alone, `limit` is the largest value that the result can hold, and `firstFault` is returned.
import { VEC, loadVec, storeVec } from 'lanes';
import { BUNDLE, FAULT, HEADER, entry, fill, firstFault, setIdentity } from '../batch/group';
import { loadEntries, normalize } from '../batch/load';
import { findRanks, findSigns, storeValues, storeVectors } from '../batch/store';
import { iterateJacobi } from './jacobi';
import { iterateQl } from './ql';
import { iterateRationalQl } from './rational-ql';
import { tridiagonalize } from './reduce';
import { symmetrize } from './symmetrize';

/** Above this order, a reduction and QL take less time than Jacobi's method. */
const JACOBI_ORDER: i32 = 3;
/** Above this order, sweeps are long enough to pay for deflating lane by lane. */
const RATIONAL_ORDER: i32 = 12;

function diagonalize(work: usize, n: i32, diag: usize, offDiag: usize, z: usize): void {
  if (n > RATIONAL_ORDER) iterateRationalQl(work, n, diag, offDiag, z, entry(diag, 2 * n));
  else iterateQl(work, n, diag, offDiag, z);
}

/** Returns the address of Z, or 0 if vectors are not wanted. */
function start(work: usize, n: i32, vectors: usize): usize {
  fill(work + FAULT, 1, 0);
  if (!vectors) return 0;
  const z = entry(work + HEADER, 3 * n);
  setIdentity(n, z);
  return z;
}

function finish(work: usize, n: i32, z: usize, limit: f64, values: usize, vectors: usize): i32 {
  const diag = work + HEADER;
  const signs = entry(diag, n);
  const ranks = entry(diag, 2 * n);
  findRanks(n, diag, 1, ranks);
  storeValues(work, n, diag, ranks, limit, values);
  if (z) {
    findSigns(n, n, z, signs);
    storeVectors(n, n, z, signs, ranks, vectors);
  }
  return firstFault(work);
}

function copyDiagonal(n: i32, a: usize, diag: usize): void {
  for (let i = 0; i < n; i++) {
    for (let g: usize = 0; g < BUNDLE; g += VEC) storeVec(entry(diag, i) + g, loadVec(entry(a, i * n + i) + g));
  }
}

export function solveSymmetricGroup(
  work: usize,
  n: i32,
  source: usize,
  lowerWeight: f64,
  tolerance: f64,
  limit: f64,
  values: usize,
  vectors: usize,
): i32 {
  const z = start(work, n, vectors);
  const diag = work + HEADER;
  const offDiag = entry(diag, n);
  const a = entry(diag, z ? 3 * n + n * n : 3 * n);
  loadEntries(work, source, n * n, 1, n * n, a);
  symmetrize(work, n, a, lowerWeight, tolerance);
  normalize(work, a, n * n);
  if (n <= JACOBI_ORDER) iterateJacobi(work, n, a, z);
  else tridiagonalize(n, a, offDiag, z, diag);
  copyDiagonal(n, a, diag);
  if (n > JACOBI_ORDER) diagonalize(work, n, diag, offDiag, z);
  return finish(work, n, z, limit, values, vectors);
}

export function solveTridiagonalGroup(
  work: usize,
  n: i32,
  diagSource: usize,
  offDiagSource: usize,
  limit: f64,
  values: usize,
  vectors: usize,
): i32 {
  const z = start(work, n, vectors);
  const diag = work + HEADER;
  const offDiag = entry(diag, n);
  loadEntries(work, diagSource, n, 1, n, diag);
  loadEntries(work, offDiagSource, n - 1, 1, n - 1, offDiag);
  normalize(work, diag, 2 * n - 1);
  diagonalize(work, n, diag, offDiag, z);
  return finish(work, n, z, limit, values, vectors);
}
