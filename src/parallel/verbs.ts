// The verbs that a pool offers. `track` and `coupledChannels` are not among them, since they take functions.
import type { PoolVerbs } from './types.js';

export type Verb = keyof PoolVerbs;

interface Signature {
  /** The names of the arguments before the options. */
  parameters: string[];
  /** What the verb itself takes last: options with `onProgress`, options without it, or none. */
  options: 'progress' | 'plain' | 'none';
}

const takes = (options: Signature['options'], ...parameters: string[]): Signature => ({ parameters, options });

export const VERBS: Record<Verb, Signature> = {
  eigvalsh: takes('progress', 'a'),
  eigh: takes('progress', 'a'),
  countBelow: takes('plain', 'a', 'x'),
  eigvals: takes('progress', 'a'),
  eig: takes('progress', 'a'),
  svdvals: takes('progress', 'a'),
  svd: takes('progress', 'a'),
  rank: takes('progress', 'a'),
  pinv: takes('progress', 'a'),
  nullSpace: takes('progress', 'a'),
  lstsq: takes('progress', 'a', 'b'),
  norm: takes('none', 'a', 'kind'),
  cond: takes('progress', 'a'),
  tridiagonalize: takes('progress', 'a'),
  hessenberg: takes('progress', 'a'),
  schur: takes('progress', 'a'),
  qz: takes('progress', 'a', 'b'),
  polyeig: takes('progress', 'coefficients'),
  roots: takes('progress', 'coefficients'),
  realRoots: takes('plain', 'coefficients'),
  gaussQuadrature: takes('progress', 'jacobiMatrix', 'mass'),
  characteristic: takes('plain', 'a', 'x'),
  refine: takes('plain', 'a', 'start'),
  gershgorin: takes('plain', 'a'),
  bendixson: takes('none', 'a'),
  numericalRange: takes('progress', 'a'),
  pseudospectrum: takes('progress', 'a'),
  errorBounds: takes('plain', 'a', 'result'),
  enclose: takes('plain', 'a'),
};

/** What goes with a verb's arguments to a worker. */
export interface Call {
  verb: Verb;
  options: Record<string, unknown>;
}
