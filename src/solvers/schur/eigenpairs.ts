// Eigenvalues and vectors of a dense matrix: balance, reduce, iterate, substitute.
import { selectPositions, takeValues } from '../../core/complex-selection.js';
import { type Progress, ignoreProgress, stage } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import type { GeneralSolution } from '../../core/solution.js';
import { type Block, blockAt, writeDense } from '../../linear/block.js';
import { scaleRows } from '../../linear/lines.js';
import type { Dense } from '../../matrix/checked.js';
import { doubles } from '../../runtime/arrays.js';
import { scoped } from '../../runtime/memory.js';
import { balance, restoreOrder } from './balance.js';
import { generalCrossovers } from './crossovers.js';
import { reduceToHessenberg } from './hessenberg.js';
import { iterateToSchur } from './qr-iteration.js';
import { hasSmallResiduals } from './residuals.js';
import { schurValues } from './schur-values.js';
import { REDUCTION_SHARE } from './schur.js';
import { smallEigenpairs } from './small.js';
import { partialSolution } from './solution.js';
import { allocateSquare, loadSquare, normalizeSquare } from './square.js';
import { triangularVectors } from './vectors.js';

/** The share of the time that has passed when the vectors are begun. */
export const VALUES_SHARE = 0.88;

/** Destroys `h`. `rescaled` tells whether balancing did more than permute. */
function solve(
  h: Block,
  request: Request,
  scale: boolean,
  progress: Progress,
  owner?: Int32Array,
): { solution: GeneralSolution; rescaled: boolean } {
  const { low, high, origins, factors, unit } = balance(h, scale, owner);
  // Isolated eigenvalues are read before normalising, which could flush the smallest to zero.
  const exact = origins && schurValues(h, unit);
  const norm = normalizeSquare(h);
  const q = request.vectors ? allocateSquare(h.rows, h.im !== 0) : undefined;
  const share = q ? VALUES_SHARE : 1;
  reduceToHessenberg(h, q, low, high, stage(progress, 0, REDUCTION_SHARE));
  const unconverged = iterateToSchur(h, q, request.maxIterations, stage(progress, REDUCTION_SHARE, share));
  const alpha = schurValues(h);
  const diagonal = norm * unit === 1 && !exact ? alpha : schurValues(h, norm, unit);
  for (let k = 0; exact && k < h.rows; k++) {
    if (k < low || k >= high) [diagonal.re[k], diagonal.im[k]] = [exact.re[k], exact.im[k]];
  }
  if (unconverged > 0) return { solution: partialSolution('QR', diagonal, unconverged), rescaled: false };
  const positions = selectPositions(diagonal, request.selection);
  const solution: GeneralSolution = {
    values: takeValues(diagonal, positions),
    vectors: undefined,
    leftVectors: undefined,
  };
  if (!q) return { solution, rescaled: false };

  // Right vectors are P·D·Q·x, and left ones P·D⁻¹·Q·y.
  const form = { s: h, t: undefined, alpha, beta: undefined };
  if (factors) scaleRows(q, doubles(factors, h.rows));
  if (origins) restoreOrder(q, origins);
  solution.vectors = triangularVectors(
    form,
    q,
    'right',
    positions,
    stage(progress, share, request.left ? (1 + share) / 2 : 1),
  );
  if (request.left) {
    if (factors && origins) restoreOrder(blockAt(factors, 0, h.rows, 1), origins);
    const inverses = factors && doubles(factors, h.rows).map((factor) => 1 / factor);
    if (inverses) for (let twice = 0; twice < 2; twice++) scaleRows(q, inverses);
    solution.leftVectors = triangularVectors(form, q, 'left', positions, stage(progress, (1 + share) / 2, 1));
  }
  return { solution, rescaled: factors !== undefined };
}

/** Balancing can spoil the vectors of a nearly reducible matrix; the work is then done again without it. `owner` is for `balance`. */
export function generalEigenpairs(a: Dense, request: Request, owner?: Int32Array): GeneralSolution {
  return scoped(() => {
    const quick = a.rows <= generalCrossovers.small && !request.left && !owner && smallEigenpairs(a, request);
    if (quick) return quick;
    const h = loadSquare(a);
    const { solution, rescaled } = scoped(() =>
      solve(h, request, request.balance, stage(request.progress, 0, 0.98), owner),
    );
    if (!rescaled) return solution;
    writeDense(h, a);
    if (hasSmallResiduals(h, undefined, solution)) return solution;
    solution.vectors = solution.leftVectors = undefined;
    writeDense(h, a);
    return solve(h, request, false, ignoreProgress, owner).solution;
  });
}
