// What the published jobs do not show: warm starts, the matrix product, and the effort of bisection on a band pencil.
import { type BandedMatrix, banded, eigvals, eigvalsh } from 'eigensolve';
import { casesOf } from '../../test/support/cases.js';
import type * as Probe from '../band-probe.js';
import { importBundled } from '../bundle.js';
import { isChosen, local, race, reportFigure } from '../harness.js';
import { DIRECT_LIMIT } from '../jobs.js';
import { type Answer, answerOf, distance, largest } from '../judge.js';
import { randomBand, randomDense, signed } from '../models/index.js';
import type * as Product from '../product.js';
import { bestOfSciPy } from '../scipy.js';
import { count, shortError } from '../words.js';

const errorOf = (answer: Answer, other?: Answer) => other && distance(answer.values, other.values);

function changed({ diag, lower, upper }: BandedMatrix, change: number): BandedMatrix {
  const random = signed(1);
  return banded(
    diag.map((x) => x + change * random()),
    lower,
    upper,
  );
}

for (const [n, width, symmetric, change] of [
  [2000, 1, false, 1e-2],
  [2000, 1, false, 1e-8],
  [1000, 2, false, 1e-8],
  [100_000, 1, true, 1e-6],
  [100_000, 2, true, 1e-6],
] as const) {
  const what = symmetric ? '20 lowest values, symmetric' : 'all values, unsymmetric';
  await race(`${what}, width ${width}, n = ${count(n)}, warm from a change of ${change}`, () => {
    const a = randomBand(n, width, { symmetric });
    const solve = (matrix: BandedMatrix, options = {}) =>
      symmetric ? eigvalsh(matrix, { ...options, lowest: 20 }) : eigvals(matrix, options);
    const guess = solve(changed(a, change));
    const sides = [local('warm', () => solve(a, { guess }), answerOf), local('cold', () => solve(a), answerOf)];
    return { sides, errorOf, limit: DIRECT_LIMIT };
  });
}

await race('matrix product, n = 1000', async () => {
  const [{ square }, A] = [await importBundled<typeof Product>('product.ts'), randomDense(1000)];
  const ours = local('eigensolve', () => square(A.rows, A.data), answerOf);
  return {
    sides: [ours, await bestOfSciPy({ inputs: { A }, calls: { dgemm: 'A @ A' } })],
    errorOf,
    limit: DIRECT_LIMIT,
  };
});

const EFFORT = "Peters and Wilkinson's table 1: factorisations per eigenvalue, once the spectrum is enclosed";
if (isChosen(EFFORT)) {
  const { countFactorisations } = await importBundled<typeof Probe>('band-probe.ts');
  const table = casesOf('symmetric-pencil').find(({ name }) => name === 'peters-wilkinson-table-1');
  const efforts = [1e-12, undefined].map((tolerance) => {
    const { values, shifts } = countFactorisations(table.a, table.b, tolerance);
    const error = shortError(largest(values.map((x, k) => Math.abs(x - table.values[k]))));
    return `${shifts / values.length} at ${tolerance ? `tolerance ${tolerance}` : 'full precision'} (error ${error})`;
  });
  reportFigure(EFFORT, `${efforts.join(', ')}; they need 10.1 for 12 digits`);
}
