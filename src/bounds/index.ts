// What the verbs may use of the bounds.
export { type Enclosures, encloseTridiagonal } from './enclose.js';
export { type DiscGroup, type GershgorinDiscs, type Rectangle, gershgorinDiscs } from './gershgorin.js';
export { differenceDown, sumUp } from './outward.js';
export { hermitianPart } from './parts.js';
export { type ErrorBounds, generalBounds, symmetricBounds } from './error-bounds.js';
export { type Pairs, fitPairs } from './fit.js';
export { probeSymmetry } from './products.js';
