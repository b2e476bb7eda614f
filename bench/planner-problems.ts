// The problems on which 'auto' is raced. Each is solved for every selection by every verb beside it.
import type { OperatorMatrix, Structured } from 'eigensolve';
import * as models from './models/index.js';

type Matrix = Structured<Float64Array> | OperatorMatrix;

export interface Problem {
  name: string;
  make: () => { a: Matrix; b?: Matrix };
  /** Selections by verb. */
  calls: Record<string, object[]>;
}

const ALL = {};
const LOW = { lowest: 10 };
const HIGH = { highest: 10 };
const LARGE = { largest: 4 };
const near = (to: number) => ({ nearest: 6, to });

function problem(name: string, a: () => Matrix, calls: Problem['calls'], b?: () => Matrix): Problem {
  return { name, make: () => ({ a: a(), b: b?.() }), calls };
}

const general = { symmetric: false };

const SYMMETRIC = [
  problem('tridiagonal, Legendre, n = 30', () => models.legendre(30), { eigvalsh: [ALL], eigh: [ALL] }),
  problem('tridiagonal, Legendre, n = 1500', () => models.legendre(1500), {
    eigvalsh: [ALL, { between: [0, 0.1] }],
    eigh: [ALL, LOW, { lowest: 400 }],
  }),
  problem('tridiagonal, random, n = 100000', () => models.randomTridiagonal(1e5), {
    eigvalsh: [LOW],
    eigh: [near(0.3)],
  }),
  problem('tridiagonal, random, n = 3000', () => models.randomTridiagonal(3000), { eigvalsh: [ALL, { lowest: 200 }] }),
  problem('tridiagonal, clustered, n = 2100', () => models.gluedWilkinson(2100), {
    eigvalsh: [ALL],
    eigh: [{ highest: 200 }],
  }),
  problem('band 2, random, n = 2000', () => models.randomBand(2000, 2), {
    eigvalsh: [ALL, LOW, { lowest: 200 }],
    eigh: [near(0.3)],
  }),
  problem('band 10, random, n = 1000', () => models.randomBand(1000, 10), {
    eigvalsh: [ALL, { between: [0, 0.5] }],
    eigh: [ALL, LOW],
  }),
  problem('band 60, random, n = 2000', () => models.randomBand(2000, 60), { eigvalsh: [ALL, HIGH], eigh: [near(0.3)] }),
  problem('band 30, strip, n = 3000', () => models.stripStiffness(3000, 30), { eigh: [LOW, { lowest: 100 }] }),
  problem(
    'band pencil 3, n = 1000',
    () => models.stripStiffness(1000, 3),
    { eigvalsh: [ALL, LOW], eigh: [{ lowest: 100 }] },
    () => models.bandMass(1000, 3),
  ),
  problem(
    'band pencil 60, n = 3000',
    () => models.stripStiffness(3000, 60),
    { eigvalsh: [LOW], eigh: [LOW, near(1)] },
    () => models.bandMass(3000, 60),
  ),
  problem('ring, n = 2500', () => models.ring(2500), { eigvalsh: [ALL, { between: [1, 1.1] }], eigh: [LOW] }),
  problem('quasiseparable, n = 1000', () => models.covariance(1000), {
    eigvalsh: [ALL, HIGH],
    eigh: [ALL, { highest: 100 }],
  }),
  problem('quasiseparable, n = 50000', () => models.covariance(50_000), { eigh: [HIGH] }),
  problem('dense, random, n = 3', () => models.randomSymmetric(3), { eigh: [ALL] }),
  problem('dense, random, n = 12', () => models.randomSymmetric(12), { eigvalsh: [ALL], eigh: [ALL] }),
  problem('dense, random, n = 200', () => models.randomSymmetric(200), { eigvalsh: [ALL], eigh: [ALL, HIGH] }),
  problem('dense, random, n = 1000', () => models.randomSymmetric(1000), {
    eigvalsh: [{ highest: 1 }, { between: [0, 1] }],
    eigh: [HIGH, near(0.3), { lowest: 200 }],
  }),
  problem('dense, kernel, n = 400', () => models.kernel(400), { eigh: [ALL, { highest: 3 }] }),
  problem('dense, kernel, n = 2000', () => models.kernel(2000), { eigvalsh: [HIGH], eigh: [HIGH, { highest: 60 }] }),
  problem('dense, clustered, n = 600', () => models.clusteredSymmetric(600), { eigh: [ALL, HIGH] }),
  problem(
    'dense pencil, random, n = 500',
    () => models.randomSymmetric(500),
    { eigvalsh: [ALL], eigh: [ALL, LOW] },
    () => models.denseMass(500),
  ),
  problem(
    'dense pencil, kernel, n = 1000',
    () => models.kernel(1000),
    { eigh: [HIGH] },
    () => models.denseMass(1000),
  ),
  problem('mesh 14×13', () => models.mesh([14, 13]), { eigh: [ALL, { lowest: 3 }] }),
  problem('mesh 36×35', () => models.mesh([36, 35]), { eigvalsh: [ALL, { lowest: 150 }], eigh: [LOW] }),
  problem('mesh 60×55', () => models.mesh([60, 55]), { eigvalsh: [{ between: [1, 1.1] }], eigh: [LOW, near(1.01)] }),
  problem('mesh 15×14×13', () => models.mesh([15, 14, 13]), { eigvalsh: [HIGH], eigh: [LOW, near(2.01)] }),
  problem('random graph, n = 1500', () => models.randomGraph(1500), {
    eigvalsh: [HIGH, { highest: 150 }],
    eigh: [LOW, near(5.5)],
  }),
  problem('operator, mesh 10×9', () => models.operatorOf(models.mesh([10, 9])), { eigh: [LOW] }),
  problem('operator, mesh 32×31', () => models.operatorOf(models.mesh([32, 31])), {
    eigvalsh: [{ lowest: 100 }],
    eigh: [LOW],
  }),
];

