// Shares out all eigenvalues of a tridiagonal matrix, along the tree of divide and conquer (Swarztrauber).
// Every tear and merge is one that the serial solver makes, on the same numbers, so the result has the same bits.
import { type Progress, ignoreProgress } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { identityBand } from '../../matrix/band.js';
import type { Stored } from '../../matrix/checked.js';
import type { Problem } from '../../matrix/problem.js';
import { type Tridiagonal, loadScaled } from '../../operators/scaled-tridiagonal.js';
import { finish, informed } from '../../plan/driver.js';
import { HERMITIAN, tridiagonalSolver } from '../../plan/hermitian/solvers.js';
import { plan } from '../../plan/plan.js';
import { NO_SCALING } from '../../plan/scaling.js';
import type { ScaledProblem } from '../../plan/solver.js';
import { copyIn, copyOut, doubles } from '../../runtime/arrays.js';
import { fits, reserve, scoped } from '../../runtime/memory.js';
import { forEachBlock } from '../../solvers/tridiagonal/blocks.js';
import {
  type Division,
  divisionSize,
  mergeHalves,
  solveRange,
  startDivision,
  tear,
} from '../../solvers/tridiagonal/divide-and-conquer.js';
import { asTridiagonal } from '../../solvers/tridiagonal/hermitian.js';
import {
  bisectsSelection,
  selectFromSpectra,
  sortAscending,
  spectraOfBlocks,
  withMethod,
} from '../../solvers/tridiagonal/values.js';
import { parallelCrossovers as crossovers } from '../crossovers.js';
import { Fork, type Subjob } from '../protocol.js';
import { type Sent, concatenate, concludeShared, sendable, task } from './task.js';

/** A solved range of rows: its eigenvalues, and the first and last row of its eigenvector matrix. */
interface SolvedRange {
  values: Float64Array;
  first: Float64Array;
  last: Float64Array;
}

interface Merge {
  /** The off-diagonal entry between the halves. */
  coupling: number;
  tolerance: number | undefined;
  /** Set at the root of a tree, which answers with its values alone, times this. */
  unit: number | undefined;
}

function inDivision<T>({ diag, offDiag }: Tridiagonal, tolerance: number | undefined, work: (d: Division) => T): T {
  const n = diag.length;
  return scoped(() => {
    reserve(2 * n + divisionSize(n), `the whole spectrum of order ${n}`);
    return work(startDivision({ n, diag: copyIn(diag), offDiag: copyIn(offDiag), unit: 1 }, tolerance));
  });
}

function readSolved({ n, diag, first, last }: Division): SolvedRange {
  return { values: copyOut(diag, n), first: copyOut(first, n), last: copyOut(last, n) };
}

/** The rows are scaled and torn already. */
export function solveSubtree(
  rows: Tridiagonal & Pick<Merge, 'tolerance'>,
  _: unknown,
  progress: Progress,
): SolvedRange {
  return inDivision(rows, rows.tolerance, (division) => {
    solveRange(division, 0, division.n, true, progress);
    return readSolved(division);
  });
}

export function mergeSubtrees(
  { coupling, tolerance, unit }: Merge,
  [top, bottom]: SolvedRange[],
): SolvedRange | Float64Array {
  const diag = concatenate([top.values, bottom.values]);
  const [n, middle] = [diag.length, top.values.length];
  const offDiag = new Float64Array(n).fill(coupling, middle - 1, middle);
  return inDivision({ diag, offDiag }, tolerance, (division) => {
    for (const row of ['first', 'last'] as const) {
      doubles(division[row], n).set(top[row]);
      doubles(division[row], n).set(bottom[row], middle);
    }
    mergeHalves(division, 0, n, unit === undefined);
    if (unit === undefined) return readSolved(division);
    const values = doubles(division.diag, n);
    for (let i = 0; i < n; i++) diag[i] = values[i] * unit;
    return diag;
  });
}

