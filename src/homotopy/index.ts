// What other families and the verbs may use of the methods that work from determinants and nearby answers.
export { type Characteristic, generalCharacteristic } from './characteristic.js';
export { type Discs, groupDiscs } from './disc-groups.js';
export { type Start, refinePair } from './refine.js';
export { measure } from './shifted.js';
