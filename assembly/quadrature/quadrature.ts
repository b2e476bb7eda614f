// First components of the eigenvectors of a tridiagonal matrix, from twisted factorisations: products of ratios with
// no subtraction, so a tiny component is as accurate as a large one. The entries are at most about 1.
import {
  LANES,
  VEC,
  Vec,
  choose,
  less,
  loadSplat,
  loadVec,
  magnitude,
  minus,
  over,
  plus,
  plusProduct,
  smaller,
  splat,
  squareRoot,
  storeVec,
  times,
} from 'lanes';
import { at } from '../shared/memory';
import { EPSILON } from '../shared/numbers';

/** Stands in for a zero pivot. The ratios that follow it multiply to the right value, and their squares fit. */
const TINY_PIVOT: f64 = 1e-50;
/** Sums stop growing here, far from any twist that could be chosen, so that they never turn into ∞·0. */
const CEILING: f64 = 1e150;

export function nodeBatch(): i32 {
  return LANES;
}


@inline
function ratioOf(offDiag: Vec, pivot: Vec): Vec {
  return over(offDiag, choose(less(magnitude(pivot), splat(TINY_PIVOT)), splat(TINY_PIVOT), pivot));
}

/** From the last row up, stores for row i what the rows below take from its pivot, and Σ_{j>i} (z_j/z_i)². */
function factorUpwards(n: i32, diag: usize, offDiag: usize, node: Vec, work: usize): void {
  let taken = splat(0);
  let squares = taken;
  for (let i = n - 1; ; i--) {
    storeVec(at(work, 2 * LANES * i), taken);
    storeVec(at(work, 2 * LANES * i) + VEC, squares);
    if (i == 0) return;
    const link = loadSplat(at(offDiag, i - 1));
    const ratio = ratioOf(link, minus(minus(loadSplat(at(diag, i)), node), taken));
    taken = times(link, ratio);
    squares = smaller(times(times(ratio, ratio), plus(squares, splat(1))), splat(CEILING));
  }
}

/**
 * For `nodeBatch()` approximate eigenvalues, writes |z₀| of the unit eigenvector, and the step to its Rayleigh
 * quotient. `offDiag` ends with a zero, and `work` holds 2n batches.
 */
export function firstComponents(
  n: i32,
  diag: usize,
  offDiag: usize,
  nodes: usize,
  components: usize,
  steps: usize,
  work: usize,
): void {
  const node = loadVec(nodes);
  factorUpwards(n, diag, offDiag, node, work);
  // At row i, `first` is z₀/z_i and `squares` is Σ_{j≤i} (z_j/z_i)².
  // prettier-ignore
  let taken = splat(0), first = splat(1), squares = first;
  // prettier-ignore
  let bestScore = splat(Infinity), bestTwist = taken, bestFirst = taken, bestTotal = first;
  for (let i = 0; i < n; i++, work += 2 * VEC) {
    const pivot = minus(minus(loadSplat(at(diag, i)), node), taken);
    // The best row has a small residual γ and a large z_i; the second decides where γ is all rounding.
    const twist = minus(pivot, loadVec(work));
    const total = plus(squares, loadVec(work + VEC));
    const score = times(plus(magnitude(twist), splat(EPSILON)), total);
    const better = less(score, bestScore);
    bestScore = smaller(bestScore, score);
    bestTwist = choose(better, twist, bestTwist);
    bestFirst = choose(better, first, bestFirst);
    bestTotal = choose(better, total, bestTotal);
    const link = loadSplat(at(offDiag, i));
    const ratio = ratioOf(link, pivot);
    taken = times(link, ratio);
    first = smaller(magnitude(times(first, ratio)), splat(CEILING));
    squares = smaller(plusProduct(splat(1), times(ratio, ratio), squares), splat(CEILING));
  }
  storeVec(components, over(bestFirst, squareRoot(bestTotal)));
  storeVec(steps, over(bestTwist, bestTotal));
}