const GENERAL = [
  problem('dense, random, n = 10', () => models.randomDense(10), { eig: [ALL] }),
  problem('dense, random, n = 300', () => models.randomDense(300), { eigvals: [ALL, LARGE], eig: [ALL, near(0.3)] }),
  problem('dense, kernel, n = 400', () => models.kernel(400, general), { eigvals: [LARGE], eig: [{ rightmost: 4 }] }),
  problem('tridiagonal, random, n = 40', () => models.randomTridiagonal(40, general), { eigvals: [ALL] }),
  problem('tridiagonal, random, n = 500', () => models.randomTridiagonal(500, general), {
    eigvals: [ALL, LARGE],
    eig: [ALL],
  }),
  problem('band 3, random, n = 500', () => models.randomBand(500, 3, general), { eigvals: [ALL], eig: [near(0.3)] }),
  problem('sparse, random, n = 180', () => models.randomSparse(180), { eig: [LARGE] }),
  problem('sparse, random, n = 700', () => models.randomSparse(700), { eigvals: [LARGE], eig: [near(0.3)] }),
  problem('mesh 30×29 with drift', () => models.mesh([30, 29], [0.05, 0.05]), {
    eigvals: [{ rightmost: 4 }],
    eig: [near(0)],
  }),
  problem('operator, random, n = 700', () => models.operatorOf(models.randomSparse(700)), { eig: [LARGE] }),
  problem(
    'dense pencil, n = 200',
    () => models.randomDense(200),
    { eigvals: [ALL], eig: [near(0.3)] },
    () => models.denseMass(200),
  ),
  problem(
    'sparse pencil, n = 900',
    () => models.randomSparse(900),
    { eigvals: [LARGE], eig: [near(3)] },
    () => models.bandMass(900, 1),
  ),
];

const SINGULAR = [
  problem('dense, random, 10×10', () => models.randomDense(10), { svd: [ALL] }),
  problem('dense, random, 400×400', () => models.randomDense(400), { svdvals: [ALL, LARGE], svd: [ALL] }),
  problem('dense, random, 3000×100', () => models.randomDense(3000, 100), { svd: [ALL, LARGE] }),
  problem('dense, kernel, 450×450', () => models.kernel(450, general), { svd: [LARGE, { largest: 50 }] }),
  problem('bidiagonal, n = 1000', () => models.randomBidiagonal(1000), { svdvals: [ALL, LARGE], svd: [ALL] }),
  problem('band 6, random, n = 1500', () => models.randomBand(1500, 6, general), { svdvals: [ALL], svd: [LARGE] }),
  problem('sparse, random, 1500×500', () => models.randomSparse(1500, 500), {
    svdvals: [{ largest: 80 }],
    svd: [LARGE],
  }),
];

export const PROBLEMS = [...SYMMETRIC, ...GENERAL, ...SINGULAR];
