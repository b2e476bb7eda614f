// The pool on real worker threads.
import { once } from 'node:events';
import * as library from 'eigensolve';
import { createPool } from 'eigensolve/parallel';

import { sparse as mathSparse } from 'mathjs';
import { Matrix } from 'ml-matrix';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { squaredLaplacian } from '../band/support.js';
import { EPS, expectClose, expectError } from '../support/expect.js';
import { families, matrixOf } from '../support/tridiagonal.js';

const { EigenError, eigvalsh, operator, tridiagonal } = library;
const pool = createPool({ threads: 2 });
afterAll(() => pool.close());

const symmetric = [
  [2, 1],
  [1, 2],
];
const general = [
  [1, 2],
  [-3, 4],
];
/** Minutes of work, so that it ends only by being stopped. */
const endless = [matrixOf(families.legendre(200_000)), { method: 'ql' }];
const startEndless = (on, options) => on.eigvalsh(endless[0], { ...endless[1], ...options });

async function expectRejection(promise, code, message) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  return expectError(
    () => {
      throw error;
    },
    code,
    message,
  );
}

describe('the verbs', () => {
  const calls = {
    eigvalsh: [symmetric, { highest: 1 }],
    eigh: [
      {
        re: symmetric,
        im: [
          [0, 1],
          [-1, 0],
        ],
      },
      { b: symmetric },
    ],
    countBelow: [symmetric, [0, 2, Infinity], {}],
    eigvals: [general, { b: symmetric }],
    eig: [general, { left: true }],
    svdvals: [general, {}],
    svd: [[[1, 2, 3]], { full: true }],
    rank: [general, { cutoff: 0.9 }],
    pinv: [general, {}],
    nullSpace: [[[1, 2, 3]], {}],
    norm: [general, 'inf', undefined],
    cond: [general, {}],
    tridiagonalize: [symmetric, {}],
    hessenberg: [general, {}],
    schur: [general, {}],
    qz: [general, symmetric, {}],
    polyeig: [[general, symmetric, general], {}],
    roots: [[6, -5, 1], {}],
    realRoots: [[6n, -5n, 1n], { between: [0, 2.5] }],
    gaussQuadrature: [tridiagonal([0, 0], [0.5]), 2, {}],
    characteristic: [general, { re: 1, im: 2 }, {}],
    refine: [symmetric, { value: 2.9 }, {}],
    gershgorin: [general, { by: 'columns' }],
    lstsq: [general, [1, 2], {}],
    bendixson: [general, undefined],
    numericalRange: [general, { points: 5 }],
    pseudospectrum: [general, { re: [0, 1], im: [1] }],
    errorBounds: [symmetric, { values: [2.9], vectors: [[1, 0.9]] }, {}],
    enclose: [symmetric, { lowest: 1 }],
  };

  test.each(Object.keys(calls))('%s gives the serial result, and ends its progress at 1', async (verb) => {
    const given = calls[verb];
    const fractions = [];
    const options = { ...given.at(-1), onProgress: (x) => fractions.push(x), signal: new AbortController().signal };
    expect(await pool[verb](...given.slice(0, -1), options)).toEqual(library[verb](...given));
    expect(fractions.at(-1)).toBe(1);
  });

  test('are all offered, but for constructors and those that take a function', () => {
    const absent = Object.keys(library).filter((name) => !(name in pool));
    const constructors =
      'banded brownianCovariance dense diagonalPlusRankOne exponentialCovariance operator quasiseparable sparse tridiagonal';
    const others = 'EigenError backend coupledChannels explain setWasmModule toPlain toRows track';
    expect(`${constructors} ${others}`.split(' ')).toEqual(expect.arrayContaining(absent));
    expect(Object.keys(pool).sort()).toEqual([...Object.keys(calls), 'batch', 'close', 'map', 'threads'].sort());
  });
});

