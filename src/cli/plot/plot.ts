import type { Labels } from '../../io/index.js';
import { vectorSets } from '../result-parts.js';
import type { Solution } from '../solve.js';
import { plotModes } from './modes.js';
import { plotSpectrum } from './spectrum.js';

/** An SVG picture of the mode shapes if the result has vectors, and otherwise of the spectrum. */
export function plot({ solver, result }: Solution, labels: Labels, source: string): string {
  const set = vectorSets(result, labels).at(0);
  if (set) return plotModes(result.values, set, solver === 'SVD' ? 'σ' : 'λ', source);
  return plotSpectrum(result.values, solver === 'SVD' ? 'singular value' : 'eigenvalue', source);
}
