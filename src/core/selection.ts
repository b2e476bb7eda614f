// Turns a selection into positions in a real, ascending spectrum.
import { badInput } from './errors.js';
import type { Selection } from './request.js';
import { EPSILON, timesPowerOfTwo } from './scaling.js';

/** Positions `start` to `end` − 1. */
export type Range = [start: number, end: number];

export function rangeTotal(ranges: Range[]): number {
  return ranges.reduce((total, [start, end]) => total + end - start, 0);
}

/** Every position in the ranges, in order. */
export function positionsIn(ranges: Range[]): number[] {
  const positions: number[] = [];
  for (const [start, end] of ranges) for (let i = start; i < end; i++) positions.push(i);
  return positions;
}

/** The entries of `values` in the ranges, as a new array. */
export function takeRanges(values: Float64Array, ranges: Range[]): Float64Array {
  const taken = new Float64Array(rangeTotal(ranges));
  let next = 0;
  for (const [start, end] of ranges) {
    taken.set(values.subarray(start, end), next);
    next += end - start;
  }
  return taken;
}

/** How many entries of an ascending array are < x. */
export function countLess(values: Float64Array, x: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Ascending, disjoint ranges that hold the selected positions of a spectrum of `size` values, found by counting alone.
 * They hold exactly those positions, except for `largest` and `nearest`, where they hold up to twice as many:
 * compute the candidates and pass them to `selectRanges`.
 */
export function candidateRanges(selection: Selection, size: number, countBelow: (x: number) => number): Range[] {
  switch (selection.kind) {
    case 'all':
      return [[0, size]];
    case 'lowest':
      return [[0, selection.count]];
    case 'highest':
    case 'rightmost':
      return [[size - selection.count, size]];
    case 'slice':
      return [[selection.start, selection.end]];
    case 'between': {
      const start = countBelow(selection.low);
      return [[start, Math.max(start, countBelow(selection.high))]];
    }
    case 'largest': {
      const { count } = selection;
      return [
        [0, count],
        [Math.max(count, size - count), size],
      ];
    }
    case 'nearest': {
      const middle = countBelow(selection.to.re);
      return [[Math.max(0, middle - selection.count), Math.min(size, middle + selection.count)]];
    }
  }
}

/**
 * The selected positions of ascending `values`, as one or two ranges. A tie goes to the later value, and two distances
 * within `slack`, the values' own error, are a tie: a spectrum symmetric about zero must not be cut by rounding.
 * Only a `slack` of 0 makes the values exact; with any other, their last few bits are in doubt too.
 */
export function selectRanges(values: Float64Array, selection: Selection, slack: number): Range[] {
  const size = values.length;
  const doubt = (i: number, j: number): number =>
    slack && Math.max(slack, 4 * EPSILON * Math.max(Math.abs(values[i]), Math.abs(values[j])));
  if (selection.kind === 'largest') {
    let low = 0;
    let high = size;
    while (low + size - high < selection.count) {
      if (-values[low] > values[high - 1] + (values[high - 1] > 0 ? doubt(low, high - 1) : 0)) low++;
      else high--;
    }
    return [
      [0, low],
      [high, size],
    ];
  }
  if (selection.kind === 'nearest') {
    const to = selection.to.re;
    let low = countLess(values, to);
    let high = low;
    while (high - low < selection.count) {
      if (high === size || (low > 0 && to - values[low - 1] < values[high] - to - doubt(low - 1, high))) low--;
      else high++;
    }
    return [[low, high]];
  }
  return candidateRanges(selection, size, (x) => countLess(values, x));
}

/** The same selection for the matrix divided by `unit`. */
export function scaleSelection(selection: Selection, unit: number): Selection {
  if (selection.kind === 'between') return { kind: 'between', low: selection.low / unit, high: selection.high / unit };
  if (selection.kind !== 'nearest') return selection;
  return { ...selection, to: { re: selection.to.re / unit, im: selection.to.im / unit } };
}

/** The same for a division by 2^exponent, which for a pencil may be beyond the range of doubles. */
export function scaleSelectionByPower(selection: Selection, exponent: number): Selection {
  const half = Math.trunc(exponent / 2);
  return scaleSelection(scaleSelection(selection, timesPowerOfTwo(1, half)), timesPowerOfTwo(1, exponent - half));
}

/** How many of `size` values a selection keeps; undefined for `between`, where only a count can tell. */
export function selectedCount(selection: Selection, size: number): number | undefined {
  if (selection.kind === 'between') return undefined;
  if (selection.kind === 'slice') return selection.end - selection.start;
  return selection.kind === 'all' ? size : selection.count;
}

/** The fewest values that a spectrum must have for this selection. */
export function valuesNeeded(selection: Selection): number {
  return 'count' in selection ? selection.count : selection.kind === 'slice' ? selection.end : 0;
}

/** A singular B leaves fewer values to choose from than the verb allowed for. */
export function checkSelection(selection: Selection, finite: number): void {
  const needed = valuesNeeded(selection);
  if (needed <= finite) return;
  throw badInput(`${selection.kind} asks for ${needed} values, but b is singular and only ${finite} are finite`);
}
