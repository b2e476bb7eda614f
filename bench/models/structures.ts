// Finite element models of steel structures: the stiffness `a` and the mass `b`.
import type { SparseMatrix } from 'eigensolve';
import { productOf, range } from './numbers.js';
import { assemble } from './sparse.js';

interface Structure {
  a: SparseMatrix;
  b: SparseMatrix;
}

/** An unknown below 0 is held fixed. */
interface Element {
  unknowns: number[];
  stiffness: number[][];
  mass: number[][];
}

function assembleElements(n: number, elements: Element[]): Structure {
  const sumOf = (part: 'stiffness' | 'mass') =>
    assemble(n, n, (add) => {
      for (const { unknowns, [part]: entries } of elements) {
        for (const [i, row] of unknowns.entries())
          for (const [j, col] of unknowns.entries())
            if (row >= 0 && col >= 0 && entries[i][j]) add(row, col, entries[i][j]);
      }
    });
  return { a: sumOf('stiffness'), b: sumOf('mass') };
}

const table = (n: number, entry: (i: number, j: number) => number) =>
  range(n).map((i) => range(n).map((j) => entry(i, j)));
const sum = (numbers: number[]) => numbers.reduce((total, x) => total + x, 0);
const bit = (corner: number, axis: number) => (corner >> axis) & 1;

/** A square in plane strain, or a cube, of side 1 cm with linear shape functions, in SI units. */
function brick(dimensions: number): Omit<Element, 'unknowns'> {
  const [side, young, poisson, density] = [0.01, 2.1e11, 0.3, 7850];
  const [lambda, mu] = [(young * poisson) / (1 + poisson) / (1 - 2 * poisson), young / 2 / (1 + poisson)];
  const axes = range(dimensions);
  /** The integral of the product of the shape functions of corners p and q, differentiated along axes i and j. */
  const integral = (p: number, q: number, i = -1, j = -1) =>
    productOf(
      axes.map((axis) => {
        const [slopeP, slopeQ] = [p, q].map((corner) => 2 * bit(corner, axis) - 1);
        if (axis === i) return axis === j ? (slopeP * slopeQ) / side : slopeP / 2;
        return axis === j ? slopeQ / 2 : side / (slopeP === slopeQ ? 3 : 6);
      }),
    );
  const byCorners = (entry: (p: number, q: number, i: number, j: number) => number) =>
    table(dimensions << dimensions, (row, col) =>
      entry(Math.floor(row / dimensions), Math.floor(col / dimensions), row % dimensions, col % dimensions),
    );
  return {
    stiffness: byCorners((p, q, i, j) => {
      const gradients = i === j ? sum(axes.map((axis) => integral(p, q, axis, axis))) : 0;
      return lambda * integral(p, q, i, j) + mu * (integral(p, q, j, i) + gradients);
    }),
    mass: byCorners((p, q, i, j) => (i === j ? density * integral(p, q) : 0)),
  };
}

/** A plate or a solid with so many cells along each axis, clamped at the start of the first. */
export function cantilever(cells: number[]): Structure {
  const axes = range(cells.length);
  const matrices = brick(cells.length);
  // The clamped layer of nodes gets the negative numbers.
  const strides = axes.map((axis) => productOf(cells.slice(axis + 1).map((count) => count + 1)));
  const elements = range(productOf(cells)).map((cell) => {
    const origin = axes.map((axis) => Math.floor(cell / productOf(cells.slice(0, axis))) % cells[axis]);
    const nodeAt = (corner: number) =>
      sum(axes.map((axis) => (origin[axis] + bit(corner, axis)) * strides[axis])) - strides[0];
    const nodes = range(1 << cells.length).map(nodeAt);
    return { ...matrices, unknowns: nodes.flatMap((node) => axes.map((axis) => node * cells.length + axis)) };
  });
  return assembleElements(cells.length * cells[0] * strides[0], elements);
}

const BENDING_STIFFNESS = [12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4];
const BENDING_MASS = [156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4];

/** The stretching and the bending of an Euler beam between nodes p and q, each with x, y and an angle. */
function beam(p: number, q: number, length: number, upright: boolean): Element[] {
  const [axial, flexural, density] = [2.1e5 * 5e3, 2.1e5 * 8e7, 39.25e-6];
  const [along, across, sign] = upright ? [1, 0, -1] : [0, 1, 1];
  const bending = (pattern: number[], factor: number) =>
    table(4, (i, j) => factor * pattern[4 * i + j] * ((i % 2 ? length : sign) * (j % 2 ? length : sign)));
  return [
    {
      unknowns: [3 * p + along, 3 * q + along],
      stiffness: table(2, (i, j) => ((i === j ? 1 : -1) * axial) / length),
      mass: table(2, (i, j) => ((i === j ? 2 : 1) * density * length) / 6),
    },
    {
      unknowns: [3 * p + across, 3 * p + 2, 3 * q + across, 3 * q + 2],
      stiffness: bending(BENDING_STIFFNESS, flexural / length ** 3),
      mass: bending(BENDING_MASS, (density * length) / 420),
    },
  ];
}

/** A plane frame with five elements a member. Its units are N, mm and tonnes, so its rows differ widely in size. */
export function frame(bays: number, storeys: number): Structure {
  const [cuts, width] = [5, bays + 1];
  const elements: Element[] = [];
  let nodes = width * storeys;
  const addMember = (start: number, end: number, length: number, upright: boolean) => {
    const chain = [start, ...range(cuts - 1).map(() => nodes++), end];
    for (let k = 0; k < cuts; k++) elements.push(...beam(chain[k], chain[k + 1], length / cuts, upright));
  };
  // The joints on the ground get the negative numbers.
  for (let joint = 0; joint < width * storeys; joint++) {
    addMember(joint - width, joint, 3000, true);
    if (joint % width > 0) addMember(joint - 1, joint, 5000, false);
  }
  return assembleElements(3 * nodes, elements);
}
