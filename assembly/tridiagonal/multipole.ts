// A one-dimensional fast multipole method by Chebyshev interpolation. The sources in a box act from afar like charges
// at its nodes, and the field of far sources inside a box is a short Chebyshev series.
import { LANES, VEC, Vec, loadSplat, loadVec, minus, plus, plusProduct, smaller, splat, storeVec, times } from 'lanes';
import { addMatrixVector, addTransposeVector } from '../linear/matrix-vector';
import { addMultiple } from '../linear/vector';
import { at, get, getInteger, set } from '../shared/memory';
import { addField, addFields } from './cauchy';
import { Box, MAX_LEAF, ORDER, Tree, boxAt, channelStride } from './tree';

// The scratch area: two vectors, then a table whose column k is T_k at some points, then a second table.
@inline
function spareVector(tree: Tree, index: i32): usize {
  return at(tree.scratch, index * MAX_LEAF);
}


@inline
export function tableOf(tree: Tree): usize {
  return spareVector(tree, 2);
}


@inline
export function transformOf(tree: Tree): usize {
  return at(tree.constants, ORDER);
}


@inline
export function seriesOf(tree: Tree, b: i32, channel: i32): usize {
  return at(tree.fields, channel * channelStride(tree) + b * ORDER);
}


@inline
function chargesOf(tree: Tree, b: i32, channel: i32): usize {
  return at(tree.charges, channel * channelStride(tree) + b * ORDER);
}

export function clear(count: i32, array: usize): void {
  for (let i = 0; i < count; i += LANES) storeVec(at(array, i), splat(0));
}

/** Fills `terms` columns of a table, rounded up to an even number, from its column 1, which holds an even number of points in [−1, 1]. */
function completeTable(count: i32, terms: i32, table: usize): void {
  const step = at(0, count),
    one = splat(1);
  // Two vectors of points make two independent chains. If one is left over, it is taken twice.
  for (let i = 0; i < count; i += 2 * LANES) {
    const apart = i + LANES < count ? VEC : 0;
    let entry = at(table, i);
    let x = loadVec(entry + step),
      y = loadVec(entry + step + apart),
      xBefore = one,
      yBefore = one;
    const twiceX = plus(x, x),
      twiceY = plus(y, y);
    for (let k = 0; k < terms; k += 2, entry += 2 * step) {
      storeVec(entry, xBefore);
      storeVec(entry + apart, yBefore);
      storeVec(entry + step, x);
      storeVec(entry + step + apart, y);
      xBefore = minus(times(twiceX, x), xBefore);
      yBefore = minus(times(twiceY, y), yBefore);
      x = minus(times(twiceX, xBefore), x);
      y = minus(times(twiceY, yBefore), y);
    }
  }
}

/**
 * The points anchors[i] + offsets[i] in a box's coordinate, from −1 to 1; `offsets` may be 0. Subtracting the anchors
 * first keeps narrow boxes exact. Points beyond the box, which carry no charge, are moved to its edge.
 */
@inline
function inBox(low: Vec, scale: Vec, anchors: usize, offsets: usize, i: i32): Vec {
  let x = minus(loadVec(at(anchors, i)), low);
  if (offsets) x = plus(x, loadVec(at(offsets, i)));
  return smaller(minus(times(x, scale), splat(1)), splat(1));
}

/** Tabulates the polynomials of a box at an even number of such points. */
export function tabulatePoints(box: Box, count: i32, anchors: usize, offsets: usize, terms: i32, table: usize): void {
  const low = splat(box.low),
    scale = splat(1 / box.half);
  for (let i = 0; i < count; i += LANES) storeVec(at(table, count + i), inBox(low, scale, anchors, offsets, i));
  completeTable(count, terms, table);
}

/** Writes the nodes of a box, measured from `origin`. */
export function placeNodes(tree: Tree, box: Box, origin: f64, positions: usize): void {
  const start = splat(box.low - origin),
    half = splat(box.half),
    one = splat(1);
  for (let i = 0; i < ORDER; i += LANES) {
    storeVec(at(positions, i), plus(start, times(half, plus(one, loadVec(at(tree.constants, i))))));
  }
}

