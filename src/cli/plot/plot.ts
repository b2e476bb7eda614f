import type { Complex, Matrix } from '../../index.js';
import type { Labels } from '../../io/index.js';
import { partsOf } from '../../io/numbers.js';
import type { Entries } from '../../io/types.js';
import type { Flags } from '../flags.js';
import { vectorSets } from '../result-parts.js';
import type { Solution } from '../result.js';
import { type Ranking, plotModes } from './modes.js';
import { plotNonNormal } from './non-normal.js';
import { plotSpectrum } from './spectrum.js';

/** The positions of the values, those first that the selection is most after, and a word for these. */
function byInterest(values: Entries, { highest, rightmost, largest, to }: Flags): Ranking {
  const { re, im } = partsOf(values);
  const rank = (word: string, key: (k: number) => number): Ranking => ({
    word,
    positions: [...re.keys()].sort((a, b) => key(a) - key(b) || a - b),
  });
  const distance = (k: number, point: Complex): number => Math.hypot(re[k] - point.re, (im?.[k] ?? 0) - point.im);
  if (highest !== undefined || rightmost !== undefined) return rank(highest ? 'highest' : 'rightmost', (k) => -re[k]);
  if (largest !== undefined) return rank('largest', (k) => -distance(k, { re: 0, im: 0 }));
  if (to !== undefined) return rank('nearest', (k) => distance(k, typeof to === 'number' ? { re: to, im: 0 } : to));
  return rank('first', (k) => k);
}

/** An SVG picture of the mode shapes if the result has vectors, and otherwise of the spectrum. */
export function plot({ solver, result }: Solution, a: Matrix & Labels, source: string, flags: Flags): string {
  if (flags.nonNormal) return plotNonNormal(a, result.values, source);
  const set = vectorSets(result, a).at(0);
  if (set) return plotModes(result.values, set, byInterest(result.values, flags), solver === 'SVD' ? 'σ' : 'λ', source);
  return plotSpectrum(result.values, solver === 'SVD' ? 'singular value' : 'eigenvalue', source);
}
