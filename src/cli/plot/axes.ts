export interface Axis {
  /** Where a value lies, from 0 at the start of the axis to 1 at its end. */
  share(value: number): number;
  ticks: { value: number; label: string }[];
}

const MARGIN = 0.04;

export function extentOf(values: Iterable<number>): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return low <= high ? [low, high] : [0, 0];
}

function spell(value: number): string {
  const size = Math.abs(value);
  return (size >= 1e6 || (size > 0 && size < 1e-3) ? value.toExponential() : String(value)).replace('e+', 'e');
}

/** The middle of a range, and half its length. Halves cannot overflow. A range too short to label is widened. */
function spanOf(low: number, high: number): { middle: number; half: number } {
  const middle = low / 2 + high / 2;
  const reach = high / 2 - low / 2;
  const half =
    reach > Math.max(1e-7 * Math.abs(middle), 1e-305) ? reach : Math.max(Math.abs(middle) / 10, middle ? 1e-305 : 1);
  return { middle, half };
}

/** About `count` ticks at multiples of 1, 2 or 5 times a power of ten, and at least `leastStep` apart. */
export function linearAxis(low: number, high: number, count: number, leastStep = 0): Axis {
  const { middle, half } = spanOf(low, high);
  return axisAround(middle, half, count, leastStep);
}

/** Axes with one scale, for a box that is `aspect` times as wide as it is high. */
export function planeAxes([left, right]: number[], [bottom, top]: number[], aspect: number): [Axis, Axis] {
  const [x, y] = [left / 2 + right / 2, bottom / 2 + top / 2];
  const reach = Math.max((right / 2 - left / 2) / aspect, top / 2 - bottom / 2);
  const size = Math.max(Math.abs(x), Math.abs(y));
  const half = reach > Math.max(1e-7 * size, 1e-305) ? reach : spanOf(size, size).half;
  return [axisAround(x, Math.min(aspect * half, Number.MAX_VALUE), 8), axisAround(y, half, 6)];
}

function axisAround(middle: number, half: number, count: number, leastStep = 0): Axis {
  const share = (value: number): number => 0.5 + (0.5 - MARGIN) * ((value - middle) / half);
  const rough = Math.max(half / (count / 2), leastStep);
  const power = Math.floor(Math.log10(rough));
  const factor = [1, 2, 5].find((digit) => digit * 10 ** power >= 0.8 * rough) ?? 10;
  const nearest = Math.round(middle / 10 ** power / factor);
  const values = Array.from({ length: 2 * count + 1 }, (_, k) => Number(`${(nearest + k - count) * factor}e${power}`));
  const shown = values.filter((value) => share(value) >= 0 && share(value) <= 1);
  return { share, ticks: shown.map((value) => ({ value, label: spell(value) })) };
}

export function logarithmicAxis(low: number, high: number, count: number): Axis {
  const { share, ticks } = linearAxis(Math.log10(low), Math.log10(high), count, 1);
  return {
    share: (value) => share(Math.log10(value)),
    ticks: ticks
      .map(({ value }) => ({ value: Number(`1e${value}`), label: `1e${value}` }))
      .filter(({ value }) => value > 0 && value < Infinity),
  };
}

/** Positions 1 to n. */
export function positionAxis(n: number, count: number): Axis {
  const { share, ticks } = linearAxis(0.5, n + 0.5, count, 1);
  return {
    share,
    ticks: ticks.filter(({ value }) => value >= 1 && value <= n).map(({ value }) => ({ value, label: String(value) })),
  };
}