/** Tabulates the polynomials of box b at the nodes of its two children. */
export function tabulateChildren(tree: Tree, b: i32): void {
  const box = boxAt(tree, b),
    points = at(tableOf(tree), 2 * ORDER),
    scale = splat(1 / box.half);
  placeNodes(tree, boxAt(tree, 2 * b), box.low, points);
  placeNodes(tree, boxAt(tree, 2 * b + 1), box.low, at(points, ORDER));
  for (let i = 0; i < 2 * ORDER; i += LANES)
    storeVec(at(points, i), minus(times(loadVec(at(points, i)), scale), splat(1)));
  completeTable(2 * ORDER, ORDER, tableOf(tree));
}

function setMoments(tree: Tree, b: i32, channel: i32, moments: usize): void {
  clear(ORDER, chargesOf(tree, b, channel));
  addTransposeVector(ORDER, ORDER, 1, transformOf(tree), ORDER, moments, chargesOf(tree, b, channel), 1);
}

/** Sets the charges at the nodes of box b from those at the `count` tabulated points. */
function condense(tree: Tree, b: i32, count: i32, charges: usize, stride: i32, channels: i32): void {
  const moments = spareVector(tree, 0);
  for (let channel = 0; channel < channels; channel++) {
    clear(ORDER, moments);
    addTransposeVector(count, ORDER, 1, tableOf(tree), count, at(charges, channel * stride), moments, 1);
    setMoments(tree, b, channel, moments);
  }
}

/** Loads the leaves with a charge at each pole. Channels lie `stride` doubles apart. */
export function chargePoles(tree: Tree, poles: usize, charges: usize, stride: i32, channels: i32): void {
  for (let b = tree.leaves; b < 2 * tree.leaves; b++) {
    const box = boxAt(tree, b),
      count = box.end - box.begin;
    tabulatePoints(box, count, at(poles, box.begin), 0, ORDER, tableOf(tree));
    condense(tree, b, count, at(charges, box.begin), stride, channels);
  }
}

/** Loads the leaves with unit charge density from each pole to its root. The field is Σ ln((root − x)/(pole − x)). */
export function chargeSegments(tree: Tree, poles: usize, anchors: usize, offsets: usize): void {
  const moments = spareVector(tree, 0),
    rises = spareVector(tree, 1),
    ends = tableOf(tree);
  for (let b = tree.leaves; b < 2 * tree.leaves; b++) {
    const box = boxAt(tree, b),
      count = box.end - box.begin,
      size = count * (ORDER + 1),
      starts = at(ends, size);
    tabulatePoints(box, count, at(anchors, box.begin), at(offsets, box.begin), ORDER + 1, ends);
    tabulatePoints(box, count, at(poles, box.begin), 0, ORDER + 1, starts);
    addMultiple(size, -1, starts, ends);
    // Column 0 of `starts` is all ones, so rises[k] = Σ T_k(end) − T_k(start). Then ∫T_k = T_k+1/2(k+1) − T_k−1/2(k−1).
    clear(ORDER + 2, rises);
    addTransposeVector(count, ORDER + 1, box.half, ends, count, starts, rises, 1);
    for (let k = 1; k <= ORDER; k++) set(rises, k, get(rises, k) / <f64>(2 * k));
    set(moments, 0, 2 * get(rises, 1));
    for (let k = 1; k < ORDER; k++) set(moments, k, get(rises, k + 1) - get(rises, k - 1));
    setMoments(tree, b, 0, moments);
  }
}

