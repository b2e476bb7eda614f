// 'auto' against each of our own methods, on the slow side of each crossover and on the hardest public matrices.
import { type Method, type SymmetricOptions, eigh, eigvalsh, tridiagonal } from 'eigensolve';
import { hasData, readCollectionMatrix } from '../../test/support/data.js';
import { raceMethods } from '../harness.js';
import { type Problem, judgedByCounts, legendre, random } from '../tridiagonal-problems.js';

function race(t: Problem, what: 'values' | 'vectors', selection: SymmetricOptions = {}): void {
  const [n, a] = [t.diag.length, tridiagonal(t.diag, t.offDiag)];
  const methods: Method[] = ['bisection', 'divide-and-conquer', ...(n <= 300 ? (['ql'] as const) : [])];
  const solve = (method: Method): Float64Array =>
    what === 'values' ? eigvalsh(a, { ...selection, method }) : eigh(a, { ...selection, method }).values;
  raceMethods(`${selection.lowest ?? 'all'} ${what}, ${t.name}, n = ${n}`, methods, solve, t.errorOf);
}

for (const family of [legendre, random]) {
  for (const n of [14, 15, 40, 400, 900, 1200]) race(family(n), 'values');
  for (const lowest of [500, 2000]) race(family(1e4), 'values', { lowest });
  for (const n of [32, 44, 45, 300, 1000]) race(family(n), 'vectors');
  for (const lowest of [100, 101, 400, 401]) race(family(1000), 'vectors', { lowest });
}

if (hasData) {
  // The largest, the least accurate, the slowest per row, and two with few distinct values.
  for (const name of ['T_Alemdar_1', 'T_W21_g_1e+02', 'T_Godunov_1e-6', 'T_bcsstkm10_2', 'T_W21_g_1e+14']) {
    const { diag, offDiag } = readCollectionMatrix(name);
    race(judgedByCounts(name, diag, offDiag), 'values');
  }
}
