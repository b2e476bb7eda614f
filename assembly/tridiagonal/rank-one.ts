// The eigenproblem of diag(poles) + ρ·zzᵀ, once nothing is left to deflate.
import { at, get, set } from '../shared/memory';
import { recomputeVector } from './lowner';
import { chargePoles, spreadFields } from './multipole';
import { SECULAR_SCRATCH, Secular, findRoots, sumInBox, tailStart } from './secular';
import { Tree, boxAt, buildTree, treeSize } from './tree';

const HEADER: i32 = 8;

/** Doubles of workspace for `count` poles in so many leaves. */
export function rankOneSize(count: i32, leaves: i32, channels: i32): f64 {
  return <f64>(HEADER + SECULAR_SCRATCH + 2) + <f64>count + treeSize(leaves, channels);
}

/**
 * Writes the roots as anchors + offsets, and if `forVectors`, replaces z by Löwner's vector. All four arrays need room
 * for one entry more. `channels` are those of a later `sumAtRoots`. Returns false if a root did not converge.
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
  channels: i32,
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
  buildTree(tree, leaves, channels, count, poles, constants);
  if (!findRoots(problem, reach)) return false;
  if (forVectors) recomputeVector(problem, z);
  return true;
}

/** The sums of `addFields` over all poles, at each root of the problem solved in `work`. */
export function sumAtRoots(work: usize, charges: usize, sums: usize, stride: i32): void {
  const problem = changetype<Secular>(work),
    tree = problem.tree,
    anchors = problem.anchors,
    offsets = problem.offsets;
  let done = 0;
  if (tree.leaves > 1) {
    chargePoles(tree, problem.poles, charges, stride, tree.channels);
    spreadFields(tree, tree.channels);
    for (let b = tree.leaves; b < 2 * tree.leaves; b++) {
      const end = min(boxAt(tree, b).end, tailStart(problem.count));
      sumInBox(problem, b, end - done, at(anchors, done), at(offsets, done), charges, stride, at(sums, done), stride);
      done = end;
    }
  }
  const left = boxAt(tree, 1).end - done;
  sumInBox(problem, 1, left, at(anchors, done), at(offsets, done), charges, stride, at(sums, done), stride);
}
