// One side's eigenpairs of a general problem: a partial Schur form by iteration, and the vectors from its small triangle.
import { merit } from '../../core/complex-selection.js';
import { type Complex, type ComplexArray, conjugate, distance, modulus } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import type { CountedSelection, Request } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, adjoint, allocateBlock, column, isComplex, part, writeColumn } from '../../linear/block.js';
import { applyReflectors } from '../../linear/householder.js';
import { multiply } from '../../linear/multiply.js';
import { factorQR } from '../../linear/qr.js';
import { solveTriangular } from '../../linear/triangular.js';
import type { LinearMap } from '../../operators/operator.js';
import { hasSolve } from '../../operators/pencil.js';
import { scoped } from '../../runtime/memory.js';
import { schurVectors } from '../schur/vectors.js';
import { Basis, rotate } from './basis.js';
import type { Projection } from './iteration.js';
import { DOMINANCE, SHIFT_MOVE, searchNearestGeneral } from './nearest.js';
import { searchOutermost } from './outermost.js';
import { KrylovPencil, settingsFor } from './pencil.js';
import { projectGeneral } from './projectors.js';
import { Search } from './search.js';
import { type Merit, type Side, directTransform } from './transforms.js';
import { twoSidedLanczos } from './two-sided.js';
import { LARGE_RESIDUALS, toleranceFor } from './work.js';

/** Merits that differ by this share of the norm are a tie. */
const TIE = 256 * EPSILON;
/** Arnoldi's method has to tell apart values all over a plane, and needs a longer basis than Lanczos' for that. */
const EXTRA_VECTORS = 6;
/** Where the residuals fail for no reason that shows, the shift moves by this share of the scale. */
const BLIND_MOVE = 1e-5;

export interface GeneralPair {
  value: Complex;
  vector: ComplexArray;
  residual: number;
}

export interface GeneralPairs {
  pairs: GeneralPair[];
  complete: boolean;
  failure: string | undefined;
}

/** The Schur form of the M with A·V ≈ B·V·M, which is as accurate as V whatever the transform that found it. */
function projectPencil(side: Side, v: Block, ranking: Merit): Projection {
  const [count, complex] = [v.cols, isComplex(v)];
  const m = allocateBlock(count, count, complex);
  const imageOf = (map: LinearMap): Block => {
    const image = allocateBlock(v.rows, count, complex);
    for (let j = 0; j < count; j++) map.apply(column(image, j), column(v, j), side.mirrored);
    return image;
  };
  const av = imageOf(side.pencil.a);
  if (!side.pencil.b) {
    multiply(m, adjoint(v), av);
    return projectGeneral(m, ranking);
  }
  const bv = imageOf(side.pencil.b);
  applyReflectors(av, 'QᴴC', bv, factorQR(bv));
  solveTriangular(part(av, 0, 0, count), 'left', part(bv, 0, 0, count), 'upper');
  return projectGeneral(part(av, 0, 0, count), ranking);
}

/** The merit of a selection, tilted so that a tie goes to the value that sorts later. Conjugates tie in real arithmetic. */
function tiltedMerit(wanted: CountedSelection, tie: number, upward: number): Merit {
  if (wanted.kind === 'rightmost') return ({ re, im }) => re + 16 * TIE * (upward ? upward * im : Math.abs(im));
  const step = wanted.kind === 'nearest' ? -tie : tie;
  return ({ re, im }) => merit(wanted, re + step, im + (upward * step) / 16);
}

export function tieFor({ norm, resolution }: KrylovPencil, wanted: CountedSelection): number {
  return (
    TIE *
    (wanted.kind === 'nearest'
      ? Math.min(norm, resolution + modulus(wanted.to))
      : wanted.kind === 'largest'
        ? norm
        : resolution)
  );
}

function extract(side: Side, search: Search): GeneralPairs {
  const { locked, complete, failure } = search;
  const { pencil, mirrored } = side;
  if (locked.cols === 0) return { pairs: [], complete, failure };
  const { values, q, t } = projectPencil(side, locked, search.goal.merit);
  rotate(locked, q);
  const x = allocateBlock(pencil.size, 1, true);
  let refused = false;
  const pairs = schurVectors(t, locked, [...values.keys()]).flatMap((vector, j) => {
    const value = mirrored ? conjugate(values[j]) : values[j];
    writeColumn(x, 0, vector);
    const { residual, accepted } = pencil.measure(x, value, search.radius, mirrored);
    refused ||= !accepted && j < search.goal.count;
    return accepted ? [{ value, vector, residual }] : [];
  });
  return { pairs, complete, failure: failure ?? (refused ? LARGE_RESIDUALS : undefined) };
}

