// Divide and conquer without symmetry: the eigenvalues of a matrix's two halves start the iteration for its own.
import { type Complex, type ComplexArray, type Numbers, modulus, toComplexArray, zeros } from '../../core/complex.js';
import { type Progress, stage } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import { entry, setEntry, writeColumn } from '../../linear/block.js';
import { Corrector, type StoppingRule } from './aberth.js';
import { discsOf, isComplete } from './argument-principle.js';
import { pairConjugates } from './conjugates.js';
import type { BlockDeterminants, Span } from './determinant.js';
import { ROUNDING } from './noise.js';

const MAX_SWEEPS = 200;
/** Under 'auto' a stall is given up sooner, the cheaper QR is: after this many sweeps and one for every 16 rows. */
const LEAST_SWEEPS = 40;
/** For values that only start another merge, and for a guess before it is given up. */
const ROUGH_SWEEPS = 25;
/** A defective value now and then defeats one scattering of the starts. Up to this order, others are tried. */
const RETRIED_ORDER = 64;
const RETRIES = 3;
/** How many values of a guess are tried before it is trusted with the work. */
const SAMPLE = 16;

export interface Roots {
  /** In no order. After a failure, those that converged. */
  values: ComplexArray;
  failure: string | undefined;
}

function unreducedBlocks(matrix: BlockDeterminants): Span[] {
  const blocks: Span[] = [];
  for (let k = 0; k < matrix.size; k++) {
    if (k === 0 || matrix.splitsAt(k)) blocks.push({ start: k, size: 0 });
    blocks[blocks.length - 1].size++;
  }
  return blocks;
}

/** Leaves the eigenvalues of the block's two halves in its rows of the corrector. */
function solveHalves(corrector: Corrector, { start, size }: Span, tolerance: number, progress: Progress): void {
  const half = size >> 1;
  [
    { start, size: half },
    { start: start + half, size: size - half },
  ].forEach((block, k) => {
    if (block.size === 1) {
      const { re, im } = corrector.matrix.diag;
      return setEntry(corrector.values, block.start, 0, re[block.start], im[block.start]);
    }
    solveHalves(corrector, block, tolerance, stage(progress, k / 2, k / 2 + 0.25));
    corrector.converge(block, {
      tolerance,
      maxSweeps: ROUGH_SWEEPS,
      rough: true,
      progress: stage(progress, k / 2 + 0.25, k / 2 + 0.5),
    });
  });
}

/** Converges the block from the values in place, and adds those that converge to `found`. Returns any failure. */
function finish(corrector: Corrector, block: Span, goal: StoppingRule, found: Complex[]): string | undefined {
  const open = new Set(corrector.converge(block, goal));
  const discs = discsOf(corrector, block);
  if (open.size === 0 && !isComplete(corrector, block, discs))
    return 'split-and-merge could not account for every eigenvalue';
  if (open.size === 0 && !corrector.matrix.complex) pairConjugates(discs);
  discs.re.forEach((re, k) => open.has(block.start + k) || found.push({ re, im: discs.im[k] }));
  return open.size === 0
    ? undefined
    : `split-and-merge left ${open.size} eigenvalues unconverged after ${goal.maxSweeps} sweeps`;
}

/** Whether most of a sample of the values are much nearer to an eigenvalue than to their neighbours. */
function looksClose(corrector: Corrector): boolean {
  const whole = { start: 0, size: corrector.matrix.size };
  if (whole.size < 4 * SAMPLE) return true;
  const rows = Array.from({ length: SAMPLE }, (_, i) => Math.floor(((i + 0.5) * whole.size) / SAMPLE));
  const points = rows.map((k) => entry(corrector.values, k));
  const close = corrector.evaluate(whole, points).filter((ratio, i) => {
    const deflated = corrector.deflate(whole, points[i], ratio, rows[i]);
    return deflated.crowding < 0.1 * modulus(deflated);
  });
  return close.length >= 0.75 * SAMPLE;
}

/** Hutchison's restart. The guess does not say which block a value belongs to, so it serves unreduced matrices. */
function restart(corrector: Corrector, guess: Numbers, goal: StoppingRule): Complex[] | undefined {
  const { size, unit, norm } = corrector.matrix;
  const { re, im } = toComplexArray(guess);
  const start = { re: re.map((x) => x / unit), im: im.map((x) => x / unit) };
  if (re.length !== size || start.re.some((x, k) => !(modulus({ re: x, im: start.im[k] }) <= 2 * norm)))
    return undefined;
  writeColumn(corrector.values, 0, start);
  if (!looksClose(corrector)) return undefined;
  const found: Complex[] = [];
  return finish(corrector, { start: 0, size }, { ...goal, maxSweeps: Math.min(goal.maxSweeps, ROUGH_SWEEPS) }, found)
    ? undefined
    : found;
}

/** All eigenvalues, from the request's guess if that converges and by splitting if not. Allocates O(n) memory. */
export function splitAndMerge(matrix: BlockDeterminants, request: Request): Roots {
  const { size, diag, unit } = matrix;
  const corrector = new Corrector(matrix);
  // Convergence is cubic, so a looser tolerance would save one sweep at most, and blur the check for lost values.
  const tolerance = 2 * ROUNDING;
  const cap = request.automatic ? Math.min(MAX_SWEEPS, LEAST_SWEEPS + (size >> 4)) : MAX_SWEEPS;
  const goal = { tolerance, maxSweeps: request.maxIterations ?? cap, rough: false, progress: request.progress };
  const blocks = unreducedBlocks(matrix);
  const warm =
    request.guess && blocks.length === 1 && size > 1 ? restart(corrector, request.guess.values, goal) : undefined;
  const found = warm ?? [];
  let failure: string | undefined;
  for (const block of warm ? [] : blocks) {
    if (block.size === 1) {
      found.push({ re: diag.re[block.start], im: diag.im[block.start] });
      continue;
    }
    const progress = stage(request.progress, block.start / size, (block.start + block.size) / size);
    const known = found.length;
    const retries = block.size <= RETRIED_ORDER && request.maxIterations === undefined ? RETRIES : 0;
    let fault: string | undefined;
    for (let attempt = 0; attempt === 0 || (fault && attempt <= retries); attempt++) {
      found.length = known;
      solveHalves(corrector, block, tolerance, stage(progress, 0, 0.5));
      fault = finish(corrector, block, { ...goal, progress: stage(progress, 0.5, 1) }, found);
    }
    failure = fault ?? failure;
  }
  const values = toComplexArray(zeros(found.length, true));
  found.forEach(({ re, im }, k) => {
    values.re[k] = re * unit + 0;
    values.im[k] = im * unit + 0;
  });
  return { values, failure };
}
