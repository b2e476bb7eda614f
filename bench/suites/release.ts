// Times this build against the built copy in the folder RELEASE, in turns. RACE=<regex> chooses rows by name.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { toRows } from 'eigensolve';
import { reportFigure, short } from '../harness.js';
import * as models from '../models.js';
import { agree, describeOptions, isChosen, spectrumOf } from '../races.js';

/** How much slower than the release a row may be. */
const ALLOWED = 1.1;
/** A turn repeats a short call for this long. */
const TURN_MS = 15;
/** A row takes turns for this long, and at least LEAST_ROUNDS times. */
const ROW_MS = 900;
const LEAST_ROUNDS = 3;

const general = { symmetric: false };

/** Matrices are plain data, so both builds get the same objects. */
type Row = [verb: string, matrix: string, make: () => unknown, selection?: object, makeB?: () => unknown];

const ROWS: Row[] = [
  ...[30, 100, 1000, 1e4, 1e5].map((n): Row => ['eigvalsh', `Legendre, n = ${n}`, () => models.legendre(n)]),
  ['eigvalsh', 'random tridiagonal, n = 10000', () => models.randomTridiagonal(1e4)],
  ['eigvalsh', 'Legendre, n = 100000', () => models.legendre(1e5), { lowest: 10 }],
  ...[30, 2000].map((n): Row => ['eigh', `Legendre, n = ${n}`, () => models.legendre(n)]),
  ['eigh', 'Legendre, n = 10000', () => models.legendre(1e4), { lowest: 10 }],
  ...[3, 10, 50, 200, 500].map((n): Row => ['eigh', `rows, n = ${n}`, () => toRows(models.randomSymmetric(n))]),
  ['eigvalsh', 'dense, n = 1000', () => models.randomSymmetric(1000)],
  ['eigh', 'dense, n = 1000', () => models.randomSymmetric(1000), { lowest: 10 }],
  ['eigh', 'dense pencil, n = 300', () => models.randomSymmetric(300), {}, () => models.denseMass(300)],
  ['eigvalsh', 'band 2, n = 20000', () => models.randomBand(20_000, 2), { lowest: 10 }],
  ['eigvalsh', 'band 10, n = 4000', () => models.randomBand(4000, 10)],
  ['eigh', 'band pencil 3, n = 5000', () => models.randomBand(5000, 3), { lowest: 10 }, () => models.bandMass(5000, 3)],
  ['eigvalsh', 'quasiseparable, n = 2750', () => models.covariance(2750)],
  ['eigh', 'quasiseparable, n = 20000', () => models.covariance(20_000), { highest: 10 }],
  ['eigh', 'mesh 100×99', () => models.mesh([100, 99]), { lowest: 10 }],
  ['eigh', 'mesh 100×99', () => models.mesh([100, 99]), { nearest: 6, to: 1.01 }],
  ['eigh', 'mesh 20×19×18', () => models.mesh([20, 19, 18]), { lowest: 6 }],
  ['eigh', 'random graph, n = 10000', () => models.randomGraph(1e4), { highest: 6 }],
  ...[3, 10, 50, 200].map((n): Row => ['eig', `rows, n = ${n}`, () => toRows(models.randomDense(n))]),
  ['eigvals', 'dense, n = 500', () => models.randomDense(500)],
  ['eig', 'dense pencil, n = 100', () => models.randomDense(100), {}, () => models.denseMass(100)],
  ['eigvals', 'unsymmetric tridiagonal, n = 1000', () => models.randomTridiagonal(1000, general)],
  ['eigvals', 'unsymmetric band 2, n = 600', () => models.randomBand(600, 2, general)],
  ['eig', 'sparse, n = 10000', () => models.randomSparse(1e4), { largest: 4 }],
  ['eig', 'mesh 60×59 with drift', () => models.mesh([60, 59], 0.05), { nearest: 6, to: 0 }],
  ...[3, 10, 50, 300].map((n): Row => ['svd', `rows, n = ${n}`, () => toRows(models.randomDense(n))]),
  ['svdvals', 'dense, 2000×200', () => models.randomDense(2000, 200)],
  ['svdvals', 'bidiagonal, n = 2000', () => models.randomBidiagonal(2000)],
  ['svdvals', 'band 3, n = 1000', () => models.randomBand(1000, 3, general)],
  ['svd', 'sparse, 10000×3000', () => models.randomSparse(1e4, 3000), { largest: 6 }],
];

