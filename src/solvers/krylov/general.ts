// A few eigenpairs of a general problem: a partial Schur form by iteration, and the vectors from its small triangle.
import { merit, selectPositions } from '../../core/complex-selection.js';
import { type Complex, type ComplexArray, conjugate, modulus } from '../../core/complex.js';
import { EigenError, badInput } from '../../core/errors.js';
import type { Selection } from '../../core/request.js';
import { EPSILON } from '../../core/scaling.js';
import { type Block, adjoint, allocateBlock, column, isComplex, part, writeColumn } from '../../linear/block.js';
import { applyReflectors } from '../../linear/householder.js';
import { multiply } from '../../linear/multiply.js';
import { factorQR } from '../../linear/qr.js';
import { solveTriangular } from '../../linear/triangular.js';
import { vectorLength } from '../../linear/vector.js';
import type { Checked } from '../../matrix/checked.js';
import { scoped } from '../../runtime/memory.js';
import type { GeneralRequest, GeneralSolution } from '../schur/solution.js';
import { schurVectors } from '../schur/vectors.js';
import { checkAdjoint } from './adjoints.js';
import { Basis, rotate } from './basis.js';
import { impatience } from './impatience.js';
import type { Projection, RitzTask, Transform } from './iteration.js';
import { analyzeMass, invertMass } from './mass.js';
import { searchNearest } from './nearest.js';
import { Pencil, hasSolve } from './pencil.js';
import { perronBound } from './perron.js';
import { planFor } from './plan.js';
import { projectGeneral } from './projectors.js';
import { withEntries } from './sampling.js';
import { Search } from './search.js';
import { type Merit, type Side, directTransform, facing, invertNear, nearestTransform, real } from './transforms.js';
import { twoSidedLanczos } from './two-sided.js';
import { UNSOUND, startWork } from './work.js';

/** Merits that differ by this share of the norm are a tie. */
const TIE = 256 * EPSILON;
/** Arnoldi's method has to tell apart values all over a plane, and needs a longer basis than Lanczos' for that. */
const EXTRA_VECTORS = 6;
/** A shift moves off an eigenvalue if that is so many times nearer to it than the last one wanted. */
const DOMINANCE = 1000;
/** A bound is worth a shift if the best Ritz value comes within this share of the norm of it. */
const TIGHT_BOUND = 0.05;

interface GeneralPair {
  value: Complex;
  vector: ComplexArray;
  residual: number;
}

interface GeneralPairs {
  pairs: GeneralPair[];
  failure: string | undefined;
}

type CountedSelection = Extract<Selection, { count: number }>;

