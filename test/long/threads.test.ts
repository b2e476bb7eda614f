// Large jobs, several at once, while some are aborted and workers are killed: each is right or fails as it should.
import { backend, dense, eigvalsh } from 'eigensolve';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { nodeThreads } from '../../src/parallel/node-threads.js';
import { openPool } from '../../src/parallel/pool.js';

test.runIf(backend === 'simd')(
  'a pool with helpers never hangs or errs',
  async () => {
    const [n, random, threads] = [500, seededRandom(18), []];
    const data = new Float64Array(n * n).map((_, k) => Math.sin((1 + (k % n)) * (1 + Math.floor(k / n))));
    const a = dense(data, { rows: n, cols: n });
    const expected = eigvalsh(a);
    const start = (listeners) => threads[threads.push(nodeThreads().start(listeners)) - 1];
    const pool = openPool({ threads: 3 }, () => ({ cores: 3, start }));
    const soon = () => Math.round(150 * Math.abs(random()));
    for (let round = 0; round < 24; round++) {
      const signals = [round % 3 === 1 ? AbortSignal.timeout(soon()) : undefined, undefined].slice(0, 1 + (round % 2));
      const jobs = Promise.allSettled(signals.map((signal) => pool.eigvalsh(a, { signal })));
      if (round % 3 === 2) {
        await new Promise((resolve) => setTimeout(resolve, soon()));
        await threads.at(-1 - (round % 2))?.stop();
      }
      for (const [k, { value, reason }] of (await jobs).entries()) {
        if (!reason) expect(value).toEqual(expected);
        else if (signals[k]?.aborted) expect(reason.name).toBe('TimeoutError');
        else expect([round % 3, reason.code]).toEqual([2, 'WORKER_FAILED']);
      }
    }
    await pool.close();
  },
  120_000,
);
