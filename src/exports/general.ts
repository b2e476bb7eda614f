export { type EigOptions, type GeneralOptions, eig, eigvals } from '../verbs/general/eig.js';
export type { GeneralResult, TwoSidedResult } from '../verbs/general/present.js';
export {
  type HessenbergResult,
  type SchurOptions,
  type SchurResult,
  hessenberg,
  schur,
} from '../verbs/general/schur.js';
