// A few eigenpairs of a general problem, with their left vectors if asked for.
import { selectPositions } from '../../core/complex-selection.js';
import { type ComplexArray, conjugate, distance, modulus, real } from '../../core/complex.js';
import { badInput } from '../../core/errors.js';
import type { CountedSelection, Request } from '../../core/request.js';
import type { GeneralSolution } from '../../core/solution.js';
import { allocateBlock, writeColumn } from '../../linear/block.js';
import { vectorLength } from '../../linear/vector.js';
import type { Problem } from '../../matrix/problem.js';
import { checkAdjoint } from '../../operators/adjoints.js';
import { applyShifted, normAt, residualOf } from '../../operators/operator.js';
import { scoped } from '../../runtime/memory.js';
import { type GeneralPair, findGeneralPairs, tieFor } from './general-pairs.js';
import { KrylovPencil } from './pencil.js';
import { withEntries } from './sampling.js';
import { LARGE_RESIDUALS, type Work, iterateToTolerance } from './work.js';

/** The two searches' values differ by their errors, which the condition of a value magnifies. Short of a tolerance, a left vector may have this residual. */
const LEFT_RESIDUAL = 3e-7;

/** The message for `NO_CONVERGENCE` when an iteration has run out of finite values. */
const INFINITE_VALUE =
  "a wanted value cannot be told from infinity; ask for fewer, or use method 'qr', which returns infinite values";

/** Only a value this many times beyond ‖A‖/‖B‖ has a vector that B nearly annuls, and is worth a factorisation to test. */
const FAR = 8;
/** A finite value's residual moves its vector by less than this share. */
const MOST_DRIFT = 0.01;

/**
 * Rounding splits a chain of k infinite values into finite ones of about ε^(−1/k), with tiny residuals r. Further out, at μ,
 * (A − μB)⁻¹r is then as long as the vector, while for a finite value it is about the vector's error.
 */
function looksInfinite(pencil: KrylovPencil, { value, vector }: GeneralPair): boolean {
  if (!pencil.b || !pencil.factorization || !(modulus(value) > FAR * pencil.norm)) return false;
  return scoped(() => {
    const [x, r] = [0, 1].map(() => allocateBlock(pencil.size, 1, true));
    writeColumn(x, 0, vector);
    applyShifted(pencil, r, x, value);
    // No problem has a reason for a value at this multiple of another.
    const { solve, inertia } = pencil.factor(real(-Math.E * modulus(value)));
    solve(r);
    return !!inertia?.zero || !(vectorLength(r) <= MOST_DRIFT * vectorLength(x));
  });
}

/** Drops pairs from the outside in, up to the first that is finite. */
function finitePairs(pencil: KrylovPencil, pairs: GeneralPair[]): GeneralPair[] {
  const inward = [...pairs].sort((p, q) => modulus(q.value) - modulus(p.value));
  const outermost = inward.find((pair) => !looksInfinite(pencil, pair));
  return pairs.filter(({ value }) => outermost && modulus(value) <= modulus(outermost.value));
}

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
  pencil: KrylovPencil,
  right: GeneralPair[],
  left: GeneralPair[],
): (GeneralPair & { left: ComplexArray })[] {
  const y = allocateBlock(pencil.size, 1, true);
  const limit = Math.max(LEFT_RESIDUAL, pencil.work.request.tolerance ?? 0);
  return right.flatMap((pair) => {
    const [match] = left.sort((p, q) => distance(p.value, pair.value) - distance(q.value, pair.value));
    if (!match) return [];
    writeColumn(y, 0, match.vector);
    return residualOf(pencil, y, pair.value, true) <= limit * normAt(pencil, pair.value)
      ? [{ ...pair, left: left.splice(0, 1)[0].vector }]
      : [];
  });
}

const valuesOf = (pairs: GeneralPair[], scale = (x: number): number => x): ComplexArray => ({
  re: Float64Array.from(pairs, ({ value }) => scale(value.re)),
  im: Float64Array.from(pairs, ({ value }) => scale(value.im)),
});

/** Serves 'arnoldi', 'two-sided-lanczos', 'subspace' and 'power', for an order of at least 1. */
export function iterateGeneral(problem: Problem, request: Request): GeneralSolution {
  const { method } = request;
  if (request.selection.kind === 'rightmost' && (method === 'power' || method === 'subspace')) {
    throw badInput(
      `method '${method}' finds the largest or the nearest values of a general matrix; use 'arnoldi' for rightmost`,
    );
  }
  return iterateToTolerance(request, (aim, work) => scoped(() => solveOnce(problem, aim, work)), [
    LARGE_RESIDUALS,
    INFINITE_VALUE,
  ]);
}

function solveOnce(problem: Problem, request: Request, work: Work): GeneralSolution {
  const pencil = new KrylovPencil(withEntries(problem, request.selection, false, work), false, work);
  if (request.left || request.method === 'two-sided-lanczos') {
    checkAdjoint(pencil.a, 'a');
    if (pencil.b) checkAdjoint(pencil.b, 'b');
  }
  const selection = pencil.scaleSelection(request.selection);
  const wanted: CountedSelection = 'count' in selection ? selection : { kind: 'largest', count: pencil.size };
  // The left side goes first, since a user's solve cannot serve it.
  const left = request.left ? findGeneralPairs(pencil, request, wanted, true) : undefined;
  const right = findGeneralPairs(pencil, request, wanted, false);
  const slack = tieFor(pencil, wanted);
  if (!pencil.complex && wanted.kind === 'nearest' && wanted.to.im !== 0) restoreSymmetry(right.pairs, slack);
  const available = { ...wanted, count: Math.min(wanted.count, right.pairs.length) };
  const selected = selectPositions(valuesOf(right.pairs), available, slack).map((j) => right.pairs[j]);
  const chosen = finitePairs(pencil, selected);
  const matched = left && matchLeft(pencil, chosen, left.pairs);
  const pairs = matched ?? chosen;
  return {
    values: valuesOf(pairs, (x) => pencil.unscale(x)),
    vectors: request.vectors ? pairs.map(({ vector }) => vector) : undefined,
    leftVectors: matched?.map((pair) => pair.left),
    residuals: Float64Array.from(pairs, ({ residual }) => residual * pencil.a.unit),
    complete: right.complete,
    failure:
      chosen.length < selected.length
        ? INFINITE_VALUE
        : (right.failure ?? (pairs.length < chosen.length ? (left?.failure ?? LARGE_RESIDUALS) : undefined)),
  };
}
