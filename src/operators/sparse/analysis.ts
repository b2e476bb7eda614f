// The part of a factorisation of A − σB that no shift changes: the ordering, the fronts, and what they will cost.
import { fits } from '../../runtime/memory.js';
import { BLOCKED_FLOP, orderingCost } from '../cost.js';
import { middleLevel } from './breadth.js';
import { sparseCrossovers } from './crossovers.js';
import { findSeparators } from './dissection.js';
import { type FrontTree, buildFrontTree } from './front-tree.js';
import { QuotientGraph } from './minimum-degree.js';
import { type Lists, type PencilEntries, listEntries, neighbourLists, renumber } from './pencil.js';
import type { SparseBlock } from './sparse-block.js';
import { findTwins } from './twins.js';

/** For real arithmetic and no delayed pivots. Complex numbers take twice the memory and four times the flops. */
export interface FactorCost {
  /** Of one factorisation. */
  flops: number;
  /** Of the factors. */
  entries: number;
  /** The memory for the factors and the work on them. */
  doubles: number;
}

/** The doubles that the largest front takes, and the most that remainders waiting for their parents do. */
interface FrontWorkspace {
  frontDoubles: number;
  stackDoubles: number;
}

/** Plain data, outside linear memory. */
export interface Analysis extends FrontTree, FactorCost, FrontWorkspace {
  n: number;
  hermitian: boolean;
  pencil: PencilEntries & { entryStart: Int32Array };
  /** Those of each front, ascending: its pivots, and then the later ones that they touch. */
  variables: Lists;
  /** The least pivot, as a share of its column, if not the usual one. */
  pivotThreshold?: number | undefined;
}

/** Of eliminating `pivots` variables from a front of order `size`. */
export function frontFlops(size: number, pivots: number, hermitian: boolean): number {
  return (hermitian ? 1 : 2) * pivots * (size * (size - pivots) + (pivots * pivots) / 3);
}

/** The doubles in one plane of a front of order `size`, with the block that holds a panel's pivot rows. */
export function frontLength(size: number): number {
  return size * (size + Math.min(size, sparseCrossovers.panel) + 1);
}

/** The doubles in one plane of a saved remainder. */
export function remainderLength(order: number, hermitian: boolean): number {
  return hermitian ? (order * (order + 1)) / 2 : order * order;
}

/** Dissection takes about this many times fewer flops than minimum degree, on meshes. */
const DISSECTION_GAIN = 2.5;

/** The least degree, and how many variables were left when it was reached. */
interface Milestone {
  degree: number;
  remaining: number;
}

/**
 * Half the order of the last clique, if the variables go on falling by the same factor each time the degree quadruples.
 * On a mesh they fall fast and this is far too low. On an expander they hardly fall, and ordering it to the end is slow.
 */
function cliqueAhead(before: Milestone, { degree, remaining }: Milestone): number {
  const ratio = remaining / before.remaining;
  for (; 4 * degree < ratio * remaining; degree *= 4) remaining *= ratio;
  return (ratio * remaining) / 2;
}

/** Eliminates every variable and returns the flops, or gives up with Infinity as soon as the cost is seen to be too high. */
function order(graph: QuotientGraph, a: SparseBlock, hermitian: boolean, maxFlops: number): number {
  const meanDegree = ((hermitian ? 1 : 2) * a.entries) / a.rows;
  let milestone: Milestone | undefined;
  const isTooDear = (clique: number): boolean =>
    frontFlops(clique, clique, hermitian) > maxFlops || !fits(2 * clique * clique);
  let flops = 0;
  let entries = 0;
  while (graph.remaining > 0) {
    const pivot = graph.eliminateNext();
    const pivots = graph.weight[pivot];
    const degree = graph.degree[pivot];
    flops += frontFlops(pivots + degree, pivots, hermitian);
    entries += pivots * (pivots / 2 + degree);
    if (degree >= (milestone ? 4 * milestone.degree : 3 * meanDegree + 16)) {
      const reached = { degree, remaining: graph.remaining };
      const clique = milestone ? cliqueAhead(milestone, reached) : 0;
      milestone = reached;
      // Many small expanders side by side look like one large one, but have narrow separators.
      if (isTooDear(clique) && isTooDear(middleLevel(a))) return Infinity;
    }
    // No variable that is left has a much lower degree than this one; at best they form cliques of that size.
    const flopsAhead = degree && (frontFlops(degree, degree, hermitian) * graph.remaining) / degree;
    const entriesAhead = (degree * graph.remaining) / 2;
    if (flops + flopsAhead > maxFlops || !fits((hermitian ? 1 : 2) * (entries + entriesAhead))) return Infinity;
  }
  return flops;
}

