// The eigenproblem of diag(poles) + ρ·zzᵀ, once nothing is left to deflate.
import { at, get, getInteger, set } from '../shared/memory';
import { addRowFields } from './cauchy';
import { recomputeVector } from './lowner';
import { addSeries, chargePoles, clear, spreadFields } from './multipole';
import { SECULAR_SCRATCH, Secular, findRoots, tailStart } from './secular';
import { CHANNELS, Tree, boxAt, buildTree, treeSize } from './tree';

const HEADER: i32 = 8;

/** Doubles of workspace for `count` poles in so many leaves. */
export function rankOneSize(count: i32, leaves: i32): f64 {
  return <f64>(HEADER + SECULAR_SCRATCH + 2) + <f64>count + treeSize(leaves);
}

/**
 * Writes the roots as anchors + offsets, and if `forVectors`, replaces z by Löwner's vector. All four arrays need room
 * for one entry more. `constants` is read only with several leaves. Returns false if a root did not converge.
 */
export function solveRankOne(
  count: i32,
  rho: f64,
  poles: usize,
  z: usize,
  anchors: usize,
  offsets: usize,
  forVectors: bool,
  leaves: i32,
  constants: usize,
  work: usize,
): bool {
  const problem = changetype<Secular>(work),
    weights = at(work, HEADER + SECULAR_SCRATCH);
  const tree = at(weights, (count + 2) & ~1);
  problem.rho = rho;
  problem.count = count;
  problem.poles = poles;
  problem.weights = weights;
  problem.anchors = anchors;
  problem.offsets = offsets;
  problem.tree = changetype<Tree>(tree);
  problem.scratch = at(work, HEADER);

  let total = 0.0;
  for (let i = 0; i < count; i++) {
    set(weights, i, get(z, i) * get(z, i));
    total += get(weights, i);
  }
  // No root moves further than ρ‖z‖²; the margin covers the rounding of that sum.
  const reach = 1.001 * rho * total;
  set(poles, count, 2 * (abs(get(poles, count - 1)) + 2 * reach) + 1);
  set(weights, count, 0);
  set(z, count, 0);
  buildTree(tree, leaves, count, poles, constants);
  if (!findRoots(problem, reach)) return false;
  if (forVectors) recomputeVector(problem, z);
  return true;
}

function addNearSums(problem: Secular, b: i32, begin: i32, end: i32, charges: usize, sums: usize, stride: i32): void {
  const tree = problem.tree,
    box = boxAt(tree, b),
    anchors = at(problem.anchors, begin),
    offsets = at(problem.offsets, begin);
  for (let k = box.nearStart; k < box.nearEnd; k++) {
    const first = boxAt(tree, getInteger(tree.near, k)).begin;
    // Neighbouring leaves make one run.
    while (k + 1 < box.nearEnd && getInteger(tree.near, k + 1) == getInteger(tree.near, k) + 1) k++;
    const count = boxAt(tree, getInteger(tree.near, k)).end - first;
    addRowFields(
      end - begin,
      anchors,
      offsets,
      count,
      at(problem.poles, first),
      at(charges, first),
      stride,
      at(sums, begin),
      stride,
    );
  }
}

/** The three sums of `addRowFields` over all poles, at each root of the problem solved in `work`. */
export function sumAtRoots(work: usize, charges: usize, sums: usize, stride: i32): void {
  const problem = changetype<Secular>(work),
    tree = problem.tree,
    total = boxAt(tree, 1).end;
  for (let channel = 0; channel < CHANNELS; channel++) clear(total, at(sums, channel * stride));
  let done = 0;
  if (tree.leaves > 1) {
    chargePoles(tree, problem.poles, charges, stride, CHANNELS);
    spreadFields(tree, CHANNELS);
    for (let b = tree.leaves; b < 2 * tree.leaves; b++) {
      const begin = boxAt(tree, b).begin;
      done = min(boxAt(tree, b).end, tailStart(problem.count));
      addSeries(
        tree,
        b,
        done - begin,
        at(problem.anchors, begin),
        at(problem.offsets, begin),
        at(sums, begin),
        stride,
        CHANNELS,
      );
      addNearSums(problem, b, begin, done, charges, sums, stride);
    }
  }
  addNearSums(problem, 1, done, total, charges, sums, stride);
}
