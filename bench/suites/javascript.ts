// Against what else runs in JavaScript: ml-matrix, emlapack, a textbook loop and our own path without WebAssembly.
import { toRows } from 'eigensolve';
import * as plain from 'eigensolve/js';
import { emlapack, mlMatrix, tridiagonalPeers } from '../javascript-peers.js';
import { libraryOf, raceJob } from '../jobs.js';
import { legendre, randomDense, randomSymmetric } from '../models/index.js';
import { count } from '../words.js';

for (const n of [3, 20, 200]) {
  for (const verb of ['eigh', 'eig', 'svd'] as const) {
    const a = verb === 'eigh' ? randomSymmetric(n) : randomDense(n);
    const rows = toRows(a);
    await raceJob(`${verb} of rows, n = ${n}`, {
      verb,
      matrix: () => a,
      given: () => rows,
      peers: () => [mlMatrix(verb, rows), emlapack(verb, rows)],
      headline: `\`eigh\`, \`eig\` and \`svd\`, n = ${n}`,
    });
  }
}

for (const n of [100, 1000, 10_000]) {
  const t = legendre(n);
  await raceJob(`all values, Legendre, n = ${count(n)}`, {
    verb: 'eigvalsh',
    matrix: () => t,
    libraries: { 'eigensolve/js': libraryOf(plain) },
    peers: () => (n < 10_000 ? tridiagonalPeers(t) : []),
  });
}
