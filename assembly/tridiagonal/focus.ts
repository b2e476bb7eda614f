// A root takes about three evaluations, so it pays to narrow the direct sum first. Box 0 is laid over a few roots of a
// leaf: the poles that are near the leaf, but far from those roots, go into its series.
import { LANES, loadVec, minus, splat, storeVec } from 'lanes';
import { at, get, getInteger, set } from '../shared/memory';
import { addField } from './cauchy';
import { clear, placeNodes, seriesOf, sumSeries, toSeries } from './multipole';
import { MAX_LEAF, ORDER, SEPARATION, Tree, boxAt } from './tree';

/** Doubles of workspace: the nodes, their anchors, and the positions and charges of some poles. */
export const FOCUS_SCRATCH: i32 = 2 * ORDER + 2 * (MAX_LEAF + 2);

/** The Chebyshev series of `scale` times the derivative. */
function differentiate(series: usize, scale: f64, derivative: usize): void {
  let next = 0.0,
    afterNext = 0.0;
  set(derivative, ORDER - 1, 0);
  for (let k = ORDER - 1; k > 0; k--) {
    const coefficient = afterNext + <f64>(2 * k) * scale * get(series, k);
    set(derivative, k - 1, k == 1 ? 0.5 * coefficient : coefficient);
    afterNext = next;
    next = coefficient;
  }
}

/** Adds the field of poles `begin` to `end` − 1 at the nodes of box 0, which start the workspace. */
function addPoles(tree: Tree, poles: usize, weights: usize, begin: i32, end: i32, work: usize): void {
  const sources = at(work, 2 * ORDER),
    charges = at(sources, MAX_LEAF + 2),
    origin = splat(boxAt(tree, 0).low);
  for (; begin < end; begin += MAX_LEAF) {
    const count = min(MAX_LEAF, end - begin);
    for (let i = 0; i < count; i += LANES) {
      storeVec(at(sources, i), minus(loadVec(at(poles, begin + i)), origin));
      storeVec(at(charges, i), loadVec(at(weights, begin + i)));
    }
    // `addField` takes four at a time.
    for (let i = count; i & 3; i++) {
      set(sources, i, get(sources, 0));
      set(charges, i, 0);
    }
    addField(ORDER, work, count, sources, charges, seriesOf(tree, 0, 0));
  }
}

/**
 * Lays box 0 over roots `begin` to `end` − 1 of leaf b. Its own poles are those to sum directly, and its channels are
 * the series of f, f′ and f″/2 for all the others.
 */
export function focus(tree: Tree, b: i32, begin: i32, end: i32, poles: usize, weights: usize, work: usize): void {
  const box = boxAt(tree, 0),
    leaf = boxAt(tree, b),
    series = seriesOf(tree, 0, 0),
    anchors = at(work, ORDER);
  box.low = get(poles, begin);
  box.high = get(poles, end);
  box.half = 0.5 * (box.high - box.low);
  // The test is that of the tree, on a narrower box, so it takes in no pole that is far from the leaf.
  const margin = 2 * SEPARATION * box.half;
  while (begin > 0 && box.low - get(poles, begin - 1) < margin) begin -= 2;
  while (end < boxAt(tree, 1).end && get(poles, end) - box.high < margin) end += 2;
  box.begin = begin;
  box.end = end;

  placeNodes(tree, box, box.low, work);
  for (let i = 0; i < ORDER; i += LANES) storeVec(at(anchors, i), splat(box.low));
  if (b > 1) sumSeries(tree, b, 0, ORDER, anchors, work, series, 0);
  else clear(ORDER, series);
  for (let k = leaf.nearStart; k < leaf.nearEnd; k++) {
    const source = boxAt(tree, getInteger(tree.near, k));
    addPoles(tree, poles, weights, source.begin, min(source.end, begin), work);
    addPoles(tree, poles, weights, max(source.begin, end), source.end, work);
  }
  toSeries(tree, series, work);
  differentiate(series, 1 / box.half, seriesOf(tree, 0, 1));
  differentiate(seriesOf(tree, 0, 1), 0.5 / box.half, seriesOf(tree, 0, 2));
}
