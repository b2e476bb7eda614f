// The largest singular triplets. The search finds the vectors of the shorter side, and one small SVD gives the rest.
import type { Numbers } from '../../core/complex.js';
import type { Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { allocateBlock, column, part, readColumn, setEntry, zeroBlock } from '../../linear/block.js';
import { addScaled, vectorLength } from '../../linear/vector.js';
import type { Checked } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import { checkAdjoint } from './adjoints.js';
import { Basis, rotate } from './basis.js';
import { golubKahan, projectSingular } from './golub-kahan.js';
import type { Transform } from './iteration.js';
import { type Product, loadMap } from './linear-map.js';
import { residualLimit } from './pencil.js';
import { Search, toleranceFor } from './search.js';
import { UNSOUND, startWork } from './work.js';

/** Descending, with max(‖Av − σu‖, ‖Aᴴu − σv‖) as the residual. */
export interface Triplets {
  values: Float64Array;
  left: Numbers[] | undefined;
  right: Numbers[] | undefined;
  residuals: Float64Array;
  products: number;
  failure: string | undefined;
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
  const image = allocateBlock(left.vectors.rows, 1, left.complex);
  return values.map(({ re: value }, j) => {
    const sides = [left.active(j), column(v, j)];
    const lengths = sides.map((x, side) => {
      const y = part(image, 0, 0, x.rows);
      apply(y, sides[1 - side], side === 1);
      addScaled(y, x, -value);
      return vectorLength(y);
    });
    return { value, residual: Math.max(...lengths), j };
  });
}

/** Serves a matrix that is not empty, for a count of at least 1. */
export function iterateSingular(a: Checked, count: number, request: Request): Triplets {
  const work = startWork(request);
  const wide = a.rows < a.cols;
  return scoped(() => {
    const map = loadMap(a, work);
    checkAdjoint(map, 'a');
    const apply: Product = (y, x, withAdjoint = false) => map.apply(y, x, withAdjoint !== wide);
    const [right, left] = [Math.min(a.rows, a.cols), Math.max(a.rows, a.cols)].map(
      (n) => new Basis(n, count, a.complex),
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
    const plan = { iteration: golubKahan(left), sequential: true, tolerance, guesses: [], work };
    const search = new Search(right, { count, merit, rounding: () => 16 * EPSILON * transform.norm }, plan);
    search.startFrom(starts);
    search.run(transform);
    search.trim();
    const found = extract(search, left, transform);
    const sound = found.filter(({ residual }) => residual <= residualLimit(tolerance) * transform.norm);
    const read = ({ vectors }: Basis): Numbers[] | undefined =>
      request.vectors ? sound.map(({ j }) => readColumn(vectors, j)) : undefined;
    return {
      values: Float64Array.from(sound, ({ value }) => value * map.unit),
      left: read(wide ? right : left),
      right: read(wide ? left : right),
      residuals: Float64Array.from(sound, ({ residual }) => residual * map.unit),
      products: work.products,
      failure: search.failure ?? (sound.length < found.length ? UNSOUND : undefined),
    };
  });
}
