// General eigenproblems through the determinant: bands as they are, and other matrices in Hessenberg form.
import { selectPositions, sortedPositions, takeValues } from '../../core/complex-selection.js';
import type { Numbers } from '../../core/complex.js';
import { type Request, during } from '../../core/request.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type Block, allocateBlock, readColumn, storeDense, writeColumn } from '../../linear/block.js';
import { multiply } from '../../linear/multiply.js';
import { type Band, type Checked, upperDiagonals } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import type { Problem } from '../../matrix/problem.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { balance, restoreOrder } from '../schur/balance.js';
import { reduceToHessenberg } from '../schur/hessenberg.js';
import { allocateSquare, loadSquare, normalizeSquare, roomForSquares } from '../schur/square.js';
import { bandDeterminants, pencilDeterminants } from './band-determinant.js';
import { couplingsOf } from './couplings.js';
import type { BlockDeterminants } from './determinant.js';
import { hessenbergDeterminants } from './hyman.js';
import { splitAndMerge } from './split-and-merge.js';
import { tridiagonalDeterminants } from './tridiagonal-determinant.js';
import { findVectors } from './vectors.js';

/** `matrix` is the caller's less `centre`·I. */
function selectedValues(matrix: BlockDeterminants, request: Request, centre = 0): GeneralSolution {
  const given = request.guess?.values;
  const guess = given && { values: { re: given.re.map((x) => x - centre), im: given.im }, vectors: undefined };
  const { values, failure } = splitAndMerge(matrix, { ...during(request, 0, request.vectors ? 0.5 : 0.98), guess });
  values.re = values.re.map((x) => x + centre);
  return {
    values: takeValues(values, failure ? sortedPositions(values) : selectPositions(values, request.selection)),
    failure,
  };
}

/** Adds the vectors of a problem that has these values, if they are asked for. */
export function withVectors(problem: () => Problem, solution: GeneralSolution, request: Request): GeneralSolution {
  if (solution.failure || !request.vectors) return solution;
  const found = findVectors(problem(), solution.values, during(request, 0.5, 0.98));
  return { ...solution, ...(found ?? { failure: "inverse iteration did not find every vector; try method 'qr'" }) };
}

/** A number within a factor 2 of the whole diagonal, or 0. Taking it off is exact, and spreads a tight spectrum out. */
function centreOf(diag: Float64Array): number {
  return diag.length > 0 && diag.every((x) => x / diag[0] >= 0.5 && x / diag[0] <= 2) ? diag[0] : 0;
}

/** Split-and-merge on a band with no all-zero diagonal at its edges: O(n²) time, and O(n) memory. */
export function bandEigenvalues(a: Band, request: Request): GeneralSolution {
  const upper = upperDiagonals(a);
  // Elimination is cheaper with the narrow side below, and the transpose has the same values.
  const sides = a.lower.length > upper.length ? { lower: upper, upper: a.lower } : {};
  const centre = centreOf(a.diag.re);
  const moved = { ...a, ...sides, diag: { re: a.diag.re.map((x) => x - centre), im: a.diag.im } };
  const tridiagonal = Math.max(a.lower.length, upper.length) <= 1;
  return scoped(() =>
    selectedValues(
      tridiagonal ? tridiagonalDeterminants(couplingsOf(moved)) : bandDeterminants(moved),
      request,
      centre,
    ),
  );
}

/** The same for a band pencil. */
export function bandPencilEigenvalues(a: Band, b: Band, request: Request): GeneralSolution {
  if (a.rows === 0) return bandEigenvalues(a, request);
  return scoped(() => selectedValues(pencilDeterminants(a, b), request));
}

function transform(q: Block, vectors: Numbers[]): Numbers[] {
  const [x, y] = [allocateBlock(q.rows, 1, true), allocateBlock(q.rows, 1, true)];
  return vectors.map((vector) => {
    writeColumn(x, 0, vector);
    multiply(y, q, x);
    return readColumn(y, 0);
  });
}

/** Split-and-merge on the Hessenberg form. Rows and columns are rescaled only if no vectors could suffer from it. */
export function solveHessenberg(a: Checked, request: Request): GeneralSolution {
  const advice = 'ask for a few values, with largest, rightmost or nearest';
  return scoped(() => {
    reserve(roomForSquares(request.vectors ? 5 : 1, a.rows, a.complex), `split-and-merge of order ${a.rows}`, advice);
    const h = loadSquare(toDense(a, advice));
    const { low, high, origins, unit: outerUnit } = balance(h, request.balance && !request.vectors);
    const unit = outerUnit * normalizeSquare(h);
    const q = request.vectors ? allocateSquare(a.rows, a.complex) : undefined;
    reduceToHessenberg(h, q, low, high);
    const values = scoped(() => selectedValues(hessenbergDeterminants(h, unit), request));
    const solution = withVectors(() => ({ a: storeDense(h, unit), b: undefined }), values, request);
    if (!q || !solution.vectors) return solution;
    if (origins) restoreOrder(q, origins);
    return {
      ...solution,
      vectors: transform(q, solution.vectors),
      leftVectors: solution.leftVectors && transform(q, solution.leftVectors),
    };
  });
}
