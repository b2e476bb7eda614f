// One large job on two threads. Shared machines give two threads less than twice, so two independent jobs measure that ceiling.
import { isDeepStrictEqual } from 'node:util';

import { createPool } from 'eigensolve/parallel';
import { reportFigure, short } from '../harness.js';
import * as models from '../models.js';
import { measureNative } from '../native.js';
import { isChosen } from '../races.js';

const ROUNDS = 3;
const [pair, single, other] = [2, 1, 1].map((threads) => createPool({ threads }));

async function race(job: string, verb: 'eigh' | 'svd' | 'eig', a, options = {}, floor?: number): Promise<void> {
  if (!isChosen(job)) return;
  const call = (pool) => pool[verb](a, options);
  const sides = [() => call(single), () => call(pair), () => Promise.all([single, other].map(call))];
  const [serial, shared] = [await sides[0](), await sides[1](), await sides[2]()];
  if (!isDeepStrictEqual(serial, shared)) throw new Error(`two threads changed the bits of ${job}`);
  const times: number[][] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, side] of sides.entries()) {
      const start = performance.now();
      await side();
      times[k].push(performance.now() - start);
    }
  }
  const [one, two, both] = times.map((each) => each.sort((x, y) => x - y)[ROUNDS >> 1]);
  const [gain, ceiling] = [one / two, (2 * one) / both];
  // Amdahl's law: 1/gain = s + (1 − s)/ceiling.
  const serialShare = Math.max(0, Math.min((ceiling / gain - 1) / (ceiling - 1), 1));
  const setup = `a = a.reshape(${a.rows}, -1)`;
  const numpy =
    a.kind === 'dense' &&
    measureNative({ inputs: { a: a.data }, setup, call: `np.linalg.${verb}(a)`, answer: '0', threads: 2 });
  const verdict = floor ? ` (floor ${100 * floor}%: ${gain >= floor * ceiling ? 'met' : 'MISSED'})` : '';
  reportFigure(
    `${job}, on two threads`,
    `${short(two)} ms, ${short(gain)}× one thread, ${Math.round((100 * gain) / ceiling)}% of the ceiling of ${short(ceiling)}×${verdict}; ` +
      `estimated: ${Math.round(100 * serialShare)}% serial, ${short(1 / (serialShare + (1 - serialShare) / 8))}× on 8 cores` +
      (numpy ? `; NumPy on two threads ${short(numpy.ms)} ms` : ''),
  );
}

await race('eigh, n = 1500', 'eigh', models.randomSymmetric(1500), {}, 0.75);
await race('tridiagonal vectors, Legendre, n = 4000', 'eigh', models.legendre(4000), {}, 0.75);
await race('svd, n = 1000', 'svd', models.randomDense(1000), {}, 0.7);
await race('eig, n = 1000', 'eig', models.randomDense(1000));
await race('6 inner pairs of a 28×27×26 mesh', 'eigh', models.mesh([28, 27, 26]), { nearest: 6, to: 0.5 });
await Promise.all([pair, single, other].map((pool) => pool.close()));