const FIRST_SOLVES = {
  'import and first solve, tridiagonal': 'eigvalsh(tridiagonal([2, 2, 2], [1, 1]))',
  'import and first solve, rows': 'eigh([[4, 1, 2], [1, 3, 1], [2, 1, 1]])',
};

const median = (numbers: number[]) => [...numbers].sort((x, y) => x - y)[numbers.length >> 1];

/** The mean time of a call in one turn. */
function turnOf(work: () => unknown): number {
  const start = performance.now();
  let calls = 0;
  do {
    work();
    calls++;
  } while (performance.now() - start < TURN_MS);
  return (performance.now() - start) / calls;
}

/** The time that a new process in `folder` takes to import the package and run `call`. */
function firstSolveMs(folder: string, call: string): number {
  const source = `const start = performance.now();
    const { eigh, eigvalsh, tridiagonal } = await import('eigensolve');
    ${call};
    console.log(String(performance.now() - start));`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', source], { cwd: folder }));
}

/** Prints and returns the median ratio of neighbouring turns, which a noisy moment hits alike. */
function compare(name: string, turns: (() => number)[], rowMs: number): number {
  const times: number[][] = [[], []];
  const end = performance.now() + rowMs;
  for (let round = 0; round < LEAST_ROUNDS || performance.now() < end; round++) {
    for (const side of round % 2 ? [1, 0] : [0, 1]) times[side].push(turns[side]());
  }
  const ratio = median(times[0].map((ms, round) => ms / times[1][round]));
  const [ours, theirs] = times.map((each) => short(median(each)).padStart(9));
  console.log(`${name.padEnd(56)}${ours} ms ${theirs} ms  ${ratio.toFixed(2)}×${ratio > ALLOWED ? '  SLOWER' : ''}`);
  return ratio;
}

function compareAll(folders: string[]): void {
  const builds = folders.map((folder) => createRequire(resolve(folder, 'package.json'))('eigensolve'));
  const ratios: number[] = [];
  console.log(`${'this build'.padStart(68)}${'release'.padStart(13)}`);
  for (const [verb, matrix, make, selection = {}, makeB] of ROWS) {
    const name = `${verb}, ${matrix}, ${describeOptions(selection)}`;
    if (!isChosen(name)) continue;
    const [a, options] = [make(), makeB ? { ...selection, b: makeB() } : selection];
    const works = builds.map((build) => () => build[verb](a, options));
    if (!agree(spectrumOf(works[0]()), spectrumOf(works[1]()))) throw new Error(`the builds disagree on ${name}`);
    const turns = works.map((work) => () => turnOf(work));
    ratios.push(compare(name, turns, ROW_MS));
  }
  for (const [name, call] of Object.entries(FIRST_SOLVES)) {
    const turns = folders.map((folder) => () => firstSolveMs(folder, call));
    // Starting the processes takes most of the time, so these rows get more.
    if (isChosen(name)) ratios.push(compare(name, turns, 4 * ROW_MS));
  }
  if (ratios.length === 0) throw new Error('RACE matches no row');
  reportFigure(
    `time against the release, in ${ratios.length} rows`,
    `${short(median(ratios))}× in the median, and ${short(Math.max(...ratios))}× at worst; ` +
      `${ratios.filter((ratio) => ratio > ALLOWED).length} beyond ${ALLOWED}×`,
  );
}

if (process.env.RELEASE) compareAll([fileURLToPath(new URL('../..', import.meta.url)), process.env.RELEASE]);
else console.log('Skipped: set RELEASE to the folder of a built copy of the package.');
