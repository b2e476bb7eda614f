import { openPool } from './pool.js';
import type { Pool, PoolOptions } from './types.js';
import { webThreads } from './web-threads.js';

export type {
  CappedJob,
  InDoubles,
  Job,
  JobOptions,
  Mapped,
  MappedVerb,
  Pool,
  PoolOptions,
  PoolVerbs,
  RefineStart,
  SchurJob,
  StackVerbs,
  WithB,
} from './types.js';

/**
 * A pool of workers that offers the verbs as promises, so that a page or a server never freezes. Large tridiagonal,
 * band and quasiseparable problems are shared out among its threads.
 *
 * @example
 * const pool = createPool({ threads: 4 });
 * const values = await pool.eigvalsh(tridiagonal(diag, offDiag), { signal, onProgress });
 * await pool.close();
 */
export function createPool(options?: PoolOptions): Pool {
  return openPool(options, webThreads);
}
