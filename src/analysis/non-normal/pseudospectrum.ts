// σmin(A − zI) on a grid: from the eigenvalues of a Hermitian matrix, and else as 1/‖(A − zI)⁻¹‖, with one Schur form
// for all the points (Lui; Trefethen) or the factors of a band or sparse matrix at each.
import { type Complex, modulus } from '../../core/complex.js';
import { EigenError } from '../../core/errors.js';
import { type Progress, stage } from '../../core/progress.js';
import { plainRequest } from '../../core/request.js';
import { EPSILON, hypotenuse } from '../../core/scaling.js';
import type { Checked, Dense, Stored } from '../../matrix/checked.js';
import { toStored } from '../../matrix/convert.js';
import { checkDenseFits, denseOf } from '../../matrix/dense.js';
import { checkHermitian, isExactlyHermitian } from '../../matrix/hermitian.js';
import { checkRepresentable } from '../../matrix/numbers.js';
import { largestEntry } from '../../matrix/structure.js';
import { BLOCKED_FLOP, arithmetic } from '../../operators/cost.js';
import { isFull } from '../../operators/linear-map.js';
import type { Factors } from '../../operators/operator.js';
import { Pencil } from '../../operators/pencil.js';
import { solveOrThrow } from '../../plan/driver.js';
import { HERMITIAN } from '../../plan/hermitian/solvers.js';
import { checkpoint, scoped } from '../../runtime/memory.js';
import { schurForm } from '../../solvers/schur/schur.js';
import { allocateSquare, denseInput, loadSquare, normalizeSquare } from '../../solvers/schur/square.js';
import { type Resolvents, resolventNorms } from './resolvent-norms.js';
import { solveShifted } from './shifted-solves.js';

/** Points solved together: enough for matrix products to reach their speed. */
const WIDTH = 48;
/** The solves that a point typically takes, and the flops of a Schur form for each n³. */
const SOLVES = 40;
const SCHUR_FLOPS = 25;
/** Counts, and a bisection for each real part, beat the whole spectrum from this many rows for each. */
const ROWS_PER_SEARCH = 50;

/** Evenly spaced heights miss their mirror images by this share, and σ moves by no more than z does. */
const MIRRORED = 4e-15;

/** With the power of two by which A is divided. */
type ScaledResolvents = Resolvents & { unit: number };

function schurResolvents(a: Stored, progress: Progress): ScaledResolvents {
  const t = loadSquare(denseInput(a, 2, a.complex, 'a pseudospectrum'));
  const unit = normalizeSquare(t);
  if (scoped(() => schurForm(t, allocateSquare(a.rows, a.complex), undefined, progress)) > 0)
    throw new EigenError('NO_CONVERGENCE', 'the Schur form for the pseudospectrum did not converge');
  return {
    size: a.rows,
    width: WIDTH,
    unit,
    solve: (x, shifts, withAdjoint) => solveShifted(x, t, shifts, withAdjoint),
  };
}

/** Undefined if a Schur form would serve so many points sooner. */
function factoredResolvents(a: Stored, points: number): ScaledResolvents | undefined {
  if (isFull(a)) return undefined;
  const n = a.rows;
  const pencil = new Pencil({ a, b: undefined }, { bounded: true });
  const schurCost = BLOCKED_FLOP * (a.complex ? 2 : 1) * n * n * (2 * SOLVES + (SCHUR_FLOPS * n) / points);
  const factorization = pencil.canFactor(schurCost) ? pencil.factorization : undefined;
  if (!factorization || arithmetic(true) * (factorization.cost + SOLVES * factorization.solveCost) > 2 * schurCost)
    return undefined;
  let held: { shift: Complex; factors: Factors; release: () => void } | undefined;
  return {
    size: n,
    width: 1,
    unit: pencil.a.unit,
    solve(x, [shift], withAdjoint) {
      if (held?.shift !== shift) {
        held?.release();
        held = { shift, release: checkpoint(), factors: pencil.factor(shift) };
      }
      held.factors.solve(x, withAdjoint);
    },
  };
}

function leastSingularValues(a: Stored, points: Complex[], progress: Progress): Float64Array {
  // From here on A is lost in the rounding of z.
  const far = (largestEntry(a) / EPSILON) * a.rows;
  const near = points.filter((z) => modulus(z) < far);
  return scoped(() => {
    const resolvents = factoredResolvents(a, near.length || 1) ?? schurResolvents(a, stage(progress, 0, 0.1));
    const { unit } = resolvents;
    const shifts = near.map(({ re, im }) => ({ re: re / unit, im: im / unit }));
    const norms = resolventNorms(resolvents, shifts, stage(progress, 0.1, 0.99));
    let k = 0;
    return Float64Array.from(points, (z) => (modulus(z) < far ? unit / norms[k++] : modulus(z)));
  });
}

/** From each real number to the nearest eigenvalue of a Hermitian matrix. */
function distancesToSpectrum(a: Checked, re: Float64Array, progress: Progress): Float64Array {
  const problem = { a: checkHermitian(a), b: undefined };
  const searches = !isFull(a) && a.rows > ROWS_PER_SEARCH * re.length;
  const all = searches ? undefined : solveOrThrow(HERMITIAN, problem, plainRequest({ progress })).values;
  return re.map((x, k) => {
    const selection = { kind: 'nearest', count: 1, to: { re: x, im: 0 } } as const;
    if (searches) progress(k / re.length);
    const values = all ?? solveOrThrow(HERMITIAN, problem, plainRequest({ selection })).values;
    return values.reduce((least, value) => Math.min(least, Math.abs(value - x)), Infinity);
  });
}

export function pseudospectrumOf(a: Checked, re: Float64Array, im: Float64Array, progress: Progress): Dense {
  checkDenseFits(im.length, 8 * re.length, false, 'use a coarser grid');
  const data = new Float64Array(im.length * re.length);
  if (data.length > 0 && isExactlyHermitian(a)) {
    const distances = distancesToSpectrum(a, re, stage(progress, 0, 0.99));
    im.forEach((y, i) =>
      data.set(
        distances.map((x) => hypotenuse(x, y)),
        i * re.length,
      ),
    );
  } else if (data.length > 0) {
    // A real matrix has the same values at conjugate points. Rows that mirror each other to rounding are solved once.
    const heights: number[] = [];
    const rows = Array.from(im, (y) => {
      const height = a.complex ? y : Math.abs(y);
      const twin = heights.findIndex((other) => Math.abs(other - height) <= MIRRORED * Math.abs(height));
      return twin < 0 ? heights.push(height) - 1 : twin;
    });
    const points = heights.flatMap((y) => Array.from(re, (x) => ({ re: x, im: y })));
    const values = leastSingularValues(toStored(a, 'pass the entries, as sparse()'), points, progress);
    rows.forEach((row, i) => data.set(values.subarray(row * re.length, (row + 1) * re.length), i * re.length));
  }
  checkRepresentable(data);
  progress(1);
  return denseOf(im.length, re.length, { re: data });
}
