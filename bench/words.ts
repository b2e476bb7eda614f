// Figures as people read them.

export const short = (x: number, digits = 3): string => String(Number(x.toPrecision(digits)));

export const count = (n: number): string => (n < 10_000 ? String(n) : n.toLocaleString('en'));

export const shortError = (x?: number): string => (x === undefined ? 'unchecked' : x ? x.toExponential(0) : '0');

export function duration(ms: number, digits = 3): string {
  const rounded = Number(ms.toPrecision(digits));
  if (rounded >= 1000) return `${short(ms / 1000, digits)} s`;
  return rounded >= 0.1 ? `${rounded} ms` : `${short(1000 * ms, digits)} µs`;
}

/** The least and the greatest of some numbers, or one of them if they read the same. */
export function span(numbers: number[], spell: (x: number) => string): string {
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)].map(spell);
  return low === high ? low : `${low} to ${high}`;
}

/** Each ratio is a peer's time over ours. */
export function inWords(ratios: number[]): string {
  const words = span(ratios, (ratio) => {
    const factor = short(Math.max(ratio, 1 / ratio), 2);
    return factor === '1' ? 'level' : `${factor}× ${ratio > 1 ? 'faster' : 'slower'}`;
  });
  return words
    .replace(/^(\S+)× faster to (\S+)× faster$/, '$1 to $2× faster')
    .replace(/^(\S+)× slower to (\S+)× slower$/, '$2 to $1× slower');
}

/** A call's options in a few characters, for the name of a race. */
export function describeOptions(options: object): string {
  const words = Object.entries(options).map(([name, value]) => `${name} ${value}`);
  return words.join(' ') || 'all';
}