describe('shared jobs', () => {
  test('a tridiagonal spectrum has the serial bits, and its progress rises', async () => {
    const a = matrixOf(families.legendre(20_001));
    const fractions = [];
    const values = await pool.eigvalsh(a, { onProgress: (x) => fractions.push(x) });
    expect(Buffer.from(values.buffer).equals(Buffer.from(eigvalsh(a).buffer))).toBe(true);
    expect(fractions.length).toBeGreaterThan(20);
    expect(fractions.every((x, k) => x > (fractions[k - 1] ?? 0))).toBe(true);
    expect(fractions.slice(-2)).toEqual([expect.closeTo(0.98, 1), 1]);
  });

  test('pairs of a band matrix have their closed form', async () => {
    const n = 4000;
    const { a, value } = squaredLaplacian(n);
    const { values, vectors } = await pool.eigh(a, { slice: [2000, 2040] });
    expectClose(
      values,
      Array.from({ length: 40 }, (_, k) => value(2000 + k)),
      100 * EPS,
    );
    vectors.forEach((x, k) => {
      const exact = x.map((_, i) => Math.sqrt(2 / (n + 1)) * Math.sin((Math.PI * (i + 1) * (2001 + k)) / (n + 1)));
      expectClose(
        x,
        exact.map((y) => y * Math.sign(x[0])),
        1e-12,
      );
    });
  });

  test('map keeps the order, and names the matrix that fails', async () => {
    const matrices = Array.from({ length: 301 }, (_, k) => [
      [k, 1],
      [1, k],
    ]);
    const spectra = await pool.map('eigvalsh', matrices, { highest: 1 });
    expect(spectra.map((values) => [...values])).toEqual(matrices.map((_, k) => [expect.closeTo(k + 1, 12)]));
    expect(await pool.map('nullSpace', [[[1, 0]], [[1]]])).toEqual([[Float64Array.of(0, 1)], []]);
    expect(await pool.map('eig', [])).toEqual([]);
    matrices[200] = general;
    await expectRejection(pool.map('eigh', matrices), 'NOT_SYMMETRIC', /^matrices\[200\]: a is not symmetric/);
  });
});

describe('arguments', () => {
  test('are copied at the call, and never detached', async () => {
    const a = tridiagonal(new Float64Array(1000).fill(2), new Float64Array(999).fill(-1));
    const expected = eigvalsh(a);
    const queued = Array.from({ length: 4 }, () => pool.eigvalsh(a));
    expect(a.diag).toHaveLength(1000);
    a.diag.fill(NaN);
    expect(await Promise.all(queued)).toEqual(Array(4).fill(expected));
  });

  test("may be other libraries' matrices, proxies or array-likes", async () => {
    const kinds = [
      new Matrix(symmetric),
      mathSparse(symmetric),
      new Proxy(symmetric, {}),
      { length: 2, 0: Float32Array.of(2, 1), 1: Buffer.from([1, 2]) },
    ];
    for (const a of kinds) expect(await pool.eigvalsh(a, { b: a })).toEqual(eigvalsh(symmetric, { b: symmetric }));
  });

  test('keep their single precision', async () => {
    const rows = [Float32Array.of(2, 1), Float32Array.of(1.000001, 2)];
    const flat = library.dense(Float32Array.of(2, 1, 1.000001, 2), { rows: 2, cols: 2 });
    for (const a of [rows, flat]) expectClose(await pool.eigvalsh(a, { lowest: 1, above: 2 }), [3], 1e-6);
  });

  test('may inherit their options', async () => {
    expect(await pool.eigvalsh(symmetric, Object.create({ lowest: 1 }))).toEqual(eigvalsh(symmetric, { lowest: 1 }));
  });

  test('that hold functions are refused with the reason', async () => {
    const identity = operator(2, (x, y) => y.set(x));
    await expectRejection(pool.eigh(identity), 'BAD_INPUT', /^a is an operator, whose functions cannot be sent/);
    await expectRejection(pool.eigh(symmetric, { b: identity }), 'BAD_INPUT', /^b is an operator/);
    await expectRejection(pool.map('eig', [general, identity]), 'BAD_INPUT', /^matrices\[1\] is an operator/);
    await expectRejection(pool.schur(general, { first: () => true }), 'BAD_INPUT', /^first is a function/);
  });

  test('that are bad reject with the words of the serial call', async () => {
    const row = [...Array(30).keys(), NaN];
    for (const given of [[[row]], [general], [null], [symmetric, { lowest: 3 }], [symmetric, 5], [symmetric, null]]) {
      const { code, message } = await pool.eigvalsh(...given).catch((error) => error);
      expectError(() => eigvalsh(...given), code, message);
    }
  });

  test('of the pool itself are checked', async () => {
    const cycle = [];
    cycle.push(cycle);
    await expectRejection(pool.eig(cycle), 'BAD_INPUT', /contain itself/);
    await expectRejection(pool.eig({ length: 2 ** 40 }), 'TOO_LARGE');
    await expectRejection(pool.map('eig', { length: 2 ** 40 }), 'TOO_LARGE');
    await expectRejection(pool.eig(Array(50_000).fill(new Float64Array(50_000))), 'TOO_LARGE', /give its structure/);
    await expectRejection(pool.eig(general, { sginal: 1 }), 'BAD_INPUT', /no option 'sginal'/);
    await expectRejection(pool.norm(general, 1, { lowest: 1 }), 'BAD_INPUT', /no option 'lowest'/);
    await expectRejection(pool.eig(general, { signal: new AbortController() }), 'BAD_INPUT', /AbortSignal/);
    await expectRejection(pool.map('qz', []), 'BAD_INPUT', /verb of map must be one of/);
    await expectRejection(pool.map('eig', 3), 'BAD_INPUT', /^matrices must be an array/);
    for (const threads of [0, 1.5, 257, '2']) expectError(() => createPool({ threads }), 'BAD_INPUT', /^threads/);
    expectError(() => createPool({ workerUrl: 'worker.js' }), 'BAD_INPUT', /for browsers/);
  });

  test('NO_CONVERGENCE brings its partial result', async () => {
    const cyclic = Array.from({ length: 6 }, (_, i) => Array.from({ length: 6 }, (_, j) => +((i + 1) % 6 === j)));
    const error = await expectRejection(pool.eigvals(cyclic, { maxIterations: 1 }), 'NO_CONVERGENCE');
    expect(error.partial.re).toBeInstanceOf(Float64Array);
  });
});

