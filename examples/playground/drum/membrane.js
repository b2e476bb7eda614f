// −∇²u = λu inside an outline, with u = 0 on it, by finite differences on a square grid.
import { sparse } from 'eigensolve';
import { pathOf } from './outlines.js';

/** The cells along a side of the unit square. */
export const GRID = 72;

/** The cells whose centres lie inside, each as GRID·y + x. The outermost ring is left out, so that none wraps round. */
export function cellsInside(outline) {
  const context = document.createElement('canvas').getContext('2d');
  const path = pathOf(outline, GRID);
  const cells = [];
  for (let y = 1; y < GRID - 1; y++) {
    for (let x = 1; x < GRID - 1; x++) if (context.isPointInPath(path, x + 0.5, y + 0.5)) cells.push(GRID * y + x);
  }
  return cells;
}

const STENCIL = [0, -1, 1, -GRID, GRID];

/** The five-point Laplacian, with a row for each cell. */
export function laplacian(cells) {
  const rowOf = new Map(cells.map((cell, i) => [cell, i]));
  const [row, col, value] = [[], [], []];
  for (const [cell, i] of rowOf) {
    for (const step of STENCIL.filter((offset) => rowOf.has(cell + offset))) {
      row.push(i);
      col.push(rowOf.get(cell + step));
      value.push(step === 0 ? 4 : -1);
    }
  }
  return sparse(cells.length, cells.length, { row, col, value });
}
