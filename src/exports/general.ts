export { type EigOptions, type GeneralOptions, eig, eigvals } from '../verbs/general/eig.js';
export type { GeneralResult, TwoSidedResult } from '../verbs/general/present.js';
export {
  type HessenbergResult,
  type SchurOptions,
  type SchurResult,
  hessenberg,
  schur,
} from '../verbs/general/schur.js';
export type { IterationOptions } from '../verbs/general/factors.js';
export { type PolyeigOptions, polyeig } from '../verbs/general/polyeig.js';
export { type QzResult, qz } from '../verbs/general/qz.js';
export { roots } from '../verbs/general/roots.js';