/** One search: on the inverse at a shift if there is one, and else from outside the spectrum. */
function find(side: Side, request: Request, wanted: CountedSelection, shift?: Complex): GeneralPairs {
  const { pencil, mirrored } = side;
  const { count } = wanted;
  const complex = pencil.complex || (wanted.kind === 'nearest' && wanted.to.im !== 0);
  const settings = settingsFor(pencil, mirrored ? { ...request, guess: undefined } : request, count);
  if (request.method === 'two-sided-lanczos') settings.iteration = twoSidedLanczos;
  // The one largest value is never a small one, so its tolerance counts from the norm.
  if (wanted.kind === 'largest' && count === 1) settings.tolerance = toleranceFor(request, count);
  const tie = tieFor(pencil, wanted);
  const ranking = tiltedMerit(wanted, tie, !complex ? 0 : mirrored ? -1 : 1);
  const reorder = (locked: Block): Complex[] =>
    scoped(() => {
      if (locked.cols === 0) return [];
      const { values, q } = projectPencil(side, locked, ranking);
      rotate(locked, q);
      return values;
    });
  return scoped(() => {
    const basis = new Basis(pencil.work, { size: pencil.size, complex, hermitian: false }, count + EXTRA_VECTORS);
    const search = new Search(basis, { count, merit: ranking, rounding: () => tie / 4, reorder }, settings);
    scoped(() => {
      if (wanted.kind !== 'nearest') searchOutermost(side, search, wanted);
      else if (shift) searchNearestGeneral(side, search, shift, { ...wanted.to, re: wanted.to.re + tie });
      else search.run(directTransform(side, undefined, ranking));
    });
    // One conjugate pair more than is wanted lets the selection break its ties.
    search.trim(count + 2);
    return extract(side, search);
  });
}

/** The errors of an inverse are ε times its largest θ, and unless it is normal they spoil the other vectors. */
function findNearest(side: Side, request: Request, wanted: CountedSelection & { kind: 'nearest' }): GeneralPairs {
  const { pencil } = side;
  const krylov = request.method !== 'power' && request.method !== 'subspace';
  // From far outside the spectrum, all values look alike to an inverse.
  if (krylov && !pencil.b && modulus(wanted.to) > DOMINANCE * pencil.norm) return find(side, request, wanted);
  if (hasSolve(pencil.a.source) && !pencil.a.source.complex && wanted.to.im !== 0) {
    throw badInput('a real operator cannot solve at a complex shift; declare it complex, or pass a sparse matrix');
  }
  pencil.requireFactors('nearest');
  const isRough = ({ value, residual }: GeneralPair): boolean =>
    residual > Math.max(TIE, request.tolerance ?? 0) * (pencil.resolution + modulus(value)) * (pencil.b?.norm ?? 1);
  let shift = wanted.to;
  for (let attempt = 0; ; attempt++) {
    const found = find(side, request, wanted, shift);
    const distances = found.pairs.map(({ value }) => distance(value, shift)).sort((x, y) => x - y);
    const farthest = distances[Math.min(wanted.count, distances.length) - 1];
    const dominated = found.pairs.some(isRough) && farthest > DOMINANCE * distances[0];
    if (attempt === 2 || (found.failure ? found.failure !== LARGE_RESIDUALS : !dominated)) return found;
    shift = { ...shift, re: shift.re + (dominated ? SHIFT_MOVE * farthest : BLIND_MOVE * pencil.resolution) };
  }
}

/** The right pairs, or the left ones if `mirrored`: those wanted, and perhaps a few more. */
export function findGeneralPairs(
  pencil: KrylovPencil,
  request: Request,
  wanted: CountedSelection,
  mirrored: boolean,
): GeneralPairs {
  if (wanted.count === 0) return { pairs: [], complete: true, failure: undefined };
  const side = { pencil, project: projectGeneral, mirrored };
  if (wanted.kind !== 'nearest') return find(side, request, wanted);
  return findNearest(side, request, mirrored ? { ...wanted, to: conjugate(wanted.to) } : wanted);
}
