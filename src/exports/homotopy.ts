export type { DiscGroup, Enclosures, ErrorBounds, GershgorinDiscs, Rectangle } from '../bounds/index.js';
export { enclose } from '../verbs/bounds/enclose.js';
export { type Eigenpairs, errorBounds } from '../verbs/bounds/error-bounds.js';
export { bendixson, gershgorin } from '../verbs/bounds/regions.js';
export { type Eigenpair, type RefineOptions, refine } from '../verbs/refine.js';
export type { TrackEvent } from '../homotopy/index.js';
export { type TrackOptions, type TrackResult, track } from '../verbs/track/track.js';
