// A·x = λ·B·x with A definite and B indefinite, as −B·x = ν·A·x with ν = −1/λ. That keeps the order within each sign:
// the positive λ come first among the ν, then the infinite ones, and the negative ones last.
import type { Numbers } from '../../core/complex.js';
import { EigenError, unless } from '../../core/errors.js';
import type { Selection } from '../../core/request.js';
import { candidateRanges, checkSelection, positionsIn, selectRanges } from '../../core/selection.js';
import type { Solution } from '../../core/solution.js';
import { diagonalBand } from '../../matrix/band.js';
import type { Stored } from '../../matrix/checked.js';
import { extremes } from '../../matrix/lines.js';
import type { Problem, StoredProblem } from '../../matrix/problem.js';
import { diagonalOf } from '../../matrix/structure.js';
import { type Counter, ROUNDING, type Restatement, errorScaleAtZero, negated } from './restatement.js';

export function swapPencil(given: StoredProblem, countBelow: Counter, wanted?: Selection): Restatement {
  const n = given.a.rows;
  const mirror = { a: given.b as Stored, b: given.a };
  const problem = { ...mirror, a: negated(mirror.a) };
  if (unless('NOT_DEFINITE', () => unless('SINGULAR_PENCIL', () => countBelow(problem, Infinity)[0])) !== n)
    throw new EigenError('NOT_DEFINITE', "a is not positive definite, as { definite: 'a' } needs; use eig or eigvals");

  // By Sylvester's law the ν have the signs of −B, which are told best without the condition of A.
  const signs = { a: problem.a, b: diagonalBand(diagonalOf(given.a).re) };
  const zero = ROUNDING * errorScaleAtZero(signs);
  const [positive, negative] = [problem.a, mirror.a].map((a) => zero && countBelow({ ...signs, a }, -zero)[0]);
  const firstNegative = n - negative;
  const size = negative + positive;

  // The least |λ| are the largest of 1/λ = −ν, among which a tie between λ and −λ goes to the later one.
  const mirrored = wanted?.kind === 'nearest' && !wanted.to.re;

  /** For the pencil whose ν come from `pencil`, and which has so many negative and positive λ. */
  const counter = (pencil: Problem, negatives: number, positives: number) => (x: number) => {
    if (!x || !Number.isFinite(x)) return x ? (x < 0 ? 0 : size) : negatives;
    const [below] = countBelow(pencil, -1 / x);
    return x > 0 ? negatives + Math.min(below, positives) : Math.max(0, below - n + negatives);
  };
  const count = counter(problem, negative, positive);
  const countAbove = (x: number): number => counter(mirror, positive, negative)(-x);

  function selections(selection: Selection): Selection[] {
    checkSelection(selection, size);
    if (selection.kind === 'all') return [selection];
    if (mirrored) return [{ kind: 'largest', count: wanted.count }];
    const slice = (start: number, end: number): Selection[] => (start < end ? [{ kind: 'slice', start, end }] : []);
    const slices = candidateRanges(selection, size, count).flatMap(([start, end]) => [
      ...slice(start + firstNegative, Math.min(end + firstNegative, n)),
      ...slice(Math.max(start - negative, 0), end - negative),
    ]);
    return slices.length > 0 ? slices : [{ kind: 'lowest', count: 0 }];
  }

  function restore(parts: Solution[], asked: Selection[], selection: Selection): Solution {
    let failure = parts.find((part) => part.failure)?.failure;
    let pairs: { value: number; vector: Numbers | undefined }[] = [];
    asked.forEach((part, j) =>
      parts[j].values.forEach((x, k) => {
        const position = part.kind === 'slice' ? part.start + k : k;
        const sign = failure || part.kind === 'largest' ? x : position < positive ? -1 : +(position >= firstNegative);
        if (sign && Math.sign(sign) !== Math.sign(x))
          failure = 'the largest values are lost in rounding; ask for the smallest';
        else if (sign) pairs.push({ value: (mirrored ? 1 : -1) / x, vector: parts[j].vectors?.[k] });
      }),
    );
    const valuesOf = (): Float64Array => Float64Array.from(pairs, (pair) => pair.value);
    pairs.sort((p, q) => p.value - q.value);
    if (!failure && (selection.kind === 'largest' || selection.kind === 'nearest')) {
      const tie = ROUNDING * n * extremes(valuesOf().map(Math.abs))[0];
      pairs = positionsIn(selectRanges(valuesOf(), selection, tie)).map((k) => pairs[k]);
    }
    return {
      values: valuesOf(),
      vectors: parts[0].vectors && pairs.map((pair) => pair.vector as Numbers),
      products: parts.reduce((sum, part) => sum + (part.products ?? 0), 0),
      complete: parts.every((part) => part.complete ?? true),
      failure,
    };
  }

  return { problem: mirrored ? mirror : problem, count, countAbove, selections, restore };
}