function addFarBoxes(tree: Tree, b: i32, channels: i32): void {
  const box = boxAt(tree, b),
    stride = channelStride(tree),
    field = seriesOf(tree, b, 0);
  const targets = spareVector(tree, 0),
    sources = at(targets, ORDER),
    zeros = at(sources, ORDER);
  placeNodes(tree, box, box.low, targets);
  clear(ORDER, zeros);
  for (let k = box.farStart; k < box.farEnd; k++) {
    const source = getInteger(tree.far, k),
      charges = chargesOf(tree, source, 0);
    placeNodes(tree, boxAt(tree, source), box.low, sources);
    if (channels == 1) addField(ORDER, targets, ORDER, sources, charges, field);
    else addFields(channels, ORDER, zeros, targets, ORDER, sources, charges, stride, field, stride, tableOf(tree));
  }
}

/** Turns values at the nodes into a series, in place. */
export function toSeries(tree: Tree, series: usize, spare: usize): void {
  for (let i = 0; i < ORDER; i += LANES) storeVec(at(spare, i), loadVec(at(series, i)));
  clear(ORDER, series);
  addMatrixVector(ORDER, ORDER, 1, transformOf(tree), ORDER, spare, 1, series);
}

/** From the charges of the leaves to the series of each leaf. Several channels have the powers of `addFields`. */
export function spreadFields(tree: Tree, channels: i32): void {
  const stride = channelStride(tree);
  // The largest boxes are far from nothing: they need no charges, and feel no field.
  for (let b = tree.leaves - 1; b >= tree.firstFar; b--) {
    tabulateChildren(tree, b);
    condense(tree, b, 2 * ORDER, chargesOf(tree, 2 * b, 0), stride, channels);
  }
  clear(channels * stride, tree.fields);
  for (let b = 2; b < 2 * tree.leaves; b++) {
    if (boxAt(tree, b).farEnd == 0) continue;
    addFarBoxes(tree, b, channels);
    if (b < tree.leaves) tabulateChildren(tree, b);
    for (let channel = 0; channel < channels; channel++) {
      const series = seriesOf(tree, b, channel);
      toSeries(tree, series, spareVector(tree, 0));
      if (b < tree.leaves)
        addMatrixVector(2 * ORDER, ORDER, 1, tableOf(tree), 2 * ORDER, series, 1, seriesOf(tree, 2 * b, channel));
    }
  }
}

/**
 * Writes the series of box b at `count` points anchors[i] + offsets[i], for three channels from `channel` on. Their
 * sums lie `stride` doubles apart; if that is 0, only the first is taken.
 */
export function sumSeries(
  tree: Tree,
  b: i32,
  channel: i32,
  count: i32,
  anchors: usize,
  offsets: usize,
  sums: usize,
  stride: i32,
): void {
  const box = boxAt(tree, b),
    series = seriesOf(tree, b, channel),
    apart = at(0, channelStride(tree)),
    one = splat(1);
  const low = splat(box.low),
    scale = splat(1 / box.half);
  for (let i = 0; i < count; i += LANES) {
    const x = inBox(low, scale, anchors, offsets, i);
    // Even and odd polynomials make two independent chains: T_k+2 = 2·T₂·T_k − T_k−2.
    const second = minus(times(plus(x, x), x), one),
      twice = plus(second, second);
    let even = one,
      odd = x,
      evenBefore = second,
      oddBefore = x,
      sum0 = splat(0),
      sum1 = sum0,
      sum2 = sum0;
    for (let c = series, end = at(series, ORDER); c < end; c += 16) {
      sum0 = plus(sum0, plusProduct(times(loadSplat(c), even), loadSplat(c + 8), odd));
      if (stride) {
        const d = c + apart,
          e = d + apart;
        sum1 = plus(sum1, plusProduct(times(loadSplat(d), even), loadSplat(d + 8), odd));
        sum2 = plus(sum2, plusProduct(times(loadSplat(e), even), loadSplat(e + 8), odd));
      }
      const evenNext = minus(times(twice, even), evenBefore),
        oddNext = minus(times(twice, odd), oddBefore);
      evenBefore = even;
      oddBefore = odd;
      even = evenNext;
      odd = oddNext;
    }
    storeVec(at(sums, 2 * stride + i), sum2);
    storeVec(at(sums, stride + i), sum1);
    storeVec(at(sums, i), sum0);
  }
}
