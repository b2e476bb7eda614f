// Moves numbers into and out of fronts. A front of order `size` is square, and lists the variables of its rows and columns.
import { scaleVector } from '../linear/vector';
import { at, get, getInteger, set, setInteger } from '../shared/memory';

function copyIntegers(count: i32, source: usize, target: usize): void {
  for (let i = 0; i < count; i++) setInteger(target, i, getInteger(source, i));
}

/** Lists `variables` from place `first` on, and records each one's place in `places`. */
export function listVariables(first: i32, size: i32, variables: usize, rows: usize, cols: usize, places: usize): void {
  for (let i = first; i < size; i++) {
    const variable = getInteger(variables, i - first);
    setInteger(rows, i, variable);
    setInteger(cols, i, variable);
    setInteger(places, variable, i);
  }
}

/** Adds entries `first` to `end` − 1 of a real matrix in coordinates to one plane of a front. */
export function addEntries(
  first: i32,
  end: i32,
  row: usize,
  col: usize,
  value: usize,
  places: usize,
  f: usize,
  size: i32,
): void {
  for (let k = first; k < end; k++) {
    const target = getInteger(places, getInteger(col, k)) * size + getInteger(places, getInteger(row, k));
    set(f, target, get(f, target) + get(value, k));
  }
}

/**
 * Saves what is left of a front for its parent: the variables of the rows, those of the columns, and then each plane
 * column by column, without the upper triangle if the front is Hermitian.
 */
export function saveRemainder(
  order: i32,
  f: usize,
  stride: i32,
  plane: usize,
  rows: usize,
  cols: usize,
  target: usize,
): void {
  copyIntegers(order, rows, target);
  copyIntegers(order, cols, target + 4 * order);
  target = at(target, order);
  for (let planes = plane ? 2 : 1; planes > 0; planes--, f += plane) {
    for (let j = 0; j < order; j++) {
      const top = rows == cols ? j : 0;
      scaleVector(order - top, 1, at(f, j * stride + top), target);
      target = at(target, order - top);
    }
  }
}

/** Adds a saved remainder to a front, where its first `delayed` rows and columns take the places from `first` on. */
export function addRemainder(
  order: i32,
  delayed: i32,
  saved: usize,
  first: i32,
  places: usize,
  f: usize,
  size: i32,
  plane: usize,
  rows: usize,
  cols: usize,
): void {
  copyIntegers(delayed, saved, rows + 4 * first);
  copyIntegers(delayed, saved + 4 * order, cols + 4 * first);
  // The saved list of rows turns into their offsets in a column of the front. They ascend, so lower stays lower.
  for (let i = 0; i < order; i++) {
    setInteger(saved, i, 8 * (i < delayed ? first + i : getInteger(places, getInteger(saved, i))));
  }
  const end = saved + 4 * order;
  let source = at(saved, order);
  for (let planes = plane ? 2 : 1; planes > 0; planes--, f += plane) {
    for (let j = 0; j < order; j++) {
      const column = f + <usize>getInteger(saved, j) * <usize>size;
      for (let offset = rows == cols ? saved + 4 * j : saved; offset < end; offset += 4, source += 8) {
        const target = column + load<u32>(offset);
        store<f64>(target, load<f64>(target) + load<f64>(source));
      }
    }
  }
}

/** Saves a panel for the solves: each plane of its `size` × `pivots` entries, and then the variables of its rows. */
export function savePanel(
  size: i32,
  pivots: i32,
  panel: usize,
  stride: i32,
  plane: usize,
  variables: usize,
  target: usize,
): void {
  for (let planes = plane ? 2 : 1; planes > 0; planes--, panel += plane) {
    for (let j = 0; j < pivots; j++, target = at(target, size)) scaleVector(size, 1, at(panel, j * stride), target);
  }
  copyIntegers(size, variables, target);
}