/** A front has the variables of its own entries, and those that its children leave. */
function listFrontVariables({ names, pivotStart, childCount }: FrontTree, pencil: Analysis['pencil']): Lists {
  const { row, col, entryStart } = pencil;
  const n = names.length;
  const start = new Int32Array(childCount.length + 1);
  const listedBy = new Int32Array(n).fill(-1);
  const waiting: number[] = [];
  let items = new Int32Array(4 * n);
  let count = 0;
  const add = (variable: number, front: number): void => {
    if (listedBy[variable] !== front) items[count++] = variable;
    listedBy[variable] = front;
  };
  for (let front = 0; front < childCount.length; front++) {
    if (count + n > items.length) {
      const full = items;
      (items = new Int32Array(2 * full.length)).set(full);
    }
    const first = pivotStart[front];
    const end = pivotStart[front + 1];
    for (let variable = first; variable < end; variable++) add(variable, front);
    for (let k = entryStart[first]; k < entryStart[end]; k++) add(Math.max(row[k], col[k]), front);
    for (let children = childCount[front]; children > 0; children--) {
      const child = waiting.pop() as number;
      const pivots = pivotStart[child + 1] - pivotStart[child];
      for (let k = start[child] + pivots; k < start[child + 1]; k++) add(items[k], front);
    }
    items.subarray(start[front] + end - first, count).sort();
    start[front + 1] = count;
    waiting.push(front);
  }
  return { start, items: items.slice(0, count) };
}

function forecast(
  { pivotStart, childCount }: FrontTree,
  { start }: Lists,
  hermitian: boolean,
): FactorCost & FrontWorkspace {
  const sides = hermitian ? 1 : 2;
  const stackTops = [0];
  const cost = { flops: 0, entries: 0, doubles: 0, frontDoubles: 0, stackDoubles: 0 };
  for (let front = 0; front < childCount.length; front++) {
    const size = start[front + 1] - start[front];
    const pivots = pivotStart[front + 1] - pivotStart[front];
    const entries = sides * pivots * (size - (pivots - Math.min(pivots, sparseCrossovers.panel)) / 2);
    cost.flops += frontFlops(size, pivots, hermitian);
    cost.entries += entries;
    // Each panel also lists its variables, and is padded to a cache line.
    cost.doubles += entries + sides * Math.ceil(pivots / sparseCrossovers.panel) * (size / 2 + 8);
    for (let children = childCount[front]; children > 0; children--) stackTops.pop();
    const top = stackTops[stackTops.length - 1] + size - pivots + remainderLength(size - pivots, hermitian);
    stackTops.push(top);
    cost.stackDoubles = Math.max(cost.stackDoubles, top);
    cost.frontDoubles = Math.max(cost.frontDoubles, frontLength(size));
  }
  cost.doubles += cost.frontDoubles + cost.stackDoubles;
  return cost;
}

/**
 * Prepares to factor A − σB for any σ; a missing B is the identity. With `hermitian`, only lower triangles are read and σ
 * must be real. Returns undefined, early, if a factorisation would take over `maxFlops` or would not fit in memory.
 */
export function analyze(
  a: SparseBlock,
  b: SparseBlock | undefined,
  hermitian: boolean,
  maxFlops = Infinity,
): Analysis | undefined {
  const n = a.rows;
  const given = listEntries(a, b, hermitian);
  const twins = findTwins(a);
  const lists = neighbourLists(given, twins);
  const graphOf = (separators?: Uint8Array): QuotientGraph =>
    new QuotientGraph(
      { start: lists.start.slice(), items: lists.items.slice() },
      twins,
      sparseCrossovers.denseRow * Math.sqrt(n),
      separators,
    );
  let graph = graphOf();
  const flops = order(graph, a, hermitian, DISSECTION_GAIN * maxFlops);
  if (flops === Infinity) return undefined;
  if (BLOCKED_FLOP * flops > sparseCrossovers.dissectionWorth * orderingCost(n, a.entries)) {
    const dissected = graphOf(findSeparators(lists, twins));
    if (order(dissected, a, hermitian, Infinity) < flops) graph = dissected;
  }
  const tree = buildFrontTree(graph);
  const pencil = renumber(given, tree.names, hermitian);
  const variables = listFrontVariables(tree, pencil);
  const cost = forecast(tree, variables, hermitian);
  // The entries and the variables are copied into linear memory, beside a few vectors.
  cost.doubles += 2 * pencil.row.length + variables.items.length / 2 + 8 * n;
  if (cost.flops > maxFlops || !fits(cost.doubles * (pencil.value.im ? 2 : 1))) return undefined;
  return { n, hermitian, pencil, variables, ...tree, ...cost };
}
