// Solves with a triangular block. Halving it turns nearly all the work into matrix products.
import { substitute, substituteComplex } from '#kernels/linear';
import { type Adjoint, type Block, adjoint, part } from './block.js';
import { multiply } from './multiply.js';

/** The part of a square block that is read. A unit triangle has ones in place of its stored diagonal. */
export type Triangle = 'lower' | 'upper' | 'unit-lower';

/** Triangles up to this order are solved by substitution. */
const LEAF = 12;

interface System {
  left: boolean;
  flip: boolean;
  /** Whether the first unknown is found first. */
  forward: boolean;
  unit: boolean;
}

function solveLeaf(x: Block, t: Block, { left, flip, forward, unit }: System): void {
  const n = t.rows;
  const direction = forward ? 1 : -1;
  const [down, right] = left === flip ? [direction * t.stride, direction] : [direction, direction * t.stride];
  const [count, step, across] = left ? [x.cols, 1, x.stride] : [x.rows, x.stride, 1];
  const corner = forward ? 0 : 8 * (n - 1) * (t.stride + 1);
  const start = forward ? 0 : 8 * (n - 1) * step;
  const along = direction * step;
  if (t.im) {
    const [re, im] = [x.re + start, x.im + start];
    substituteComplex(n, t.re + corner, t.im + corner, flip ? -1 : 1, down, right, unit, count, re, im, along, across);
    return;
  }
  substitute(n, t.re + corner, down, right, unit, count, x.re + start, along, across);
  if (x.im) substitute(n, t.re + corner, down, right, unit, count, x.im + start, along, across);
}

function solveByHalves(x: Block, t: Block, system: System): void {
  const n = t.rows;
  if (n <= LEAF) return solveLeaf(x, t, system);
  const { left, flip, forward } = system;
  const half = LEAF * Math.ceil(n / (2 * LEAF));
  const [top, bottom] = [part(t, 0, 0, half, half), part(t, half, half)];
  const [head, tail] = left ? [part(x, 0, 0, half), part(x, half, 0)] : [part(x, 0, 0, x.rows, half), part(x, 0, half)];
  const [known, unknown] = forward ? [head, tail] : [tail, head];
  const stored = (forward === left) !== flip ? part(t, half, 0, n - half, half) : part(t, 0, half, half);
  const coupling = flip ? adjoint(stored) : stored;
  solveByHalves(known, forward ? top : bottom, system);
  if (left) multiply(unknown, coupling, known, -1, 1);
  else multiply(unknown, known, coupling, -1, 1);
  solveByHalves(unknown, forward ? bottom : top, system);
}

/**
 * X ← T⁻¹·X or X·T⁻¹, where T is a `triangle` of a block, or the adjoint of that triangle. X is complex if T is.
 * Nothing guards against a zero pivot or overflow.
 */
export function solveTriangular(x: Block, side: 'left' | 'right', t: Block | Adjoint, triangle: Triangle): void {
  const left = side === 'left';
  const flip = 'of' in t;
  const lower = (triangle !== 'upper') !== flip;
  solveByHalves(x, flip ? t.of : t, { left, flip, forward: lower === left, unit: triangle === 'unit-lower' });
}
