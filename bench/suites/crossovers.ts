// 'auto' against each of our own tridiagonal methods, around each crossover and on the hardest public matrices.
import { type Method, type TridiagonalMatrix, eigh, eigvalsh, tridiagonal } from 'eigensolve';
import { hasCollection, readCollectionMatrix } from '../../test/support/data.js';
import { local } from '../harness.js';
import { raceJob } from '../jobs.js';
import { answerOf } from '../judge.js';
import { legendre, randomTridiagonal } from '../models/index.js';

function raceMethods(name: string, t: TridiagonalMatrix, what: 'values' | 'vectors', lowest?: number) {
  const n = t.diag.length;
  const methods: Method[] = ['bisection', 'divide-and-conquer', ...(n <= 300 ? (['ql'] as const) : [])];
  const options = lowest ? { lowest } : {};
  const solve = (method: Method) => (what === 'values' ? eigvalsh : eigh)(t, { ...options, method });
  return raceJob(`${lowest ?? 'all'} ${what}, ${name}, n = ${n}`, {
    verb: what === 'values' ? 'eigvalsh' : 'eigh',
    matrix: () => t,
    options,
    peers: () => methods.map((method) => local(method, () => solve(method), answerOf)),
  });
}

for (const [name, make] of Object.entries({ Legendre: legendre, random: randomTridiagonal })) {
  for (const n of [12, 13, 40, 400, 900, 1200]) await raceMethods(name, make(n), 'values');
  for (const lowest of [500, 2000]) await raceMethods(name, make(1e4), 'values', lowest);
  for (const n of [32, 44, 45, 300, 1000]) await raceMethods(name, make(n), 'vectors');
  for (const lowest of [100, 101, 400, 401]) await raceMethods(name, make(1000), 'vectors', lowest);
}

// The largest, the least accurate, the slowest per row, and two with few distinct values.
const HARDEST = ['T_Alemdar_1', 'T_W21_g_1e+02', 'T_Godunov_1e-6', 'T_bcsstkm10_2', 'T_W21_g_1e+14'];
for (const name of hasCollection ? HARDEST : []) {
  const { diag, offDiag } = readCollectionMatrix(name);
  await raceMethods(name, tridiagonal(diag, offDiag), 'values');
}