/** Tears an unreduced block down to subtrees of at most `most` rows. `rowShare` is the time that one row takes. */
function growTree(block: Tridiagonal, tolerance: number | undefined, most: number, rowShare: number): Subjob {
  return scoped(() => {
    const t = loadScaled(block);
    // Every level costs about the same per row, and the smallest merges have about 2⁴ rows.
    const levelsIn = (rows: number): number => Math.max(1, 28 - Math.clz32(rows));
    const levelShare = rowShare / levelsIn(t.n);
    const grow = (begin: number, end: number): Subjob => {
      const rows = end - begin;
      if (rows <= most) {
        const [diag, offDiag] = [t.diag, t.offDiag].map((pointer) => copyOut(pointer + 8 * begin, rows));
        return task('solveSubtree', solveSubtree, { diag, offDiag, tolerance }, rows * levelsIn(rows) * levelShare);
      }
      const middle = tear(t, begin, end);
      const coupling = doubles(t.offDiag, t.n)[middle - 1];
      const merge = { coupling, tolerance, unit: rows === t.n ? t.unit : undefined };
      return new Fork(
        [grow(begin, middle), grow(middle, end)],
        task('mergeSubtrees', mergeSubtrees, merge, rows * levelShare),
      );
    };
    return grow(0, t.n);
  });
}

/** The rows are whole blocks. */
export function solveBlocks(
  { rows, request }: { rows: Tridiagonal; request: Sent },
  _: unknown,
  progress: Progress,
): Float64Array {
  return spectraOfBlocks(rows, { ...request, progress });
}

export function joinSpectra(
  { given, request }: { given: Problem | undefined; request: Sent },
  spectra: Float64Array[],
): unknown {
  const all = concatenate(spectra);
  if (!given) return concludeShared({ a: identityBand(0), b: undefined }, request, { values: sortAscending(all) });
  const whole = { ...request, progress: ignoreProgress };
  const problem = HERMITIAN.scale(given, whole);
  const values = selectFromSpectra(asTridiagonal(problem.a as Stored), all, request.selection);
  return concludeShared(given, request, finish(HERMITIAN, problem, whole, { values }, tridiagonalSolver));
}

/** Large blocks become trees, and the small ones between them go in runs. Undefined if that is not the job. */
export function shareSubtrees(problem: ScaledProblem, given: Request, threads: number): Fork | undefined {
  const n = problem.a.rows;
  if (given.vectors || n < 2 * crossovers.rows || !fits(2 * n + divisionSize(n))) return undefined;
  const [step] = plan(HERMITIAN.solvers, problem, given);
  if (step?.solver !== tridiagonalSolver || problem.scaling.keepSmall) return undefined;
  const t = asTridiagonal(problem.a as Stored);
  const chosen = withMethod(t, informed(given, problem));
  if (bisectsSelection(t, chosen)) return undefined;
  const request = sendable(chosen);
  const most = Math.max(crossovers.rows, Math.ceil(n / (threads * crossovers.partsPerThread)));
  const parts: Subjob[] = [];
  let taken = 0;
  const takeRun = (end: number): void => {
    if (end === taken) return;
    const rows = { diag: t.diag.slice(taken, end), offDiag: t.offDiag.slice(taken, end - 1) };
    parts.push(task('solveBlocks', solveBlocks, { rows, request }, (end - taken) / n));
    taken = end;
  };
  forEachBlock(t, (block) => {
    const size = block.diag.length;
    const end = block.begin + size;
    if (size > most && request.method === 'divide-and-conquer') {
      takeRun(block.begin);
      parts.push(growTree(block, request.tolerance, most, 1 / n));
      taken = end;
    } else if (end - taken >= most) takeRun(end);
  });
  takeRun(n);
  // Only a selection, or a scaling, has to see the matrix again.
  const plain = request.selection.kind === 'all' && problem.scaling === NO_SCALING;
  return new Fork(parts, task('joinSpectra', joinSpectra, { given: plain ? undefined : problem.given, request }, 0));
}
