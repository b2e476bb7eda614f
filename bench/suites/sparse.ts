// A few pairs of large sparse matrices, against ARPACK with SuperLU or without.
import type { SparseMatrix } from 'eigensolve';
import { type Job, type Verb, raceJob } from '../jobs.js';
import * as models from '../models/index.js';

const tolerance = 1e-10;
/** SuperLU takes compressed columns, and products are quicker by rows. */
const setup = 'C = A.tocsc(); I = sp.identity(A.shape[0], format="csc")';

const byProducts = (k: number, which: string) => ({ eigsh: `spl.eigsh(A, ${k}, which='${which}', tol=${tolerance})` });

function byShift(sigma: number, mass = 'None'): Record<string, string> {
  const call = `spl.eigsh(C, 10, ${mass}, sigma=${sigma}, tol=${tolerance}`;
  return {
    'eigsh with a shift': `${call})`,
    'eigsh with a shift, tuned': `${call}, OPinv=inverse(${sigma ? `C - ${sigma} * I` : 'C'}))`,
  };
}

function raceSparse(name: string, verb: Verb, matrix: Job['matrix'], selection: object, calls: Record<string, string>) {
  const headline = 'sparse, a few vectors';
  return raceJob(name, { verb, matrix, options: { ...selection, tolerance }, scipy: { setup, calls }, headline });
}

function plateAsBands() {
  const { a, b } = models.cantilever([100, 24]);
  return { a: models.asBand(a), b: models.asBand(b) };
}

const LOWEST = { lowest: 10 };
const MODES = byShift(0, 'B');
const grid = () => models.mesh([120, 110]);

await raceSparse('10 lowest, 200×190 grid', 'eigh', () => models.mesh([200, 190]), LOWEST, byShift(0));
await raceSparse('10 highest, 120×110 grid', 'eigh', grid, { highest: 10 }, { ...byShift(8), ...byProducts(10, 'LA') });
await raceSparse('10 lowest, 30×28×26 grid', 'eigh', () => models.mesh([30, 28, 26]), LOWEST, {
  ...byProducts(10, 'SA'),
  'eigsh with a shift, tuned': byShift(0)['eigsh with a shift, tuned'],
});
await raceSparse('10 modes, solid, n = 5670', 'eigh', () => models.cantilever([30, 8, 6]), LOWEST, MODES);
await raceSparse('10 modes, frame, n = 6840', 'eigh', () => models.frame(10, 24), LOWEST, MODES);
await raceSparse('10 modes, plate given as bands, n = 5000', 'eigh', plateAsBands, LOWEST, MODES);
await raceSparse(
  '10 lowest, graph of neighbours, n = 5000',
  'eigh',
  () => models.neighbourGraph(5000),
  LOWEST,
  byProducts(10, 'SA'),
);
await raceSparse(
  '2 lowest, ring of 18 spins, n = 48,620',
  'eigh',
  () => models.spinRing(18),
  { lowest: 2 },
  byProducts(2, 'SA'),
);
await raceSparse(
  'the largest, Markov chain, n = 20,000',
  'eig',
  () => models.markovChain(20_000),
  { largest: 1 },
  {
    eigs: `spl.eigs(A, 1, tol=${tolerance})`,
  },
);
await raceSparse(
  '6 nearest 0, convection, n = 10,000',
  'eig',
  () => models.mesh([100, 100], [0.02, 0.01]),
  { nearest: 6, to: 0 },
  {
    'eigs with a shift': `spl.eigs(C, 6, sigma=0, tol=${tolerance})`,
    'eigs with a shift, tuned': `spl.eigs(C, 6, sigma=0, tol=${tolerance}, OPinv=inverse(C))`,
  },
);
// With ARPACK, svds squares its tolerance.
await raceSparse(
  'svd, 50 largest, 20,000 words × 5000 texts',
  'svd',
  () => models.termsByDocuments(20_000, 5000),
  { largest: 50 },
  {
    svds: `spl.svds(A, 50, tol=${Math.sqrt(tolerance)})`,
    'svds, PROPACK': `spl.svds(A, 50, tol=${Math.sqrt(tolerance)}, solver='propack')`,
  },
);

await raceJob('10 highest, 120×110 grid as an operator', {
  verb: 'eigh',
  matrix: grid,
  given: (a) => models.operatorOf(a as SparseMatrix),
  options: { highest: 10, tolerance },
  scipy: { calls: byProducts(10, 'LA') },
});
await raceJob('5 highest, random graph, n = 200,000', {
  verb: 'eigh',
  matrix: () => models.randomGraph(200_000),
  options: { highest: 5, tolerance },
  scipy: { calls: byProducts(5, 'LA') },
  headline: 'sparse, a few vectors',
});
