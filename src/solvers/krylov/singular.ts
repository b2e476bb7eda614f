// The largest singular triplets. The search finds the vectors of the shorter side, and one small SVD gives the rest.
import { type Numbers, real } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import type { Solution } from '../../core/solution.js';
import { type Block, column, part, readColumn, setEntry, zeroBlock } from '../../linear/block.js';
import { type Checked, isStored } from '../../matrix/checked.js';
import { sparseAdjoint } from '../../matrix/sparse.js';
import { checkAdjoint } from '../../operators/adjoints.js';
import { loadMap } from '../../operators/linear-map.js';
import { type Product, residualNoise, tripletResidual } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { Basis, rotate } from './basis.js';
import { golubKahan, projectSingular } from './golub-kahan.js';
import type { KrylovMethod, Transform } from './iteration.js';
import { krylovSchur } from './krylov-schur.js';
import { projectHermitian } from './projectors.js';
import { Search } from './search.js';
import { LARGE_RESIDUALS, type Work, iterateToTolerance, residualLimit, toleranceFor } from './work.js';

/**
 * AᴴA, on which Lanczos' method keeps no vectors of the longer side, but for the column `image`. Rounding leaves a triplet
 * a residual of about ε·σ₁²/σ, so it serves only the σ for which that is well within `tolerance`·σ₁.
 */
function normalTransform({ apply, norm }: Transform, image: Block, tolerance: number): Transform {
  const leastShare = (8 * EPSILON) / tolerance;
  const score = (theta: { re: number }): number => theta.re;
  const normal: Transform = {
    apply: (y, x) => (apply(image, x), apply(y, image, true)),
    hermitian: true,
    score,
    valueAt: ({ re }) => real(Math.sqrt(re)),
    scoreAt: (level) => level * level,
    project: (h) => projectHermitian(h, score),
    bottom: () => 0,
    norm: norm * norm,
    floor: () => leastShare * leastShare * normal.norm,
    polynomial: {
      norm: () => Math.sqrt(normal.norm),
      residualScale: (theta) => Math.sqrt(normal.norm * Math.abs(theta)),
    },
  };
  return normal;
}

/** A·V = U·R by Gram-Schmidt, which finds left vectors even for zero values; then the SVD of R rotates both sides. */
function extract(
  search: Search,
  left: Basis,
  { apply, norm }: Transform,
): { value: number; residual: number; j: number }[] {
  const v = search.locked;
  const count = v.cols;
  if (count === 0) return [];
  const r = zeroBlock(count, count, left.complex);
  for (let j = 0; j < count; j++) {
    apply(left.active(j), column(v, j));
    setEntry(r, j, j, left.orthonormalize(j, EPSILON * norm, part(r, 0, j, j, 1)));
  }
  const { values, p, q } = projectSingular(r);
  rotate(v, q);
  rotate(left.active(0, count), p);
  return values.map(({ re: value }, j) => ({
    value,
    residual: tripletResidual(apply, left.active(j), column(v, j), value),
    j,
  }));
}

/** Serves a matrix that is not empty, for a count of at least 1. A residual is max(‖Av − σu‖, ‖Aᴴu − σv‖). */
export function iterateSingular(a: Checked, count: number, request: Request): Solution {
  return iterateToTolerance(request, (aim, work) => findTriplets(a, count, aim, work));
}

function findTriplets(a: Checked, count: number, request: Request, work: Work): Solution {
  const wide = a.rows < a.cols;
  return scoped(() => {
    // Long rows are quicker than short ones.
    const flipped = a.kind === 'sparse' && a.rows > a.cols;
    const map = loadMap(flipped ? sparseAdjoint(a) : a, { meter: work });
    checkAdjoint(map, 'a');
    const apply: Product = (y, x, withAdjoint = false) => map.apply(y, x, withAdjoint !== (wide || flipped));
    const [right, left] = [Math.min(a.rows, a.cols), Math.max(a.rows, a.cols)].map(
      (size) => new Basis(work, { size, complex: a.complex, hermitian: true }, count),
    );
    const merit = (value: { re: number }): number => value.re;
    const transform: Transform = {
      apply,
      hermitian: true,
      score: merit,
      valueAt: (theta) => theta,
      scoreAt: (level) => level,
      project: projectSingular,
      norm: map.norm,
    };
    // The guess holds right vectors, which for a wide matrix belong to the longer side.
    const starts = (request.guess?.vectors ?? []).slice(0, count).map((vector) => {
      if (!wide) return vector;
      left.write(0, vector);
      map.apply(right.active(0), left.active(0));
      return readColumn(right.active(0), 0);
    });
    const tolerance = toleranceFor(request, count);
    const normal = normalTransform(transform, left.active(0), Math.max(tolerance, residualNoise(right.dimension)));
    const iteration: KrylovMethod = (basis, on, task) =>
      (on === normal ? krylovSchur : golubKahan(left))(basis, on, task);
    const settings = { iteration, sequential: true, tolerance, guesses: [], work };
    const rounding = (): number => 16 * EPSILON * search.radius;
    const search: Search = new Search(right, { count, merit, rounding }, settings);
    search.startFrom(starts);
    const unfinished = search.run(normal);
    transform.norm = search.radius;
    if (unfinished) search.run(transform);
    search.trim();
    const found = extract(search, left, transform);
    const accepted = found.filter(
      ({ residual }) => residual <= residualLimit(work.request, Math.max(a.rows, a.cols), isStored(a)) * transform.norm,
    );
    const read = ({ vectors }: Basis): Numbers[] | undefined =>
      request.vectors ? accepted.map(({ j }) => readColumn(vectors, j)) : undefined;
    return {
      values: Float64Array.from(accepted, ({ value }) => value * map.unit),
      leftVectors: read(wide ? right : left),
      vectors: read(wide ? left : right),
      residuals: Float64Array.from(accepted, ({ residual }) => residual * map.unit),
      complete: search.complete,
      failure: search.failure ?? (accepted.length < found.length ? LARGE_RESIDUALS : undefined),
    };
  });
}
