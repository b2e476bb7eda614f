// Groups the elements of an ordering into fronts, and numbers the variables so that every subtree is one range.
import { sparseCrossovers } from './crossovers.js';
import { QuotientGraph } from './minimum-degree.js';

/** Children come before their parent, and a subtree is not interrupted. */
export interface FrontTree {
  /** The new number of each variable. */
  names: Int32Array;
  /** Front f eliminates the variables from `pivotStart[f]` to before `pivotStart[f + 1]`. */
  pivotStart: Int32Array;
  childCount: Int32Array;
  /** The variables in each front's subtree. */
  subtreeSize: Int32Array;
}

/** The share of a large front that may be zeros from merging. */
const ZERO_SHARE = 0.05;

/** Makes each covered element a sibling of its cover, where its delayed pivots would only be carried along. */
function liftCovered({ elements, parent, covered }: QuotientGraph): void {
  for (let k = elements.length - 1; k >= 0; k--) {
    if (covered[elements[k]]) parent[elements[k]] = parent[parent[elements[k]]];
  }
}

/** Merges children into their parents where that stores few zeros. A merged element is left with weight 0. */
function amalgamate({ elements, parent, weight, degree }: QuotientGraph): void {
  const zeros = new Float64Array(parent.length);
  for (const child of elements) {
    const above = parent[child];
    if (above < 0) continue;
    const pivots = weight[child] + weight[above];
    const total = zeros[child] + zeros[above] + weight[child] * (weight[above] + degree[above] - degree[child]);
    if (total > Math.max(sparseCrossovers.mergedZeros, ZERO_SHARE * pivots * (pivots / 2 + degree[above]))) continue;
    zeros[above] = total;
    weight[above] = pivots;
    weight[child] = 0;
  }
}

/** The variables that were left out of the ordering become one last element, above all the others. */
function appendDenseRows({ elements, parent, weight }: QuotientGraph): void {
  let root = -1;
  for (let i = 0; i < parent.length; i++) {
    if (weight[i] > 0 || parent[i] >= 0) continue;
    if (root < 0) root = i;
    else parent[i] = root;
    weight[root]++;
  }
  if (root < 0) return;
  for (const element of elements) if (parent[element] < 0) parent[element] = root;
  elements.push(root);
}

/** The nearest ancestor of i with a weight, or i itself if it has one. Shortens the path for the next search. */
function frontOf(i: number, parent: Int32Array, weight: Int32Array): number {
  let front = i;
  while (weight[front] === 0) front = parent[front];
  while (i !== front) {
    const next = parent[i];
    parent[i] = front;
    i = next;
  }
  return front;
}

/** Uses up a graph whose variables are all eliminated. */
export function buildFrontTree(graph: QuotientGraph): FrontTree {
  liftCovered(graph);
  amalgamate(graph);
  appendDenseRows(graph);
  const { parent, weight } = graph;
  const n = parent.length;
  const fronts = graph.elements.filter((element) => weight[element] > 0);
  // Entry n belongs to a root above all trees, which eliminates nothing.
  const [size, children, free, next] = [0, 0, 0, 0].map(() => new Int32Array(n + 1));
  for (const front of fronts) {
    parent[front] = parent[front] < 0 ? n : frontOf(parent[front], parent, weight);
    size[front] += weight[front];
    size[parent[front]] += size[front];
    children[parent[front]]++;
  }
  // From the top down, each subtree takes the end of its parent's free range, and its root the end of that.
  const startingAt = new Int32Array(n).fill(-1);
  free[n] = n;
  for (const front of fronts.reverse()) {
    next[front] = free[front] = free[parent[front]] - weight[front];
    free[parent[front]] -= size[front];
    startingAt[next[front]] = front;
  }
  const ordered = startingAt.filter((front) => front >= 0);
  const pivotStart = new Int32Array(ordered.length + 1).fill(n);
  pivotStart.set(ordered.map((front) => next[front]));
  const names = parent.map((_, i) => next[frontOf(i, parent, weight)]++);
  return { names, pivotStart, childCount: ordered.map((f) => children[f]), subtreeSize: ordered.map((f) => size[f]) };
}
