// Bands, band pencils and quasiseparable matrices against native LAPACK.
import { banded, eigh, eigvalsh, quasiseparable, toRows } from 'eigensolve';
import { seededRandom } from '../../src/core/random.js';
import { casesOf } from '../../test/support/cases.js';
import type * as Probe from '../band-probe.js';
import { importBundled } from '../bundle.js';
import { measure, report, reportFigure } from '../harness.js';
import { measureNative } from '../native.js';

const random = seededRandom(4);
const list = (length: number): Float64Array => Float64Array.from({ length }, random);
const randomBand = (n: number, m: number) =>
  banded(
    list(n),
    Array.from({ length: m }, (_, k) => list(n - k - 1)),
  );
type Band = ReturnType<typeof randomBand>;

/** LAPACK's lower band storage, by rows. */
function packed({ diag, lower }: Band): Float64Array {
  const rows = new Float64Array(diag.length * (lower.length + 1));
  [diag, ...lower].forEach((diagonal, k) => rows.set(diagonal, k * diag.length));
  return rows;
}

/** Races `solve` against a SciPy call. Both are judged by the `reference`: evenly spaced values, found another way. */
function race(
  job: string,
  solve: () => Float64Array,
  reference: Float64Array,
  peer: string,
  native: Parameters<typeof measureNative>[0],
  floor: number,
): void {
  const unit = Number.EPSILON * reference.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const errorOf = (values: Float64Array): number =>
    reference.reduce((most, x, k) => Math.max(most, Math.abs(x - values[(k * values.length) / reference.length])), 0) /
    unit;
  report({
    job,
    errorUnit: 'ε·max|λ|',
    ours: measure(solve, errorOf),
    peers: { [peer]: measureNative(native, errorOf) },
    floors: { [peer]: floor },
  });
}

/** Rayleigh quotients: they rest on the product with A, and not on counts. */
function quotients({ diag, lower }: Band, vectors: Float64Array[]): Float64Array {
  return Float64Array.from(vectors, (x) =>
    [diag, ...lower].reduce(
      (sum, diagonal, k) => diagonal.reduce((total, entry, i) => total + (k ? 2 : 1) * entry * x[i] * x[i + k], sum),
      0,
    ),
  );
}

const narrow = randomBand(20_000, 2);
race(
  '10 lowest, pentadiagonal, n = 20,000',
  () => eigvalsh(narrow, { lowest: 10 }),
  quotients(narrow, eigh(narrow, { lowest: 10 }).vectors),
  'SciPy eigvals_banded',
  {
    inputs: { a: packed(narrow) },
    call: "sl.eigvals_banded(a.reshape(3, -1), lower=True, select='i', select_range=(0, 9))",
  },
  15,
);

const perRow = [10_000, 100_000, 1_000_000].map((n) => {
  const a = randomBand(n, 2);
  return `${((1000 * measure(() => eigvalsh(a, { lowest: 10 })).ms) / n).toFixed(2)} µs at n = ${n.toLocaleString('en')}`;
});
reportFigure('10 lowest, pentadiagonal: time per row', perRow.join(', '));

const wide = randomBand(4000, 10);
const allOfWide = { inputs: { a: packed(wide) }, call: 'sl.eigvals_banded(a.reshape(11, -1), lower=True)' };
const everyHundredth = new Float64Array(40).map(
  (_, k) => eigvalsh(wide, { method: 'bisection', slice: [100 * k, 100 * k + 1] })[0],
);
race(
  'all values, n = 4000, 10 off-diagonals',
  () => eigvalsh(wide),
  everyHundredth,
  'SciPy eigvals_banded',
  allOfWide,
  0.8,
);

const n = 2750;
const generators = quasiseparable({ diag: list(n), p: list(n), q: list(n), transition: list(n) });
race(
  'all values, quasiseparable, n = 2750',
  () => eigvalsh(generators),
  eigvalsh(toRows(generators)),
  'NumPy eigvalsh, dense',
  { inputs: { a: toRows(generators).flat() }, call: `np.linalg.eigvalsh(a.reshape(${n}, ${n}))` },
  3,
);

const { countFactorisations } = await importBundled<typeof Probe>('band-probe.ts');
const table = casesOf('symmetric-pencil').find(({ name }) => name === 'peters-wilkinson-table-1');
const efforts = [1e-12, undefined].map((tolerance) => {
  const { values, shifts } = countFactorisations(table.a, table.b, tolerance);
  const error = Math.max(...values.map((x: number, k: number) => Math.abs(x - table.values[k])));
  return `${shifts / values.length} at ${tolerance ? `tolerance ${tolerance}` : 'full precision'} (error ${error.toExponential(1)})`;
});
reportFigure(
  "Peters and Wilkinson's table 1: factorisations per eigenvalue, once the spectrum is enclosed",
  `${efforts.join(', ')}; they need 10.1 for 12 digits`,
);
