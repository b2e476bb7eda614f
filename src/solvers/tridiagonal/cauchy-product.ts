// The product of a block with the Cauchy matrix 1/(pᵢ − λⱼ) of a secular equation. Near terms are matrix products and
// far ones go through the multipole tree, so a row costs O(count) instead of O(count²).
import {
  describeBox,
  fillCauchy,
  fillChildInterpolation,
  fillFarField,
  fillInterpolation,
  leafCount,
} from '#kernels/tridiagonal';
import { type Block, adjoint, allocateBlock, blockAt, part, scaleBlock, zeroBlock } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { allocateIntegers, copyIn, doubles, integers } from '../../runtime/arrays.js';
import { type Pointer, allocate, scoped } from '../../runtime/memory.js';
import { ORDER } from './chebyshev.js';
import type { SecularSolution } from './secular.js';

/** Receives the columns of the product that belong to roots `firstRoot` on. */
export type Sink = (firstRoot: number, columns: Block) => void;

interface Box {
  /** Its roots, and its columns of the input. */
  begin: number;
  end: number;
  firstColumn: number;
  endColumn: number;
  far: number[];
  near: number[];
}

interface CauchyProduct {
  secular: SecularSolution;
  input: Block;
  /** The pole of each column of the input. */
  sources: Pointer;
  /** By number, from 1; the second half are the leaves. */
  boxes: Box[];
}

/** Roots per matrix product where all terms are near. */
const PANEL = 120;

const even = (count: number): number => count + (count & 1);

function readBoxes({ count, work }: SecularSolution, present: number[]): Box[] {
  const total = 2 * leafCount(work);
  const description = allocateIntegers(4 + total);
  const before = new Int32Array(count + 2);
  for (const pole of present) before[pole + 1] = 1;
  for (let i = 0; i <= count; i++) before[i + 1] += before[i];
  return Array.from({ length: total }, (_, b) => {
    describeBox(work, Math.max(b, 1), description);
    const [begin, end, farCount, nearCount] = integers(description, 4);
    const lists = Array.from(integers(description + 16, farCount + nearCount));
    return {
      begin,
      end,
      firstColumn: before[begin],
      endColumn: before[end],
      far: lists.slice(0, farCount),
      near: lists.slice(farCount),
    };
  });
}

/** Adds the terms of the boxes near `box` to the columns of the roots from `begin` on. */
function addNear({ secular, input, sources, boxes }: CauchyProduct, box: Box, begin: number, sums: Block): void {
  for (let k = 0; k < box.near.length; k++) {
    const { firstColumn } = boxes[box.near[k]];
    while (box.near[k + 1] === box.near[k] + 1) k++;
    const depth = boxes[box.near[k]].endColumn - firstColumn;
    scoped(() => {
      const cauchy = blockAt(allocate(even(depth) * sums.cols), 0, depth, sums.cols, even(depth));
      fillCauchy(
        even(depth),
        sources + 8 * firstColumn,
        sums.cols,
        secular.anchors + 8 * begin,
        secular.offsets + 8 * begin,
        cauchy.re,
      );
      multiply(sums, part(input, 0, firstColumn, input.rows, depth), cauchy, 1, 1);
    });
  }
}

/** The Lagrange polynomials of box b at `count` points, allocated. */
function interpolation(work: Pointer, b: number, count: number, anchors: Pointer, offsets: Pointer): Block {
  const matrix = blockAt(allocate(even(count) * ORDER), 0, count, ORDER, even(count));
  fillInterpolation(work, b, even(count), anchors, offsets, matrix.re);
  return matrix;
}

/** The ORDER columns of box b, or those of it and the next. */
const ofBox = (block: Block, b: number, boxCount = 1): Block => part(block, 0, b * ORDER, block.rows, boxCount * ORDER);

/** Allocates, for every box, the field of all that is not near it, at its nodes. */
function farFields({ secular: { work }, input, sources, boxes }: CauchyProduct): Block {
  const leaves = boxes.length / 2;
  const fields = zeroBlock(input.rows, boxes.length * ORDER, false);
  scoped(() => {
    const charges = allocateBlock(input.rows, boxes.length * ORDER, false);
    const toChildren = allocateBlock(2 * ORDER, ORDER, false);
    const across = allocateBlock(ORDER, ORDER, false);
    for (let b = boxes.length - 1; b >= leaves; b--) {
      const { firstColumn, endColumn } = boxes[b];
      const columns = part(input, 0, firstColumn, input.rows, endColumn - firstColumn);
      scoped(() =>
        multiply(ofBox(charges, b), columns, interpolation(work, b, columns.cols, sources + 8 * firstColumn, 0)),
      );
    }
    for (let b = leaves - 1; b > 1; b--) {
      fillChildInterpolation(work, b, toChildren.re);
      multiply(ofBox(charges, b), ofBox(charges, 2 * b, 2), toChildren);
    }
    for (let b = 2; b < boxes.length; b++) {
      for (const source of boxes[b].far) {
        fillFarField(work, source, b, across.re);
        multiply(ofBox(fields, b), ofBox(charges, source), across, 1, 1);
      }
      if (b >= leaves) continue;
      fillChildInterpolation(work, b, toChildren.re);
      multiply(ofBox(fields, 2 * b, 2), ofBox(fields, b), adjoint(toChildren));
    }
  });
  return fields;
}

/** Hands `sink` the sums Σₖ input[:, k] / (poles[present[k]] − λⱼ) for every root j. `present` ascends. */
export function multiplyByCauchy(secular: SecularSolution, input: Block, present: number[], sink: Sink): void {
  const { count, anchors, offsets, work } = secular;
  scoped(() => {
    const poles = doubles(secular.poles, count);
    const sources = copyIn(
      present.map((i) => poles[i]),
      1,
    );
    const job = { secular, input, sources, boxes: readBoxes(secular, present) };
    const leaves = job.boxes.length / 2;
    let done = 0;
    if (leaves > 1) {
      const fields = farFields(job);
      for (let b = leaves; b < 2 * leaves; b++) {
        const { begin, end } = job.boxes[b];
        // The last root lies in no box.
        done = Math.min(end, count - 1);
        scoped(() => {
          const sums = allocateBlock(input.rows, done - begin, false);
          multiply(
            sums,
            ofBox(fields, b),
            adjoint(interpolation(work, b, sums.cols, anchors + 8 * begin, offsets + 8 * begin)),
          );
          addNear(job, job.boxes[b], begin, sums);
          sink(begin, sums);
        });
      }
    }
    const panel = allocateBlock(input.rows, Math.min(PANEL, count - done), false);
    for (; done < count; done += PANEL) {
      const sums = part(panel, 0, 0, input.rows, Math.min(PANEL, count - done));
      scaleBlock(sums, 0);
      addNear(job, job.boxes[1], done, sums);
      sink(done, sums);
    }
  });
}
