import { sparse } from 'eigensolve';
import { conjugate, product, toComplexArray } from '../../src/core/complex.js';
import { allocateBlock, readColumn, writeColumn } from '../../src/linear/block.js';
import { toSparse } from '../../src/matrix/convert.js';
import { checkMatrix } from '../../src/matrix/read.js';
import { forEachNonzero } from '../../src/matrix/structure.js';

import * as ref from '../support/reference.js';

export const asSparse = (a) => toSparse(checkMatrix(ref.toMatrix(a)));

/** A reference matrix with about this share of its entries not zero. */
export function randomSparse(rows, cols, density, random, complex) {
  const a = ref.randomMatrix(rows, cols, random, complex);
  for (let k = 0; k < rows * cols; k++) {
    if (Math.abs(random()) < density) continue;
    a.re[k] = 0;
    if (a.im) a.im[k] = 0;
  }
  return a;
}

/** A real sparse matrix whose entries `fill` hands to `add(i, j, value)`. */
export function assemble(n, fill) {
  const [row, col, value] = [[], [], []];
  fill((i, j, x) => (row.push(i), col.push(j), value.push(x)));
  return checkMatrix(sparse(n, n, { row, col, value }));
}

/** The matrix of a graph: `degreeWeight` times the degrees, plus `diagonal`, minus the weighted edges. */
export const graphMatrix = (n, edges, degreeWeight, diagonal = 0) =>
  assemble(n, (add) => {
    for (let i = 0; i < n; i++) add(i, i, diagonal);
    for (const [i, j, weight = 1] of edges) {
      add(i, j, -weight);
      add(j, i, -weight);
      add(i, i, degreeWeight * weight);
      add(j, j, degreeWeight * weight);
    }
  });

export function gridEdges(side, dimensions) {
  const edges = [];
  for (let i = 0; i < side ** dimensions; i++) {
    for (let d = 0, step = 1; d < dimensions; d++, step *= side) {
      if (Math.floor(i / step) % side > 0) edges.push([i, i - step]);
    }
  }
  return edges;
}

/**
 * ‖(A − σB)x − y‖ / (ε·((‖A‖ + |σ|‖B‖)·‖x‖ + ‖y‖)) in the maximum norm, for a solve with a random y.
 * A and B are checked sparse matrices, and the residual is formed here, entry by entry.
 */
export function solveRatio(
  factors,
  a,
  b,
  shift,
  adjoint = false,
  complex = a.complex || !!b?.complex || shift.im !== 0,
) {
  const n = a.rows;
  const random = ref.seededRandom(n);
  const y = {
    re: Float64Array.from({ length: n }, random),
    im: Float64Array.from({ length: n }, () => complex * random()),
  };
  const block = allocateBlock(n, 1, complex);
  writeColumn(block, 0, y);
  factors.solve(block, adjoint);
  const x = toComplexArray(readColumn(block, 0));
  const size = ({ re, im }) => re.reduce((most, value, i) => Math.max(most, Math.hypot(value, im[i])), 0);
  const given = size(y);
  const sums = new Float64Array(n);
  const subtract = (factor) => (row, col, re, im) => {
    const term = product(factor, { re, im });
    const [i, j, entry] = adjoint ? [col, row, conjugate(term)] : [row, col, term];
    const value = product(entry, { re: x.re[j], im: x.im[j] });
    y.re[i] -= value.re;
    y.im[i] -= value.im;
    sums[i] += Math.hypot(entry.re, entry.im);
  };
  forEachNonzero(a, subtract({ re: 1, im: 0 }));
  const identity = () => assemble(n, (add) => sums.forEach((_, i) => add(i, i, 1)));
  forEachNonzero(b ?? identity(), subtract({ re: -shift.re, im: -shift.im }));
  const norm = sums.reduce((most, sum) => Math.max(most, sum), 0) || 1;
  return n && size(y) / (norm * size(x) + given) / Number.EPSILON;
}
