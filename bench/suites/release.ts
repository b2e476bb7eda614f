// Times this build against the built copy in the folder RELEASE. The tridiagonal suite does so for whole spectra.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { toRows } from 'eigensolve';
import type { Stored } from '../entries.js';
import { inTurns, isChosen, median, reportFigure } from '../harness.js';
import { type Job, type Verb, raceJob, release } from '../jobs.js';
import * as models from '../models/index.js';
import { describeOptions, duration, inWords } from '../words.js';

const general = { symmetric: false };

/** Matrices are plain data, so both builds get the same objects. One whose name starts with "rows" is given as rows. */
type Row = [verb: Verb, matrix: string, make: () => Stored, selection?: Job['options'], makeB?: () => Stored];

const ROWS: Row[] = [
  ['eigvalsh', 'Legendre, n = 100000', () => models.legendre(1e5), { lowest: 10 }],
  ...[30, 2000].map((n): Row => ['eigh', `Legendre, n = ${n}`, () => models.legendre(n)]),
  ['eigh', 'Legendre, n = 10000', () => models.legendre(1e4), { lowest: 10 }],
  ...[3, 10, 50, 200, 500].map((n): Row => ['eigh', `rows, n = ${n}`, () => models.randomSymmetric(n)]),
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
  ...[3, 10, 50, 200].map((n): Row => ['eig', `rows, n = ${n}`, () => models.randomDense(n)]),
  ['eigvals', 'dense, n = 500', () => models.randomDense(500)],
  ['eig', 'dense pencil, n = 100', () => models.randomDense(100), {}, () => models.denseMass(100)],
  ['eigvals', 'unsymmetric tridiagonal, n = 1000', () => models.randomTridiagonal(1000, general)],
  ['eigvals', 'unsymmetric band 2, n = 600', () => models.randomBand(600, 2, general)],
  ['eig', 'sparse, n = 10000', () => models.randomSparse(1e4), { largest: 4 }],
  ['eig', 'mesh 60×59 with drift', () => models.mesh([60, 59], [0.05, 0.05]), { nearest: 6, to: 0 }],
  ...[3, 10, 50, 300].map((n): Row => ['svd', `rows, n = ${n}`, () => models.randomDense(n)]),
  ['svdvals', 'dense, 2000×200', () => models.randomDense(2000, 200)],
  ['svdvals', 'bidiagonal, n = 2000', () => models.randomBidiagonal(2000)],
  ['svdvals', 'band 3, n = 1000', () => models.randomBand(1000, 3, general)],
  ['svd', 'sparse, 10000×3000', () => models.randomSparse(1e4, 3000), { largest: 6 }],
];

const FIRST_SOLVES = {
  'import and first solve, tridiagonal': 'eigvalsh(tridiagonal([2, 2, 2], [1, 1]))',
  'import and first solve, rows': 'eigh([[4, 1, 2], [1, 3, 1], [2, 1, 1]])',
};

/** The time that a new process in `folder` takes to import the package and run `call`. */
function firstSolveMs(folder: string, call: string): number {
  const source = `const start = performance.now();
    const { eigh, eigvalsh, tridiagonal } = await import('eigensolve');
    ${call};
    console.log(String(performance.now() - start));`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', source], { cwd: folder }));
}

async function compareWith(folder: string): Promise<void> {
  const ratios: number[] = [];
  for (const [verb, name, make, options = {}, makeB] of ROWS) {
    const outcome = await raceJob(`${verb}, ${name}, ${describeOptions(options)}`, {
      verb,
      matrix: makeB ? () => ({ a: make(), b: makeB() }) : make,
      options,
      given: name.startsWith('rows') ? toRows : undefined,
      libraries: { release },
    });
    if (outcome) ratios.push(outcome.peers[0].ratio);
  }
  const folders = [fileURLToPath(new URL('../..', import.meta.url)), folder];
  for (const [name, call] of Object.entries(FIRST_SOLVES).filter(([title]) => isChosen(title))) {
    const [ours, theirs] = await inTurns(folders.map((each) => ({ turn: async () => firstSolveMs(each, call) })));
    reportFigure(name, `${duration(ours.ms)} against ${duration(theirs.ms)}: ${inWords([theirs.ratio])}`);
    ratios.push(theirs.ratio);
  }
  if (ratios.length === 0) throw new Error('RACE matches no row');
  reportFigure(
    `against the release, in ${ratios.length} rows`,
    `${inWords(ratios)}; the median is ${inWords([median(ratios)])}`,
  );
}

if (process.env.RELEASE) await compareWith(process.env.RELEASE);
else console.log('Skipped: set RELEASE to the folder of a built copy of the package.');
