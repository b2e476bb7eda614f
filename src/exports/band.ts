export { brownianCovariance, diagonalPlusRankOne, exponentialCovariance } from '../quasiseparable/constructors.js';
export { type Characteristic, characteristic } from '../verbs/characteristic.js';
