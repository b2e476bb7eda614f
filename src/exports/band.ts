export { brownianCovariance, diagonalPlusRankOne, exponentialCovariance } from '../quasiseparable/constructors.js';
export { type Characteristic, characteristic } from '../verbs/characteristic.js';
export { type ChannelOptions, type ChannelResult, coupledChannels } from '../verbs/coupled-channels.js';
