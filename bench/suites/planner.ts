// Races 'auto' against every named method, in every family. RACE=<regex> chooses races by name.
import * as eigensolve from 'eigensolve';
import { isChosen, reportFigure } from '../harness.js';
import { AGREEMENT, type Verb, libraryOf } from '../jobs.js';
import { type Result, type Vector, answerOf, distance } from '../judge.js';
import { randomSymmetric } from '../models/index.js';
import { PROBLEMS } from '../planner-problems.js';
import { describeOptions, short } from '../words.js';

const library = libraryOf(eigensolve);

/** The likely winners come first, so that the others are cut off sooner. */
const METHODS = [
  'lanczos',
  'arnoldi',
  'divide-and-conquer',
  'bisection',
  'split-and-merge',
  'qr',
  'ql',
  'two-sided-lanczos',
  'subspace',
  'jacobi',
  'power',
];
/** How far 'auto' may be behind the best. */
const ALLOWED = 2;
/** A method this far behind the best so far is cut off, but not before GRACE_MS, which the compiler may need. */
const HOPELESS = 3;
const GRACE_MS = 10;
/** A turn repeats a short call for this long, and keeps its least time. */
const TURN_MS = 5;
/** A first turn shorter than this may be mostly compilation. */
const COLD_MS = 100;
const ROUNDS = 3;
/**
 * An iteration reports no progress while it fills its basis, so it cannot be cut off. It stays out of a race for more
 * values than this, where that takes many seconds.
 */
const MOST_VALUES: Record<string, number> = {
  lanczos: 400,
  arnoldi: 200,
  'two-sided-lanczos': 100,
  subspace: 100,
  power: 100,
};
/** Likewise for the order, since these report once a sweep or a value. */
const MOST_ROWS: Record<string, number> = { jacobi: 600, ql: 10_000 };
/** Nor do these report while they stall, so they get a cap that a winner would not reach. */
const CAPS: Record<string, object> = { power: { maxIterations: 500 }, subspace: { maxIterations: 200 } };
const REFUSALS = ['BAD_INPUT', 'TOO_LARGE', 'NO_CONVERGENCE'];

class CutOff extends Error {}

type Solve = (method: string, onProgress: () => void) => Result;

/** Gives nothing if the method refuses the call, or is still at work after `limit` ms. */
function takeTurn(solve: Solve, method: string, limit: number): { ms: number; spectrum: Vector } | undefined {
  const end = performance.now() + TURN_MS;
  let [ms, start] = [Infinity, 0];
  const onProgress = () => {
    if (performance.now() - start > limit) throw new CutOff();
  };
  try {
    for (;;) {
      start = performance.now();
      const result = solve(method, onProgress);
      ms = Math.min(ms, performance.now() - start);
      if (performance.now() > end) return { ms, spectrum: answerOf(result).values };
    }
  } catch (error) {
    if (!(error instanceof CutOff || (error instanceof eigensolve.EigenError && REFUSALS.includes(error.code))))
      throw error;
  }
}

/** The least time of each side that finished, and the methods whose answer differs from the first one. */
function race(solve: Solve, rows: number): { times: Map<string, number>; differing: string[] } {
  const times = new Map<string, number>();
  const differing = [];
  let reference: Vector | undefined;
  let sides = ['auto', ...METHODS.filter((method) => rows <= (MOST_ROWS[method] ?? Infinity))];
  for (let round = 0; round < ROUNDS; round++) {
    for (const method of sides) {
      if (reference && reference.re.length > MOST_VALUES[method]) continue;
      const limit = method === 'auto' ? Infinity : Math.max(GRACE_MS, HOPELESS * Math.min(...times.values()));
      const turn = takeTurn(solve, method, limit);
      if (!turn) continue;
      reference ??= turn.spectrum;
      if (distance(reference, turn.spectrum) < AGREEMENT)
        times.set(method, Math.min(turn.ms, times.get(method) ?? Infinity));
      else differing.push(method);
    }
    // More turns only help a side that noise could have put behind.
    const near = HOPELESS * Math.min(...times.values());
    sides = [...times].filter(([, ms]) => ms < Math.max(near, COLD_MS)).map(([method]) => method);
  }
  return { times, differing };
}

// The kernels are compiled on first use, which must not count against a method.
const small = randomSymmetric(60);
for (const verb of ['eigh', 'eig', 'svd'] as const) {
  const solve: Solve = (method, onProgress) => library[verb](small, { largest: 2, method, onProgress }) as Result;
  for (const method of METHODS) takeTurn(solve, method, 10 * GRACE_MS);
}

const ratios: number[] = [];
let disagreements = 0;
for (const problem of PROBLEMS) {
  let matrices: ReturnType<typeof problem.make> | undefined;
  for (const [verb, selections] of Object.entries(problem.calls)) {
    for (const selection of selections) {
      const name = `${verb}, ${problem.name}, ${describeOptions(selection)}`;
      if (!isChosen(name)) continue;
      const { a, b } = (matrices ??= problem.make());
      const options = b ? { ...selection, b } : selection;
      const solve: Solve = (method, onProgress) =>
        library[verb as Verb](a, { ...options, ...CAPS[method], method, onProgress }) as Result;
      const { times, differing } = race(solve, 'rows' in a ? a.rows : a.diag.length);
      const auto = times.get('auto') ?? Infinity;
      times.delete('auto');
      const [best, bestMs] = [...times].sort((x, y) => x[1] - y[1])[0] ?? [];
      const ratio = best ? auto / bestMs : auto < Infinity ? 1 : Infinity;
      ratios.push(Math.max(1, ratio));
      disagreements += differing.length;
      const verdict = best ? `${short(ratio)}× ${best}` : 'no named method finished';
      const marks = `${ratio > ALLOWED ? '  MISSED' : ''}${differing.map((method) => `  ${method} DISAGREES`).join('')}`;
      console.log(`${name.padEnd(66)}${short(auto).padStart(9)} ms  ${verdict}${marks}`);
    }
  }
}

if (ratios.length === 0) throw new Error('RACE matches no race');
if (disagreements > 0) process.exitCode = 1;
const missed = ratios.filter((ratio) => ratio > ALLOWED).length;
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
reportFigure(
  `'auto' against the quickest method, in ${ratios.length} races`,
  `${short(mean)}× its time in the geometric mean, and ${short(Math.max(...ratios))}× at worst; ` +
    `${missed} beyond ${ALLOWED}×; ${disagreements} answers disagree`,
);
