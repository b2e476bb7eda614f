// The steps of the multipole method written out as small matrices, so that matrix products can apply them to many
// sets of charges at once. `work` is that of a solved rank-one problem. Matrices go by columns.
import { LANES, loadSplat, loadVec, minus, over, splat, storeVec } from 'lanes';
import { addMatrixVector } from '../linear/matrix-vector';
import { at, getInteger, setInteger } from '../shared/memory';
import { clear, placeNodes, tableOf, tabulateChildren, tabulatePoints, transformOf } from './multipole';
import { Secular } from './secular';
import { ORDER, Tree, boxAt } from './tree';


@inline
function treeOf(work: usize): Tree {
  return changetype<Secular>(work).tree;
}

export function leafCount(work: usize): i32 {
  return treeOf(work).leaves;
}

/** Writes the integers begin, end, the number of far boxes and of near ones, and then those boxes. */
export function describeBox(work: usize, b: i32, description: usize): void {
  const tree = treeOf(work),
    box = boxAt(tree, b);
  setInteger(description, 0, box.begin);
  setInteger(description, 1, box.end);
  setInteger(description, 2, box.farEnd - box.farStart);
  setInteger(description, 3, box.nearEnd - box.nearStart);
  let next = 4;
  for (let k = box.farStart; k < box.farEnd; k++) setInteger(description, next++, getInteger(tree.far, k));
  for (let k = box.nearStart; k < box.nearEnd; k++) setInteger(description, next++, getInteger(tree.near, k));
}

/** Entry (i, j) is 1/((sources[i] − anchors[j]) − offsets[j]). `rows` is even. */
export function fillCauchy(rows: i32, sources: usize, cols: i32, anchors: usize, offsets: usize, matrix: usize): void {
  for (let j = 0; j < cols; j++) {
    const anchor = loadSplat(at(anchors, j)),
      offset = loadSplat(at(offsets, j)),
      column = at(matrix, j * rows);
    for (let i = 0; i < rows; i += LANES) {
      storeVec(at(column, i), over(splat(1), minus(minus(loadVec(at(sources, i)), anchor), offset)));
    }
  }
}

/** Turns the table of Chebyshev polynomials into that of the Lagrange polynomials of the nodes. */
function toLagrange(tree: Tree, rows: i32, matrix: usize): void {
  clear(rows * ORDER, matrix);
  for (let node = 0; node < ORDER; node++) {
    addMatrixVector(
      rows,
      ORDER,
      1,
      tableOf(tree),
      rows,
      at(transformOf(tree), node * ORDER),
      1,
      at(matrix, node * rows),
    );
  }
}

/** Entry (i, a) is the Lagrange polynomial of node a of box b at anchors[i] + offsets[i]. `rows` is even. */
export function fillInterpolation(work: usize, b: i32, rows: i32, anchors: usize, offsets: usize, matrix: usize): void {
  const tree = treeOf(work);
  tabulatePoints(boxAt(tree, b), rows, anchors, offsets, ORDER, tableOf(tree));
  toLagrange(tree, rows, matrix);
}

/** The same at the nodes of the two children of box b. */
export function fillChildInterpolation(work: usize, b: i32, matrix: usize): void {
  tabulateChildren(treeOf(work), b);
  toLagrange(treeOf(work), 2 * ORDER, matrix);
}

/** Entry (i, j) is 1/(node i of the source − node j of the target). */
export function fillFarField(work: usize, source: i32, target: i32, matrix: usize): void {
  const tree = treeOf(work),
    sources = tree.scratch,
    targets = at(sources, ORDER),
    zeros = at(targets, ORDER);
  const origin = boxAt(tree, target).low;
  placeNodes(tree, boxAt(tree, source), origin, sources);
  placeNodes(tree, boxAt(tree, target), origin, targets);
  clear(ORDER, zeros);
  fillCauchy(ORDER, sources, ORDER, targets, zeros, matrix);
}
