/** Work that takes longer than this is not repeated: loading its code is a small part of it. */
const REPEAT_BELOW_MS = 1000;
/** Quick work is repeated further, since one run may have waited for the page to finish drawing. */
const MOST_RUNS = 8;
const QUICK_MS = 100;

/**
 * Times `work` in a pool of one thread. The best run counts, which leaves out the start of the worker and the
 * compilation of the kernels.
 */
export async function timed(pool, signal, work) {
  await pool.eigvalsh([[0]], { signal });
  let ms = Infinity;
  for (let run = 1; ; run++) {
    const start = performance.now();
    const result = await work();
    ms = Math.min(ms, performance.now() - start);
    if (run === MOST_RUNS || ms > (run === 1 ? REPEAT_BELOW_MS : QUICK_MS / run)) return { result, ms };
  }
}

export const formatTime = (ms) => (ms < 1 ? 'under 1 ms' : `${Math.round(ms).toLocaleString('en')} ms`);
