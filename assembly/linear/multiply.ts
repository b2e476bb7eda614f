// The matrix product of packed operands.
import { VEC, Vec, loadSplat, loadVec, plusProduct, splat, storeVec } from 'lanes';
import { at, get, set } from '../shared/memory';
import { TILE_COLUMNS, TILE_ROWS } from './pack';


@inline
function addColumn(c: usize, factor: Vec, top: Vec, bottom: Vec): void {
  storeVec(c, plusProduct(loadVec(c), factor, top));
  storeVec(c + VEC, plusProduct(loadVec(c + VEC), factor, bottom));
}

/**
 * One whole tile of C += α·A·B, four steps to a turn of the loop. The exits between the steps also keep V8 from
 * hoisting the next step's loads, for which it has no registers.
 */
function multiplyTile(depth: i32, alpha: f64, a: usize, b: usize, c: usize, stride: i32): void {
  // prettier-ignore
  let t0 = splat(0), t1 = t0, t2 = t0, t3 = t0, b0 = t0, b1 = t0, b2 = t0, b3 = t0;
  let top: Vec, bottom: Vec, x: Vec;
  do {
    top = loadVec(a);
    bottom = loadVec(a + VEC);
    x = loadSplat(b);
    t0 = plusProduct(t0, top, x);
    b0 = plusProduct(b0, bottom, x);
    x = loadSplat(b + 8);
    t1 = plusProduct(t1, top, x);
    b1 = plusProduct(b1, bottom, x);
    x = loadSplat(b + 16);
    t2 = plusProduct(t2, top, x);
    b2 = plusProduct(b2, bottom, x);
    x = loadSplat(b + 24);
    t3 = plusProduct(t3, top, x);
    b3 = plusProduct(b3, bottom, x);
    if (depth == 1) break;
    top = loadVec(a + 2 * VEC);
    bottom = loadVec(a + 3 * VEC);
    x = loadSplat(b + 32);
    t0 = plusProduct(t0, top, x);
    b0 = plusProduct(b0, bottom, x);
    x = loadSplat(b + 40);
    t1 = plusProduct(t1, top, x);
    b1 = plusProduct(b1, bottom, x);
    x = loadSplat(b + 48);
    t2 = plusProduct(t2, top, x);
    b2 = plusProduct(b2, bottom, x);
    x = loadSplat(b + 56);
    t3 = plusProduct(t3, top, x);
    b3 = plusProduct(b3, bottom, x);
    if (depth == 2) break;
    top = loadVec(a + 4 * VEC);
    bottom = loadVec(a + 5 * VEC);
    x = loadSplat(b + 64);
    t0 = plusProduct(t0, top, x);
    b0 = plusProduct(b0, bottom, x);
    x = loadSplat(b + 72);
    t1 = plusProduct(t1, top, x);
    b1 = plusProduct(b1, bottom, x);
    x = loadSplat(b + 80);
    t2 = plusProduct(t2, top, x);
    b2 = plusProduct(b2, bottom, x);
    x = loadSplat(b + 88);
    t3 = plusProduct(t3, top, x);
    b3 = plusProduct(b3, bottom, x);
    if (depth == 3) break;
    top = loadVec(a + 6 * VEC);
    bottom = loadVec(a + 7 * VEC);
    x = loadSplat(b + 96);
    t0 = plusProduct(t0, top, x);
    b0 = plusProduct(b0, bottom, x);
    x = loadSplat(b + 104);
    t1 = plusProduct(t1, top, x);
    b1 = plusProduct(b1, bottom, x);
    x = loadSplat(b + 112);
    t2 = plusProduct(t2, top, x);
    b2 = plusProduct(b2, bottom, x);
    x = loadSplat(b + 120);
    t3 = plusProduct(t3, top, x);
    b3 = plusProduct(b3, bottom, x);
    a += 8 * VEC;
    b += 128;
    depth -= 4;
  } while (depth);
  const factor = splat(alpha);
  addColumn(c, factor, t0, b0);
  addColumn(at(c, stride), factor, t1, b1);
  addColumn(at(c, 2 * stride), factor, t2, b2);
  addColumn(at(c, 3 * stride), factor, t3, b3);
}

/**
 * C += α·A·B for packed A and B, depth ≥ 1, in the entries with j − i ≤ `reach`. `spare` holds one tile, for those
 * that stick out of that region.
 */
export function multiplyPacked(
  rows: i32,
  cols: i32,
  depth: i32,
  alpha: f64,
  a: usize,
  b: usize,
  c: usize,
  stride: i32,
  reach: i32,
  spare: usize,
): void {
  for (let j = 0; j < cols; j += TILE_COLUMNS) {
    const width = min(TILE_COLUMNS, cols - j);
    for (let i = 0; i < rows; i += TILE_ROWS) {
      const height = min(TILE_ROWS, rows - i);
      const tile = at(c, j * stride + i);
      const overhang = j - i - reach;
      if (overhang >= height) continue;
      if (height == TILE_ROWS && width == TILE_COLUMNS && overhang + TILE_COLUMNS <= 1) {
        multiplyTile(depth, alpha, at(a, i * depth), at(b, j * depth), tile, stride);
        continue;
      }
      for (let k = 0; k < TILE_ROWS * TILE_COLUMNS; k++) set(spare, k, 0);
      multiplyTile(depth, alpha, at(a, i * depth), at(b, j * depth), spare, TILE_ROWS);
      for (let q = 0; q < width; q++) {
        for (let p = max(0, overhang + q); p < height; p++)
          set(tile, q * stride + p, get(tile, q * stride + p) + get(spare, q * TILE_ROWS + p));
      }
    }
  }
}
