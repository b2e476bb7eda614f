export { splitByDqds } from './dqds';
export { dropLastColumn, splitBySweeps } from './sweeps';
export { applySmall, reduceSmall } from './reflect';
export { smallValues, smallVectors, squareBlock } from './small';
