// Helpers on shared memory, on real worker threads.
import * as library from 'eigensolve';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { nodeThreads } from '../../src/parallel/node-threads.js';
import { openPool } from '../../src/parallel/pool.js';
import { listOf } from '../scaling/models.js';

const { backend, banded, dense, sparse, tridiagonal } = library;
const entry = (i, j) => Math.sin((i + 1) * (j + 2) + i * i);
const matrixOf = (n, f) =>
  dense(Float64Array.from(listOf(n * n, (k) => f(Math.floor(k / n), k % n))), { rows: n, cols: n });
const symmetric = (n) => matrixOf(n, (i, j) => entry(Math.min(i, j), Math.max(i, j)));

/** A graph too tangled to factor, with enough entries for its products to be shared. */
function tangled(n) {
  const [from, to] = [listOf(4 * n, (k) => k % n), listOf(4 * n, (k) => (k * k + 7 * k) % n)];
  const weights = listOf(4 * n, (k) => entry(k, 1));
  return sparse(n, n, { row: [...from, ...to], col: [...to, ...from], value: [...weights, ...weights] });
}

/** A pool that believes in eight cores, the threads that it has sent to help, and its workers' calls for help. */
function watchedPool(threads) {
  const [helpers, invitations] = [[], []];
  const start = (listeners) => {
    const reply = (message) => {
      if (message.kind === 'invitation') invitations.push(message);
      listeners.reply(message);
    };
    const thread = nodeThreads().start({ ...listeners, reply });
    const send = (task, moved) => {
      if (task.name === 'help') helpers.push(thread);
      thread.send(task, moved);
    };
    return { ...thread, send };
  };
  const pool = openPool({ threads }, () => ({ cores: 8, start }));
  onTestFinished(() => pool.close());
  return { pool, helpers, invitations };
}

/** Comparing by toEqual would take longer than solving. */
const bits = (result) =>
  Buffer.concat(
    [result].flatMap(function parts(x) {
      return ArrayBuffer.isView(x)
        ? [new Uint8Array(x.buffer, x.byteOffset, x.byteLength)]
        : Object.values(x).flatMap(parts);
    }),
  );

describe.runIf(backend === 'simd')('a large job', () => {
  const jobs = [
    ['eigh', symmetric(451)],
    [
      'eigh',
      tridiagonal(
        listOf(1101, (k) => k / 1101),
        listOf(1100, () => 1),
      ),
    ],
    ['svd', matrixOf(263, entry)],
    ['eig', matrixOf(262, entry)],
    ['eigh', tangled(12007), { highest: 2 }],
  ];
  let serial;

  test.each([1, 2, 3, 8])('has the bits of the serial call on %d threads', async (threads) => {
    serial ??= jobs.map(([verb, a, options]) => bits(library[verb](a, options)));
    const { pool, helpers } = watchedPool(threads);
    for (const [k, [verb, a, options]] of jobs.entries())
      expect(bits(await pool[verb](a, options)).equals(serial[k]), verb).toBe(true);
    expect(new Set(helpers).size >= threads - 1 && helpers.length > 0).toBe(threads > 1);
  });

  const wave = (n, k) => Float64Array.from(listOf(n, (i) => entry(i, k)));
  const general = [
    ['eigvals', tridiagonal(wave(701, 0), wave(700, 1), wave(700, 2))],
    ['eigvals', banded(wave(515, 0), [wave(514, 1)], [wave(514, 2), wave(513, 3)])],
    ['eigvals', matrixOf(203, entry)],
    ['eig', dense({ re: wave(141 * 141, 0), im: wave(141 * 141, 1) }, { rows: 141, cols: 141 })],
  ];
  let alone;

  test.each([2, 3, 8])("shares Aberth's points and the sweeps of QR among %d threads, to the bit", async (threads) => {
    alone ??= general.map(([verb, a]) => bits(library[verb](a)));
    const { pool, invitations } = watchedPool(threads);
    for (const [k, [verb, a]] of general.entries()) {
      expect(bits(await pool[verb](a)).equals(alone[k]), `job ${k}`).toBe(true);
      expect(invitations).toHaveLength(k + 1);
    }
  });

  test('gives its helper up for another job, and stops with it when aborted', async () => {
    const { pool, helpers } = watchedPool(2);
    const controller = new AbortController();
    const large = pool.eigh(symmetric(1500), { signal: controller.signal });
    await vi.waitFor(() => expect(helpers).toHaveLength(1), 60_000);
    expect(await Promise.race([large, pool.eigvalsh([[3]])])).toEqual(Float64Array.of(3));
    controller.abort();
    await expect(large).rejects.toMatchObject({ name: 'AbortError' });
    expect(await pool.eigvalsh([[4]])).toEqual(Float64Array.of(4));
  });

  test('fails with its helper, and the pool goes on', async () => {
    const { pool, helpers } = watchedPool(2);
    const failed = expect(pool.eigh(symmetric(1500))).rejects.toMatchObject({ code: 'WORKER_FAILED' });
    await vi.waitFor(() => expect(helpers).toHaveLength(1), 60_000);
    await helpers[0].stop();
    await failed;
    expect(bits(await pool.eigh(jobs[0][1])).equals(bits(library.eigh(jobs[0][1])))).toBe(true);
  });
});
