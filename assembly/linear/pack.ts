// Packs an operand of the matrix product into slivers, which the tile loop reads straight through.
import { LANES, VEC, gather, loadVec, storeVec } from 'lanes';
import { at, get, set } from '../shared/memory';

// Two vectors by four columns. V8 loads a step's operands before it multiplies, so eight sums, six operands and one
// product take the fifteen registers that it has on x64; a larger tile spills and runs at two thirds of the speed.
export const TILE_ROWS: i32 = 2 * LANES;
export const TILE_COLUMNS: i32 = 4;

/** Steps of the depth that are packed together, so that reads and writes both use whole cache lines. */
const RUN: i32 = 8;


@inline
function packAdjacent(width: i32, whole: i32, depth: i32, source: usize, along: i32, packed: usize): void {
  for (let start = 0; start < depth; start += RUN) {
    const run = min(RUN, depth - start);
    for (let first = 0; first < whole; first += width) {
      let from = at(source, start * along + first);
      let to = at(packed, first * depth + start * width);
      for (const end = at(to, run * width); to != end; to = at(to, width)) {
        storeVec(to, loadVec(from));
        storeVec(to + VEC, loadVec(from + VEC));
        if (width > 2 * LANES) {
          storeVec(to + 2 * VEC, loadVec(from + 2 * VEC));
          storeVec(to + 3 * VEC, loadVec(from + 3 * VEC));
        }
        from = at(from, along);
      }
    }
  }
}


@inline
function packApart(width: i32, whole: i32, depth: i32, source: usize, across: i32, along: i32, packed: usize): void {
  const step = (<usize>across) << 3;
  const jump = step * LANES;
  for (let first = 0; first < whole; first += width) {
    let from = at(source, first * across);
    for (const end = at(packed, depth * width); packed != end; packed = at(packed, width)) {
      storeVec(packed, gather(from, step));
      storeVec(packed + VEC, gather(from + jump, step));
      if (width > 2 * LANES) {
        storeVec(packed + 2 * VEC, gather(from + 2 * jump, step));
        storeVec(packed + 3 * VEC, gather(from + 3 * jump, step));
      }
      from = at(from, along);
    }
  }
}

/** Slivers of `width` lines, the last one filled up with zeros. Entry k of line i is source[i·across + k·along]. */
@inline
function pack(width: i32, lines: i32, depth: i32, source: usize, across: i32, along: i32, packed: usize): void {
  const whole = lines & -width;
  if (across == 1) packAdjacent(width, whole, depth, source, along, packed);
  else packApart(width, whole, depth, source, across, along, packed);
  if (whole == lines) return;
  for (let i = whole; i < whole + width; i++) {
    const to = at(packed, whole * depth + i - whole);
    for (let k = 0; k < depth; k++) set(to, k * width, i < lines ? get(source, i * across + k * along) : 0);
  }
}

export function packLeft(rows: i32, depth: i32, a: usize, rowStep: i32, depthStep: i32, packed: usize): void {
  pack(TILE_ROWS, rows, depth, a, rowStep, depthStep, packed);
}

export function packRight(cols: i32, depth: i32, b: usize, columnStep: i32, depthStep: i32, packed: usize): void {
  if (TILE_COLUMNS == TILE_ROWS) packLeft(cols, depth, b, columnStep, depthStep, packed);
  else pack(TILE_COLUMNS, cols, depth, b, columnStep, depthStep, packed);
}
