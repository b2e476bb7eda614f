// One group of general matrices. After its header the workspace holds (n + 1)² bundles each of H and Z, then the values
// and vectors, then the scratch of `findVectors`.
import {
  VEC,
  both,
  either,
  equal,
  keep,
  larger,
  less,
  loadVec,
  plus,
  plusProduct,
  scatter,
  smaller,
  splat,
  storeVec,
  times,
} from 'lanes';
import { BUNDLE, FAULT, HEADER, NO_CONVERGENCE, UNIT, entry, fill, flag } from '../batch/group';
import { loadEntries, normalize } from '../batch/load';
import { UNEVEN } from '../general/balance';
import { at } from '../shared/memory';
import { cell } from './reflect';
import { iterateFrancis, reduceToHessenberg, splitBlocks } from './schur';
import { findVectors } from './vectors';

/** Flags the matrices that balancing would permute or scale, and subnormal ones, and puts zeros in place of all that are flagged. */
function setAsideUneven(work: usize, n: i32, h: usize): void {
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    let total = splat(0);
    let uneven = less(total, total);
    for (let i = 0; i < n; i++) {
      let row = splat(0),
        column = row;
      for (let j = 0; j < n; j++) {
        if (j == i) continue;
        row = plusProduct(row, loadVec(cell(h + g, n, i, j)), loadVec(cell(h + g, n, i, j)));
        column = plusProduct(column, loadVec(cell(h + g, n, j, i)), loadVec(cell(h + g, n, j, i)));
      }
      const own = times(loadVec(cell(h + g, n, i, i)), loadVec(cell(h + g, n, i, i))),
        least = smaller(row, column);
      const apart = less(times(splat(UNEVEN * UNEVEN), plus(own, least)), plus(own, larger(row, column)));
      uneven = either(uneven, either(apart, equal(least, splat(0))));
      total = plus(total, plus(own, row));
    }
    flag(work, g, both(less(splat(0), total), either(uneven, less(total, splat(1)))), NO_CONVERGENCE);
    const sound = equal(loadVec(work + FAULT + g), splat(0));
    for (let x = h + g, end = cell(x, n, n, 0); x < end; x += BUNDLE) storeVec(x, keep(sound, loadVec(x)));
  }
}

/**
 * Entry (i, j) is at i·rowStep + j·colStep of its matrix. Writes what `solveSmall` does, the values and then the vectors,
 * 2n(n + 1) doubles for each matrix. Those whose fault is not 0 have to be solved in another way.
 */
export function solveGeneralGroup(
  work: usize,
  n: i32,
  source: usize,
  rowStep: i32,
  colStep: i32,
  vectors: bool,
  target: usize,
): void {
  const size = (n + 1) * (n + 1),
    h = work + HEADER;
  const z = vectors ? entry(h, size) : 0,
    values = entry(h, 2 * size);
  fill(work + FAULT, 1, 0);
  fill(h - BUNDLE, 2 * size + 1, 0);
  for (let i = 0; i < n; i++) loadEntries(work, at(source, i * rowStep), n * n, colStep, n, cell(h, n, i, 0));
  normalize(work, h, n * (n + 1));
  setAsideUneven(work, n, h);
  for (let i = 0; vectors && i < n; i++) fill(cell(z, n, i, i), 1, 1);
  reduceToHessenberg(work, n, h, z);
  iterateFrancis(work, n, h, z);
  splitBlocks(work, n, h, z, values, entry(values, n));
  if (vectors) findVectors(n, h, z, values, entry(values, 2 * n));
  const length = 2 * n * (n + 1),
    count = vectors ? length : 2 * n;
  for (let g: usize = 0; g < BUNDLE; g += VEC) {
    for (let k = 0; k < count; k++) {
      const x = loadVec(entry(values, k) + g);
      scatter(
        at(target + g * length, k),
        at(0, length),
        plus(k < 2 * n ? times(x, loadVec(work + UNIT + g)) : x, splat(0)),
      );
    }
  }
}
