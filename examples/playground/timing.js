/** Work that takes longer than this is not repeated: loading its code is a negligible part of it. */
const REPEAT_BELOW_MS = 1000;

async function once(work) {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}

/** Times `work` in a pool of one thread, leaving out the start of the worker and the compilation of the kernels. */
export async function timed(pool, signal, work) {
  await pool.eigvalsh([[0]], { signal });
  const first = await once(work);
  return first.ms < REPEAT_BELOW_MS ? once(work) : first;
}

export const formatTime = (ms) => (ms < 1 ? 'under 1 ms' : `${Math.round(ms).toLocaleString('en')} ms`);
