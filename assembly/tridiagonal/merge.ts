// Divide and conquer for values alone. Of each block's eigenvector matrix only the first and last row are carried:
// they are all that a merge needs.
import { LANES, loadVec, over, splat, squareRoot, storeVec, times } from 'lanes';
import { scaleVector } from '../linear/vector';
import { at, get, getInteger, set, setInteger } from '../shared/memory';
import { deflate, mergeLists, pick, placeRoots } from './deflate';
import { rankOneSize, solveRankOne, sumAtRoots } from './rank-one';
import { iterateQR, sortWithColumns } from './sweep';
import { countLeaves } from './tree';

/** Vectors of workspace that a merge takes besides two for each channel, and that of its secular equation. */
const VECTORS: i32 = 6;

/** The channels for so many rows: one more for the lengths, and in threes. */
@inline
function channelsFor(rowCount: i32): i32 {
  return 3 * (rowCount / 3 + 1);
}

/** Doubles of workspace for blocks of up to n rows, of which `rowCount` are carried. */
export function mergeSize(n: i32, rowCount: i32, direct: i32, leaf: i32): f64 {
  const channels = channelsFor(rowCount);
  return <f64>(VECTORS + 2 * channels) * <f64>(n + 2) + rankOneSize(n, countLeaves(n, direct, leaf), channels);
}

/** Solves a small block by QL: d becomes its ascending eigenvalues. Returns false if that did not converge. */
export function solveSmallBlock(n: i32, d: usize, e: usize, first: usize, last: usize, work: usize, cap: i32): bool {
  for (let j = 0; j < n; j++) {
    set(work, 2 * j, j == 0 ? 1 : 0);
    set(work, 2 * j + 1, j == n - 1 ? 1 : 0);
  }
  if (iterateQR(n, 0, d, e, work, 2, cap) < 0) return false;
  sortWithColumns(n, d, work, 2);
  for (let j = 0; j < n; j++) {
    set(first, j, get(work, 2 * j));
    set(last, j, get(work, 2 * j + 1));
  }
  return true;
}

function rotateRow(rotations: usize, row: usize): void {
  for (let k = 0, count = <i32>get(rotations, 0); k < count; k++) {
    const record = at(rotations, 1 + 4 * k),
      i = <i32>get(record, 0),
      j = <i32>get(record, 1);
    const c = get(record, 2),
      s = get(record, 3),
      x = get(row, i),
      y = get(row, j);
    set(row, i, c * x - s * y);
    set(row, j, s * x + c * y);
  }
}

/** Multiplies the live entries of the rows by the eigenvectors zᵢ/(pᵢ − λⱼ), normalised. */
function updateRows(
  count: i32,
  live: usize,
  z: usize,
  rows: usize,
  step: usize,
  rowCount: i32,
  spare: usize,
  stride: i32,
  solved: usize,
): void {
  const channels = channelsFor(rowCount),
    sums = at(spare, channels * stride),
    lengths = at(sums, 2 * stride);
  // Channel 2 is for the lengths, so later rows move up by one. Channels left over repeat the last row.
  for (let channel = 0; channel < channels; channel++) {
    const row = rows + <usize>min(channel - <i32>(channel > 2), rowCount - 1) * step,
      charges = at(spare, channel * stride);
    if (channel != 2) pick(count, live, row, charges);
    set(charges, count, 0);
    for (let k = 0, factors = channel == 2 ? z : charges; k < count; k += LANES)
      storeVec(at(charges, k), times(loadVec(at(z, k)), loadVec(at(factors, k))));
  }
  sumAtRoots(solved, spare, sums, stride);
  for (let k = 0; k < count; k += LANES) storeVec(at(lengths, k), over(splat(1), squareRoot(loadVec(at(lengths, k)))));
  for (let r = 0; r < rowCount; r++, rows += step) {
    const sum = at(sums, (r + <i32>(r > 1)) * stride);
    for (let k = 0; k < count; k++) set(rows, getInteger(live, k), get(lengths, k) * get(sum, k));
  }
}

function permute(n: i32, order: usize, array: usize, spare: usize): void {
  pick(n, order, array, spare);
  scaleVector(n, 1, spare, array);
}

/**
 * Replaces `values`, which ascend before `middle` and from it on, by the ascending eigenvalues of diag(values) + ρ·zzᵀ,
 * for ρ ≥ 0. Multiplies `rowCount` rows, all `step` bytes apart, by its eigenvectors. Spoils z, which may be one
 * of them. Returns false on a failure.
 */
export function addRankOne(
  n: i32,
  middle: i32,
  rho: f64,
  values: usize,
  z: usize,
  rows: usize,
  step: usize,
  rowCount: i32,
  tolerance: f64,
  direct: i32,
  leaf: i32,
  constants: usize,
  work: usize,
): bool {
  const stride = (n + 2) & ~1,
    half = stride >> 1,
    channels = channelsFor(rowCount);
  const poles = work,
    liveZ = at(poles, stride),
    anchors = at(liveZ, stride),
    offsets = at(anchors, stride);
  const order = at(offsets, stride),
    live = at(order, half),
    settled = at(live, half);
  const spare = at(work, VECTORS * stride),
    secular = at(spare, 2 * channels * stride),
    end = rows + <usize>rowCount * step;

  for (let i = 0; i < n; i++) setInteger(live, i, i);
  mergeLists(values, live, middle, live + 4 * <usize>middle, n - middle, order);
  const count = deflate(n, values, z, rho, tolerance, order, live, settled, spare);
  pick(count, live, values, poles);
  pick(count, live, z, liveZ);
  for (let row = rows; row != end; row += step) rotateRow(spare, row);
  if (count > 0) {
    const leaves = countLeaves(count, direct, leaf);
    if (!solveRankOne(count, rho, poles, liveZ, anchors, offsets, rowCount > 0, leaves, channels, constants, secular))
      return false;
    if (rowCount > 0) updateRows(count, live, liveZ, rows, step, rowCount, spare, stride, secular);
    placeRoots(count, live, anchors, offsets, values);
  }
  mergeLists(values, live, count, settled, n - count, order);
  permute(n, order, values, spare);
  for (let row = rows; row != end; row += step) permute(n, order, row, spare);
  return true;
}

/**
 * Merges the solved blocks of rows 0 to `middle` − 1 and `middle` to n − 1, which were torn apart by taking |coupling|
 * from the two diagonal entries next to it. The rows are updated only if `keepRows`. Returns false on a failure.
 */
export function mergeBlocks(
  n: i32,
  middle: i32,
  coupling: f64,
  values: usize,
  first: usize,
  last: usize,
  keepRows: bool,
  tolerance: f64,
  direct: i32,
  leaf: i32,
  constants: usize,
  work: usize,
): bool {
  // T = diag(T₁, T₂) + |coupling|·vvᵀ, and z = Qᵀv is the last row of Q₁ and then ± the first row of Q₂.
  // It lies where the roots' anchors will, which are written only once z is spent.
  const z = at(work, 2 * (n + 2)),
    sign = coupling < 0 ? -1.0 : 1.0;
  for (let i = 0; i < n; i++) {
    set(z, i, i < middle ? get(last, i) : sign * get(first, i));
    set(i < middle ? last : first, i, 0);
  }
  const rho = abs(coupling),
    step = last - first;
  return addRankOne(
    n,
    middle,
    rho,
    values,
    z,
    first,
    step,
    2 * <i32>keepRows,
    tolerance,
    direct,
    leaf,
    constants,
    work,
  );
}