describe('stopping', () => {
  test('an abort stops running and waiting jobs, and no others', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const doomed = Array.from({ length: 3 }, () => startEndless(pool, { signal }).catch((reason) => reason));
    const spared = pool.eigvalsh(symmetric);
    controller.abort('enough');
    expect(await Promise.all(doomed)).toEqual(['enough', 'enough', 'enough']);
    expect(await spared).toEqual(eigvalsh(symmetric));
    await expect(pool.eigvalsh(symmetric, { signal: AbortSignal.abort() })).rejects.toHaveProperty(
      'name',
      'AbortError',
    );
  });

  test('aborting short jobs keeps the worker, and close does not wait for an aborted one', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    const started = vi.fn();
    process.on('worker', started);
    onTestFinished(() => void (vi.useRealTimers(), process.off('worker', started)));
    const single = createPool({ threads: 1 });
    const abort = (start) => {
      const controller = new AbortController();
      const job = start({ signal: controller.signal });
      controller.abort('moved');
      // However long a worker takes to start, a new one would take as long.
      if (started.mock.calls.length === 0) vi.advanceTimersByTime(60_000);
      return expect(job).rejects.toBe('moved');
    };
    for (let k = 0; k < 3; k++) {
      await abort((options) => single.norm([[-1]], 1, options));
      expect(await single.norm([[k]])).toBe(k);
    }
    expect(started).toHaveBeenCalledTimes(1);
    await abort((options) => startEndless(single, options));
    await single.close();
    expect([started.mock.calls[0][0].threadId, vi.getTimerCount()]).toEqual([-1, 0]);
  });

  test('throwing from onProgress cancels a shared job', async () => {
    let calls = 0;
    const onProgress = () => {
      calls++;
      throw new RangeError('stop');
    };
    await expect(pool.eigvalsh(endless[0], { onProgress })).rejects.toThrow(RangeError);
    expect(await pool.eigvalsh(symmetric)).toEqual(eigvalsh(symmetric));
    expect(calls).toBe(1);
  });

  test('a worker that dies rejects its own job, and is replaced', async () => {
    const single = createPool({ threads: 1 });
    const first = once(process, 'worker');
    const [doomed, waiting] = [startEndless(single), single.eigvalsh(symmetric)];
    const [worker] = await first;
    const second = once(process, 'worker');
    void worker.terminate();
    expect(await expectRejection(doomed, 'WORKER_FAILED', /exited/)).toBeInstanceOf(EigenError);
    expect(await waiting).toEqual(eigvalsh(symmetric));
    // One that dies while idle costs no job.
    await (await second)[0].terminate();
    expect(await single.eigvalsh(symmetric)).toEqual(eigvalsh(symmetric));
    await single.close();
  });

  test('close finishes what was given, ends the workers and refuses more', async () => {
    const single = createPool({ threads: 1 });
    const started = once(process, 'worker');
    const jobs = [single.norm([[3]]), single.norm([[4]])];
    const closed = single.close();
    const [worker] = await started;
    await expectRejection(single.norm([[5]]), 'BAD_INPUT', /closed/);
    await closed;
    expect(await Promise.all(jobs)).toEqual([3, 4]);
    expect(worker.threadId).toBe(-1);
  });
});
