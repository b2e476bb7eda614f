// The roots of a polynomial, as the eigenvalues of balanced companion matrices.
import { rescaleValues, sortedPositions, takeValues } from '../../core/complex-selection.js';
import { type Complex, type ComplexArray, type Numbers, quotient, scaleComplex, zeros } from '../../core/complex.js';
import { stage } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { exponentOf, timesPowerOfTwo } from '../../core/scaling.js';
import type { GeneralSolution } from '../../core/solution.js';
import type { Dense } from '../../matrix/checked.js';
import { denseOf } from '../../matrix/dense.js';
import { checkFits } from '../../runtime/memory.js';
import { generalEigenpairs } from '../schur/eigenpairs.js';
import { failureMessage } from '../schur/solution.js';
import { roomForSquares } from '../schur/square.js';
import { type Edge, newtonPolygon } from './newton-polygon.js';
import { polishRoots } from './polish-roots.js';

/** Roots this many powers of two apart do not feel each other: the polynomial splits at that corner of its polygon. */
const SEPARATE = 58;

function splitPolygon(edges: Edge[]): Edge[][] {
  const pieces: Edge[][] = [];
  edges.forEach((edge, k) => {
    if (k === 0 || edge.exponent - edges[k - 1].exponent > SEPARATE) pieces.push([]);
    pieces[pieces.length - 1].push(edge);
  });
  return pieces;
}

/**
 * The companion matrix of the terms under some edges, divided by 2^exponent. A diagonal similarity puts the expected
 * moduli of the roots on its subdiagonal, largest first, so that no entry overflows and small roots keep their digits.
 */
function companion(c: Numbers, sizes: Float64Array, edges: Edge[], exponent: number): Dense {
  const [first, last] = [edges[0].from, edges[edges.length - 1].to];
  const n = last - first;
  const heights = new Int32Array(n + 1);
  for (const { from, to, exponent: fall } of edges) {
    for (let k = from; k <= to; k++) heights[k - first] = Math.round(exponentOf(sizes[from]) - fall * (k - from));
  }
  const scaled = (k: number, power: number): Complex =>
    scaleComplex({ re: c.re[first + k], im: c.im?.[first + k] ?? 0 }, power);
  const leading = scaled(n, -heights[n]);
  const data = zeros(n * n, c.im !== undefined);
  for (let j = 0; j < n; j++) {
    const k = n - 1 - j;
    const { re, im } = quotient(scaled(k, -heights[k + 1] - exponent), leading);
    data.re[j] = -re;
    if (data.im) data.im[j] = -im;
    if (k > 0) data.re[(j + 1) * n + j] = timesPowerOfTwo(1, heights[k] - heights[k + 1] - exponent);
  }
  return denseOf(n, n, data);
}

/** The roots of c₀ + c₁x + …, which is not zero everywhere.  */
export function polynomialRoots(c: Numbers, request: Request): GeneralSolution {
  const sizes = c.re.map((x, k) => Math.max(Math.abs(x), Math.abs(c.im?.[k] ?? 0)));
  const edges = newtonPolygon(sizes);
  // Each missing low term is a root at zero.
  const atZero = sizes.findIndex((size) => size > 0);
  let found = atZero;
  const degree = edges.length > 0 ? edges[edges.length - 1].to : found;
  const all = zeros(degree, true) as ComplexArray;
  let failed = false;
  for (const piece of splitPolygon(edges)) {
    const top = piece[piece.length - 1];
    const order = top.to - piece[0].from;
    checkFits(roomForSquares(1, order, c.im !== undefined), `a polynomial of degree ${order}`);
    const exponent = Math.round(top.exponent);
    const progress = stage(request.progress, piece[0].from / degree, (0.99 * top.to) / degree);
    const { values, failure } = generalEigenpairs(companion(c, sizes, piece, exponent), { ...request, progress });
    rescaleValues(values, exponent);
    all.re.set(values.re, found);
    all.im.set(values.im, found);
    found += values.re.length;
    failed ||= failure !== undefined;
  }
  if (!failed && edges.length > 0) {
    const inner = { re: c.re.subarray(atZero, degree + 1), im: c.im?.subarray(atZero, degree + 1) };
    polishRoots(inner, { re: all.re.subarray(atZero), im: all.im.subarray(atZero) }, edges);
  }
  return {
    values: takeValues(
      all,
      sortedPositions(all).filter((k) => k < found),
    ),
    failure: failed ? failureMessage('QR', found, degree) : undefined,
  };
}