/** The Schur form of the M with A·V ≈ B·V·M, which is as accurate as V whatever the transform that found it. */
function projectPencil(side: Side, v: Block, ranking: Merit): Projection {
  const [count, complex] = [v.cols, isComplex(v)];
  const m = allocateBlock(count, count, complex);
  const imageOf = (map: Pencil['a']): Block => {
    const image = allocateBlock(v.rows, count, complex);
    for (let j = 0; j < count; j++) facing(map.apply, side)?.(column(image, j), column(v, j));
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

function tieFor({ norm, grain }: Pencil, wanted: CountedSelection): number {
  return TIE * (wanted.kind === 'nearest' ? Math.min(norm, grain + modulus(wanted.to)) : norm);
}

function massInverse(pencil: Pencil): ReturnType<typeof invertMass> {
  const solve = pencil.b && invertMass(pencil.b, analyzeMass(pencil.b, false), pencil.work);
  if (solve || !pencil.b) return solve;
  const advice = 'use nearest, which needs none';
  if (pencil.b.source.kind === 'operator')
    throw badInput(`this selection needs solves with B: give b a solve(σ, x, y), or ${advice}`);
  throw badInput(`this selection needs solves with B, but b is singular or too large to factor; ${advice}`);
}

/** Allocates the inverse at a shift, moved a little if it is an eigenvalue to within rounding. */
function regularInverse(side: Side, target: Complex, to: Complex): Transform {
  const near = invertNear(side, target);
  const { inverse, shift } = near.inverse.inertia?.zero
    ? invertNear(side, { ...target, re: target.re + 1e-9 * (side.pencil.grain + modulus(target)) })
    : near;
  if (
    inverse.inertia?.zero &&
    side.pencil.b &&
    side.pencil.invert({ ...shift, re: 0.7311 * side.pencil.norm }).inertia?.zero
  ) {
    throw new EigenError(
      'SINGULAR_PENCIL',
      'A − σB is singular at every shift tried, so every number is an eigenvalue',
    );
  }
  return nearestTransform(side, inverse, shift, to);
}

function extract(side: Side, search: Search, ranking: Merit): GeneralPairs {
  const { locked, plan, failure } = search;
  const { pencil, mirrored } = side;
  if (locked.cols === 0) return { pairs: [], failure };
  const { values, q, t } = projectPencil(side, locked, ranking);
  rotate(locked, q);
  const x = allocateBlock(pencil.n, 1, true);
  const pairs = schurVectors(
    t,
    locked,
    values.map((_, j) => j),
  ).flatMap((vector, j) => {
    const value = mirrored ? conjugate(values[j]) : values[j];
    writeColumn(x, 0, vector);
    const { length, sound } = pencil.residual(x, value, plan.tolerance, mirrored);
    return sound && vectorLength(x) > 0 ? [{ value, vector, residual: length * pencil.a.unit }] : [];
  });
  return { pairs, failure: failure ?? (pairs.length < values.length ? UNSOUND : undefined) };
}

/** One search: on the inverse at a shift, or on B⁻¹A for as long as `patience` lasts. */
function find(
  side: Side,
  request: GeneralRequest,
  wanted: CountedSelection,
  shift?: Complex,
  patience?: (direct: Transform) => RitzTask['givesUp'],
): GeneralPairs {
  const { pencil, mirrored } = side;
  const { count } = wanted;
  const complex = pencil.complex || (wanted.kind === 'nearest' && wanted.to.im !== 0);
  const plan = planFor(pencil, mirrored ? { ...request, guess: undefined } : request, count);
  if (request.method === 'two-sided-lanczos') plan.iteration = twoSidedLanczos;
  const tie = tieFor(pencil, wanted);
  const ranking = tiltedMerit(wanted, tie, !complex ? 0 : mirrored ? -1 : 1);
  return scoped(() => {
    const reorder = (locked: Block): Complex[] =>
      scoped(() => {
        const { values, q } = projectPencil(side, locked, ranking);
        rotate(locked, q);
        return values;
      });
    const basis = new Basis(pencil.n, count + EXTRA_VECTORS, complex);
    const search = new Search(basis, { count, merit: ranking, rounding: () => tie / 4, reorder }, plan);
    scoped(() => {
      if (shift && wanted.kind === 'nearest')
        searchNearest(side, search, regularInverse(side, shift, { ...wanted.to, re: wanted.to.re + tie }));
      else {
        const direct = directTransform(side, massInverse(pencil), ranking);
        search.run(direct, patience?.(direct));
      }
    });
    return extract(side, search, ranking);
  });
}

/** The errors of an inverse are ε times its largest θ, and unless it is normal they spoil the other vectors. */
function findNearest(
  side: Side,
  request: GeneralRequest,
  wanted: CountedSelection & { kind: 'nearest' },
): GeneralPairs {
  const { pencil } = side;
  const krylov = request.method !== 'power' && request.method !== 'subspace';
  // From far outside the spectrum, all values look alike to an inverse.
  if (krylov && !pencil.b && modulus(wanted.to) > 1000 * pencil.norm) return find(side, request, wanted);
  if (hasSolve(pencil.a.source) && !pencil.a.source.complex && wanted.to.im !== 0) {
    throw badInput('a real operator cannot solve at a complex shift; declare it complex, or pass a sparse matrix');
  }
  pencil.requireInverse('nearest');
  let shift = wanted.to;
  for (let attempt = 0; ; attempt++) {
    const found = find(side, request, wanted, shift);
    const distances = found.pairs
      .map(({ value }) => -merit({ ...wanted, to: shift }, value.re, value.im))
      .sort((x, y) => x - y);
    const farthest = distances[Math.min(wanted.count, distances.length) - 1];
    const rough = found.pairs.some(
      ({ value, residual }) => residual > Math.max(TIE, request.tolerance ?? 0) * pencil.grainAt(value) * pencil.a.unit,
    );
    const dominated = rough && farthest > DOMINANCE * distances[0];
    if (attempt === 2 || (found.failure ? found.failure !== UNSOUND : !dominated)) return found;
    shift = { ...shift, re: shift.re + (dominated ? farthest / 37 : 1e-5 * pencil.grain) };
  }
}

/** By products. A Markov chain that mixes slowly makes them stall, and its one value is then found from its bound. */
function findOutermost(side: Side, request: GeneralRequest, wanted: CountedSelection): GeneralPairs {
  const { pencil } = side;
  const bound = request.method === 'auto' || request.method === 'arnoldi' ? perronBound(pencil, wanted) : undefined;
  if (bound === undefined) return find(side, request, wanted);
  let stalled = false;
  const found = find(side, request, wanted, undefined, (direct) => {
    const isSlow = impatience(pencil, direct);
    return (ritz) => (stalled = bound - direct.score(ritz.values[0]) < TIGHT_BOUND * pencil.norm && isSlow(ritz));
  });
  return stalled ? findNearest(side, request, { kind: 'nearest', count: 1, to: real(bound) }) : found;
}

function findSide(pencil: Pencil, request: GeneralRequest, wanted: CountedSelection, mirrored: boolean): GeneralPairs {
  const side = { pencil, project: projectGeneral, mirrored };
  if (wanted.kind !== 'nearest') return findOutermost(side, request, wanted);
  return findNearest(side, request, mirrored ? { ...wanted, to: conjugate(wanted.to) } : wanted);
}

const distance = (x: Complex, y: Complex): number => modulus({ re: x.re - y.re, im: x.im - y.im });

/** Complex arithmetic leaves the values of a real problem only nearly real, or nearly conjugate. */
function restoreSymmetry(pairs: GeneralPair[], slack: number): void {
  for (const pair of pairs) {
    if (Math.abs(pair.value.im) <= slack) pair.value = { re: pair.value.re, im: 0 };
    const mirror = conjugate(pair.value);
    if (mirror.im < 0) for (const other of pairs) if (distance(other.value, mirror) <= slack) other.value = mirror;
  }
}

/** Gives each right pair the left vector of the nearest value, and drops one that has none. */
function matchLeft(
  pencil: Pencil,
  right: GeneralPair[],
  left: GeneralPair[],
  tolerance: number,
): (GeneralPair & { left: ComplexArray })[] {
  const y = allocateBlock(pencil.n, 1, true);
  return right.flatMap((pair) => {
    const [match] = left.sort((p, q) => distance(p.value, pair.value) - distance(q.value, pair.value));
    if (!match) return [];
    writeColumn(y, 0, match.vector);
    return pencil.residual(y, pair.value, Math.max(tolerance, 1e-8), true).sound
      ? [{ ...pair, left: left.splice(0, 1)[0].vector }]
      : [];
  });
}

const valuesOf = (pairs: GeneralPair[], scale = (x: number): number => x): ComplexArray => ({
  re: Float64Array.from(pairs, ({ value }) => scale(value.re)),
  im: Float64Array.from(pairs, ({ value }) => scale(value.im)),
});

/** Serves 'auto', 'arnoldi', 'two-sided-lanczos', 'subspace' and 'power', for an order of at least 1. */
export function iterateGeneral(a: Checked, b: Checked | undefined, request: GeneralRequest): GeneralSolution {
  const { method, tolerance = 0 } = request;
  if (request.selection.kind === 'rightmost' && (method === 'power' || method === 'subspace')) {
    throw badInput(
      `method '${method}' finds the largest or the nearest values of a general matrix; use 'arnoldi' for rightmost`,
    );
  }
  const work = startWork(request);
  return scoped(() => {
    const pencil = new Pencil(...withEntries(a, b, request.selection, false, work), false, work);
    if (request.left || method === 'two-sided-lanczos') {
      checkAdjoint(pencil.a, 'a');
      if (pencil.b) checkAdjoint(pencil.b, 'b');
    }
    const selection = pencil.scaleSelection(request.selection);
    const wanted: CountedSelection = 'count' in selection ? selection : { kind: 'largest', count: pencil.n };
    const search = (mirrored: boolean): GeneralPairs =>
      wanted.count > 0 ? findSide(pencil, request, wanted, mirrored) : { pairs: [], failure: undefined };
    // The left side goes first, since a user's solve cannot serve it.
    const left = request.left ? search(true) : undefined;
    const right = search(false);
    const slack = tieFor(pencil, wanted);
    if (!pencil.complex && wanted.kind === 'nearest' && wanted.to.im !== 0) restoreSymmetry(right.pairs, slack);
    const chosen = selectPositions(valuesOf(right.pairs), wanted, slack).map((j) => right.pairs[j]);
    const matched = left && matchLeft(pencil, chosen, left.pairs, tolerance);
    const pairs = matched ?? chosen;
    return {
      values: valuesOf(pairs, (x) => pencil.unscale(x)),
      vectors: request.vectors ? pairs.map(({ vector }) => vector) : undefined,
      leftVectors: matched?.map((pair) => pair.left),
      residuals: Float64Array.from(pairs, ({ residual }) => residual),
      products: work.products,
      failure: right.failure ?? (pairs.length < chosen.length ? (left?.failure ?? UNSOUND) : undefined),
    };
  });
}
