// The matrix product. Both operands are packed into slivers that the tile loop reads straight through.
import { LANES, VEC, Vec, loadSplat, loadVec, plusProduct, splat, storeVec } from 'lanes';
import { at, get, set } from '../shared/memory';

// Three vectors by three columns: nine sums, three vectors of A and one of B fill the sixteen registers of x64.
const TILE_ROWS: i32 = 3 * LANES;
const TILE_COLUMNS: i32 = 3;

export function tileRows(): i32 {
  return TILE_ROWS;
}

export function tileColumns(): i32 {
  return TILE_COLUMNS;
}

/** Packs slivers of `width` lines, the last one filled up with zeros. Entry k of line i is source[i·across + k·along]. */
@inline
function pack(width: i32, lines: i32, depth: i32, source: usize, across: i32, along: i32, packed: usize): void {
  const step = (<usize>across) << 3;
  for (let first = 0; first < lines; first += width) {
    let from = at(source, first * across);
    const present = lines - first;
    for (let k = 0; k < depth; k++) {
      if (present < width) {
        for (let i = 0; i < width; i++) set(packed, i, i < present ? get(from, i * across) : 0);
      } else {
        set(packed, 0, load<f64>(from));
        set(packed, 1, load<f64>(from + step));
        set(packed, 2, load<f64>(from + 2 * step));
        if (width > 3) {
          set(packed, 3, load<f64>(from + 3 * step));
          set(packed, 4, load<f64>(from + 4 * step));
          set(packed, 5, load<f64>(from + 5 * step));
        }
      }
      from = at(from, along);
      packed = at(packed, width);
    }
  }
}

export function packLeft(rows: i32, depth: i32, a: usize, rowStep: i32, depthStep: i32, packed: usize): void {
  pack(TILE_ROWS, rows, depth, a, rowStep, depthStep, packed);
}

export function packRight(cols: i32, depth: i32, b: usize, columnStep: i32, depthStep: i32, packed: usize): void {
  pack(TILE_COLUMNS, cols, depth, b, columnStep, depthStep, packed);
}


@inline
function addColumn(c: usize, factor: Vec, top: Vec, middle: Vec, bottom: Vec): void {
  storeVec(c, plusProduct(loadVec(c), factor, top));
  storeVec(c + VEC, plusProduct(loadVec(c + VEC), factor, middle));
  storeVec(c + 2 * VEC, plusProduct(loadVec(c + 2 * VEC), factor, bottom));
}

/** One whole tile of C += α·A·B. */
function multiplyTile(depth: i32, alpha: f64, a: usize, b: usize, c: usize, stride: i32): void {
  let c00 = splat(0),
    c10 = c00,
    c20 = c00,
    c01 = c00,
    c11 = c00,
    c21 = c00,
    c02 = c00,
    c12 = c00,
    c22 = c00;
  const end = at(b, depth * TILE_COLUMNS);
  do {
    const a0 = loadVec(a),
      a1 = loadVec(a + VEC),
      a2 = loadVec(a + 2 * VEC);
    const b0 = loadSplat(b);
    c00 = plusProduct(c00, a0, b0);
    c10 = plusProduct(c10, a1, b0);
    c20 = plusProduct(c20, a2, b0);
    const b1 = loadSplat(b + 8);
    c01 = plusProduct(c01, a0, b1);
    c11 = plusProduct(c11, a1, b1);
    c21 = plusProduct(c21, a2, b1);
    const b2 = loadSplat(b + 16);
    c02 = plusProduct(c02, a0, b2);
    c12 = plusProduct(c12, a1, b2);
    c22 = plusProduct(c22, a2, b2);
    a += 3 * VEC;
    b += 24;
  } while (b != end);
  const factor = splat(alpha);
  addColumn(c, factor, c00, c10, c20);
  addColumn(at(c, stride), factor, c01, c11, c21);
  addColumn(at(c, 2 * stride), factor, c02, c12, c22);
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
