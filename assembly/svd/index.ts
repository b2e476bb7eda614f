export { splitByDqds } from './dqds';
export { dropLastColumn, splitBySweeps } from './sweeps';
