// What Node loads in place of index.ts.
import { nodeThreads } from './node-threads.js';
import { openPool } from './pool.js';
import type { Pool, PoolOptions } from './types.js';

export function createPool(options?: PoolOptions): Pool {
  return openPool(options, nodeThreads);
}
