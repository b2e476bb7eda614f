// What the suites that race two ways to one answer share: the filter, and the check that the answers agree.

/** Whether the environment variable RACE, a regular expression, lets this race run. */
export const isChosen = (name: string): boolean => new RegExp(process.env.RACE ?? '').test(name);

/** A call's options in a few characters, for the name of a race. */
export function describeOptions(options: object): string {
  const words = Object.entries(options).map(([name, value]) => `${name} ${value}`);
  return words.join(' ') || 'all';
}

export interface Spectrum {
  re: Float64Array;
  im?: Float64Array;
}

/** The values in the result of any solving verb. */
export function spectrumOf(result): Spectrum {
  if (result instanceof Float64Array) return { re: result };
  return result.values ? spectrumOf(result.values) : result;
}

/** Far above rounding in an ill-conditioned value, and far below the gap to a wrong one. */
const AGREEMENT = 1e-7;

/** Real values are matched by position. Complex ones go to the nearest, since rounding can change their order. */
export function agree(x: Spectrum, y: Spectrum): boolean {
  if (x.re.length !== y.re.length) return false;
  const allowed = AGREEMENT * x.re.reduce((size, re, k) => Math.max(size, Math.hypot(re, x.im?.[k] ?? 0)), 1);
  if (!x.im) return x.re.every((re, k) => Math.abs(re - y.re[k]) <= allowed);
  const covers = (p: Spectrum, q: Spectrum) =>
    p.re.every((re, k) => q.re.some((other, l) => Math.abs(re - other) + Math.abs(p.im[k] - q.im[l]) <= allowed));
  return covers(x, y) && covers(y, x);
}
