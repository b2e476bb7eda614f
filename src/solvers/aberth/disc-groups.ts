// The connected groups of a set of discs, through a k-d tree from which each disc is removed once it is reached.
import { EPSILON, hypotenuse } from '../../core/scaling.js';

export interface Discs {
  re: Float64Array;
  im: Float64Array;
  radii: Float64Array;
}

/** Discs `order[start…]`, of which `alive` are not yet in a group, with the box around their centres. */
interface Node {
  start: number;
  alive: number;
  left: number;
  right: number;
  bottom: number;
  top: number;
  largestRadius: number;
  children: [Node, Node] | undefined;
}

const LEAF_SIZE = 16;
/** Below this depth nodes are halved by count, whatever the geometry, which bounds the recursion. */
const GEOMETRIC_DEPTH = 200;

/** Moves the discs whose coordinate is below `cut` to the front, and returns where the others start. */
function partition(order: Int32Array, start: number, end: number, coordinate: Float64Array, cut: number): number {
  let middle = start;
  for (let i = start; i < end; i++) {
    const disc = order[i];
    if (coordinate[disc] >= cut) continue;
    order[i] = order[middle];
    order[middle++] = disc;
  }
  return middle;
}

function buildTree(discs: Discs, order: Int32Array, start: number, end: number, depth: number): Node {
  const { re, im, radii } = discs;
  let [left, right, bottom, top, largestRadius] = [Infinity, -Infinity, Infinity, -Infinity, 0];
  for (let i = start; i < end; i++) {
    const disc = order[i];
    left = Math.min(left, re[disc]);
    right = Math.max(right, re[disc]);
    bottom = Math.min(bottom, im[disc]);
    top = Math.max(top, im[disc]);
    largestRadius = Math.max(largestRadius, radii[disc]);
  }
  let children: Node['children'];
  if (end - start > LEAF_SIZE) {
    let middle =
      right - left >= top - bottom
        ? partition(order, start, end, re, left / 2 + right / 2)
        : partition(order, start, end, im, bottom / 2 + top / 2);
    if (middle === start || middle === end || depth > GEOMETRIC_DEPTH) middle = (start + end) >>> 1;
    children = [buildTree(discs, order, start, middle, depth + 1), buildTree(discs, order, middle, end, depth + 1)];
  }
  return { start, alive: end - start, left, right, bottom, top, largestRadius, children };
}

/** Errs towards yes: joining two groups keeps a count true, and parting one does not. */
function reaches(dx: number, dy: number, radius: number): boolean {
  const reach = radius * (1 + 4 * EPSILON);
  return Math.abs(dx) <= reach && Math.abs(dy) <= reach && hypotenuse(dx, dy) <= reach;
}

/** Moves the remaining discs under `node` that meet `disc` into `group`. */
function collect(discs: Discs, order: Int32Array, node: Node, disc: number, group: number[]): void {
  if (node.alive === 0) return;
  const { re, im, radii } = discs;
  const dx = Math.max(node.left - re[disc], re[disc] - node.right, 0);
  const dy = Math.max(node.bottom - im[disc], im[disc] - node.top, 0);
  if (!reaches(dx, dy, radii[disc] + node.largestRadius)) return;
  if (node.children) {
    for (const child of node.children) collect(discs, order, child, disc, group);
    node.alive = node.children[0].alive + node.children[1].alive;
    return;
  }
  for (let i = node.start + node.alive - 1; i >= node.start; i--) {
    const other = order[i];
    if (!reaches(re[other] - re[disc], im[other] - im[disc], radii[disc] + radii[other])) continue;
    group.push(other);
    order[i] = order[node.start + --node.alive];
  }
}

/** The discs of each connected group. Discs that touch are connected. */
export function groupDiscs(discs: Discs): number[][] {
  const count = discs.radii.length;
  const order = new Int32Array(count).map((_, i) => i);
  const root = buildTree(discs, order, 0, count, 0);
  const grouped = new Uint8Array(count);
  const groups: number[][] = [];
  for (let seed = 0; seed < count; seed++) {
    if (grouped[seed]) continue;
    const group: number[] = [];
    collect(discs, order, root, seed, group);
    for (let next = 0; next < group.length; next++) {
      grouped[group[next]] = 1;
      if (group[next] !== seed) collect(discs, order, root, group[next], group);
    }
    groups.push(group);
  }
  return groups;
}
