// What an app does with the library and its pool, in a browser or under Node.
import { digest } from './digest.js';

export async function use(library, createPool, options) {
  const pool = createPool({ threads: 2, ...options });
  const error = await pool
    .eigh([
      [1, 2],
      [3, 4],
    ])
    .catch((thrown) => thrown);
  // Minutes of work on every thread, stopped once it is under way. The digest that follows needs the threads back.
  const long = library.tridiagonal(new Float64Array(300_000), new Float64Array(299_999).fill(1));
  const stopped = [0, 1].map(() => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 300);
    return pool.eigvalsh(long, { method: 'ql', signal: controller.signal }).catch(({ name }) => name);
  });
  const progress = [];
  await pool.eigvalsh([[1]], { onProgress: (fraction) => progress.push(fraction) });
  // The pool is left open: it must not keep Node alive.
  return {
    backend: library.backend,
    error: error instanceof library.EigenError && error.code,
    stopped: await Promise.all(stopped),
    progress: progress.at(-1),
    serial: await digest(library, library),
    pooled: await digest(library, pool),
  };
}
