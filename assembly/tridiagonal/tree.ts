// The tree of the multipole method: boxes of consecutive poles, and which of them are near to or far from each other.
// Box 1 is the root, the children of box b are 2b and 2b + 1, and all leaves lie on one level. Box 0 is for `focus`.
import { at, get, getInteger, setInteger } from '../shared/memory';

/** Terms of a Chebyshev series. Between far boxes each term gains a factor of 5 to 6. */
export const ORDER: i32 = 20;
/** The most poles in a leaf, and the most targets handled at a time. */
export const MAX_LEAF: i32 = 128;
/** Two boxes are far when their gap is at least this share of the wider one. Just under 1 suits nearly even poles. */
export const SEPARATION: f64 = 0.9;
/** Room per box in each list; three or four entries are usual. */
const LIST_ROOM: i32 = 32;

/** Poles `begin` to `end` − 1 and the root right of each. Both are even, so that sums can take poles in pairs. */
@unmanaged
export class Box {
  low: f64;
  high: f64;
  half: f64;
  begin: i32;
  end: i32;
  /** Its share of the tree's `far` list: boxes that are far from it, but not from its parent. */
  farStart: i32;
  farEnd: i32;
  /** Its share of the `near` list: what its children must still account for. For a leaf, leaves to sum directly. */
  nearStart: i32;
  nearEnd: i32;
}


@unmanaged
export class Tree {
  /** Boxes `leaves` to 2·`leaves` − 1 are the leaves. With one leaf there is no far field. */
  leaves: i32;
  /** Sets of charges that one pass can carry: a multiple of three. */
  channels: i32;
  farCount: i32;
  nearCount: i32;
  room: i32;
  /** The least box in the `far` list. */
  firstFar: i32;
  boxes: usize;
  far: usize;
  near: usize;
  /** ORDER doubles for each channel and box: its sources as charges at its Chebyshev nodes. */
  charges: usize;
  /** Likewise: the field of all that is not near it, as values at the nodes and then as a series. */
  fields: usize;
  /** The ORDER nodes, then the matrix that turns values at them into Chebyshev coefficients. */
  constants: usize;
  scratch: usize;
}

const HEADER: i32 = 8;
const BOX_SIZE: i32 = 6;
/** Two tables of polynomials at a leaf's points, and a few vectors. */
const SCRATCH: i32 = (2 * ORDER + 4) * MAX_LEAF;


@inline
export function boxAt(tree: Tree, b: i32): Box {
  return changetype<Box>(at(tree.boxes, b * BOX_SIZE));
}

/** Doubles from one channel of `charges` or `fields` to the next. */
@inline
export function channelStride(tree: Tree): i32 {
  return 2 * tree.leaves * ORDER;
}

/** Leaves for `count` poles: one up to `direct` poles, and otherwise enough to have at most `leaf` poles in each. */
export function countLeaves(count: i32, direct: i32, leaf: i32): i32 {
  let leaves = 1;
  if (count > direct) while (leaves * leaf < count) leaves *= 2;
  return leaves;
}

/** Doubles that a tree takes. */
export function treeSize(leaves: i32, channels: i32): f64 {
  const perBox = BOX_SIZE + LIST_ROOM + 2 * channels * ORDER;
  return <f64>(HEADER + (leaves > 1 ? SCRATCH : 0)) + 2 * <f64>leaves * <f64>perBox;
}

function classify(tree: Tree, target: i32, source: i32): void {
  if (max(tree.farCount, tree.nearCount) == tree.room) return;
  const t = boxAt(tree, target),
    s = boxAt(tree, source);
  if (max(s.low - t.high, t.low - s.high) >= 2 * SEPARATION * max(t.half, s.half)) {
    setInteger(tree.far, tree.farCount++, source);
    tree.firstFar = min(tree.firstFar, source);
  } else if (source < tree.leaves && (target >= tree.leaves || s.half > 1.4 * t.half)) {
    classify(tree, target, 2 * source);
    classify(tree, target, 2 * source + 1);
  } else {
    setInteger(tree.near, tree.nearCount++, source);
  }
}

/** Lays out a tree at `address` over `count` ascending poles. Leaves must get at least four each. */
export function buildTree(
  address: usize,
  leaves: i32,
  channels: i32,
  count: i32,
  poles: usize,
  constants: usize,
): void {
  const tree = changetype<Tree>(address),
    boxCount = 2 * leaves,
    pairs = (count + 1) >> 1;
  tree.leaves = tree.firstFar = leaves;
  tree.channels = channels;
  tree.farCount = 0;
  tree.room = boxCount * LIST_ROOM;
  tree.constants = constants;
  tree.boxes = at(address, HEADER);
  tree.far = at(tree.boxes, boxCount * BOX_SIZE);
  tree.near = at(tree.far, tree.room / 2);
  tree.charges = at(tree.near, tree.room / 2);
  tree.fields = at(tree.charges, channels * boxCount * ORDER);
  tree.scratch = at(tree.fields, channels * boxCount * ORDER);
  // Box 0 is near itself alone.
  setInteger(tree.near, 0, 0);
  boxAt(tree, 0).nearStart = 0;
  boxAt(tree, 0).nearEnd = tree.nearCount = 1;

  for (let b = 1; b < boxCount; b++) {
    const box = boxAt(tree, b),
      level = 1 << (31 - clz(b)),
      share = <f64>pairs / <f64>level;
    box.begin = 2 * <i32>(share * <f64>(b - level));
    box.end = 2 * <i32>(share * <f64>(b - level + 1));
    box.low = get(poles, box.begin);
    box.high = get(poles, min(box.end, count - 1));
    box.half = 0.5 * (box.high - box.low);
  }
  for (let b = 1; b < boxCount; b++) {
    const box = boxAt(tree, b),
      parent = boxAt(tree, b >> 1);
    box.farStart = tree.farCount;
    box.nearStart = tree.nearCount;
    if (b == 1) setInteger(tree.near, tree.nearCount++, 1);
    else for (let k = parent.nearStart; k < parent.nearEnd; k++) classify(tree, b, getInteger(tree.near, k));
    box.farEnd = tree.farCount;
    box.nearEnd = tree.nearCount;
  }
  // Poles that overfill the lists are summed directly: slower, and as accurate.
  if (max(tree.farCount, tree.nearCount) == tree.room) buildTree(address, 1, channels, count, poles, constants);
}
