export type { DiscGroup, Enclosures, GershgorinDiscs, Rectangle } from '../bounds/index.js';
export { enclose } from '../verbs/bounds/enclose.js';
export { bendixson, gershgorin } from '../verbs/bounds/regions.js';
export { type Eigenpair, type RefineOptions, refine } from '../verbs/refine.js';
