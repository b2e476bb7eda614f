import { seededRandom } from '../../src/core/random.js';

/** Numbers uniform in (−1, 1). */
export const signed = seededRandom;

/** Numbers uniform in (0, 1). */
export function uniform(seed: number): () => number {
  const random = signed(seed);
  return () => (random() + 1) / 2;
}

/** Standard normal numbers, by Box and Muller's method. */
export function normal(seed: number): () => number {
  const random = uniform(seed);
  return () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

export const listOf = (length: number, entry: (i: number) => number) =>
  new Float64Array(length).map((_, i) => entry(i));

export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

export const productOf = (numbers: number[]): number => numbers.reduce((product, x) => product * x, 1);
