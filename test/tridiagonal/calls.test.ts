// What surrounds the numbers: progress, cancelling, ownership of arrays, and bad input.
import { countBelow, eigh, eigvalsh, tridiagonal } from 'eigensolve';
import { describe, expect, it } from 'vitest';
import { reserve, scoped } from '../../src/runtime/memory.js';
import { expectError } from '../support/expect.js';
import { METHODS, families, matrixOf } from '../support/tridiagonal.js';

describe.each(
  METHODS.flatMap((method) => [
    [eigvalsh, method, 900],
    [eigh, method, 260],
  ]),
)('%o by %s', (verb, method, n) => {
  const t = matrixOf(families.legendre(n));

  it('reports rising progress that ends at 1', () => {
    const seen = [];
    verb(t, { method, onProgress: (fraction) => seen.push(fraction) });
    expect(seen.length).toBeGreaterThan(2);
    expect(seen.every((x, k) => x > (seen[k - 1] ?? 0))).toBe(true);
    expect(seen.at(-1)).toBe(1);
  });

  it('gives the same bits after a cancelled call, and when the callback grows memory', () => {
    const expected = verb(t, { method });
    const stop = new RangeError('stop');
    const cancel = () => {
      throw stop;
    };
    expect(() => verb(t, { method, onProgress: cancel })).toThrow(stop);
    // After a job of over 48 MiB the library drops its memory, so the next ones must grow it.
    scoped(() => reserve(7e6));
    let size = 20_000;
    const grow = () => size < 5e4 && countBelow(matrixOf(families.legendre((size *= 2))), 0);
    expect(verb(t, { method, onProgress: grow })).toEqual(expected);
    expect(t).toEqual(matrixOf(families.legendre(n)));
  });
});

it('returns arrays that later calls leave alone', () => {
  const t = tridiagonal(Float64Array.of(1, 2), Float64Array.of(0));
  const values = eigvalsh(t);
  expect(values.buffer).not.toBe(t.diag.buffer);
  expect(values.buffer.byteLength).toBe(16);
  expect(eigvalsh(structuredClone(t))).toEqual(values);
});

describe('bad input', () => {
  const t = tridiagonal([2, 2, 2], [1, 1]);

  it.each([
    [[1, 2, 3], [1], /offDiag must have length 2.*has length 1/],
    [[1, 2], [1, 1], /offDiag must have length 1.*has length 2/],
    [[1, NaN], [1], /diag\[1\] is NaN/],
    [[1, 2], Float64Array.of(-Infinity), /offDiag\[0\] is -Infinity/],
    [[1, null], [1], /diag\[1\] is null/],
    [[1, '2'], [1], /diag\[1\] is .*2/],
    [[1, 2n], [1], /diag\[1\]/],
    [new Array(2), [1], /diag\[0\] is undefined/],
    [null, [], /diag must be an array of numbers, but is null/],
    ['12', [1], /diag must be an array of numbers/],
    [[1, 2], undefined, /offDiag must be an array of numbers/],
    [[1, 2], { re: [1], im: [] }, /offDiag.im has length 0/],
  ])(
    'refuses tridiagonal(%o, %o)',
    (diag, offDiag, message) => void expectError(() => tridiagonal(diag, offDiag), 'BAD_INPUT', message),
  );

  it.each([
    [{ lowets: 1 }, /lowets/],
    [{ lowest: 1, highest: 1 }, /lowest and highest/],
    [{ lowest: 4 }, /lowest.*0 to 3.*4/],
    [{ lowest: -1 }, /lowest/],
    [{ lowest: 1.5 }, /lowest.*1\.5/],
    [{ lowest: '1' }, /lowest/],
    [{ lowest: null }, /lowest.*null/],
    [{ slice: [2, 1] }, /slice/],
    [{ slice: [0, 4] }, /slice/],
    [{ slice: 2 }, /slice/],
    [{ between: [2, 1] }, /between/],
    [{ between: [0, NaN] }, /between.*NaN/],
    [{ nearest: 1 }, /nearest and to/],
    [{ to: 1 }, /nearest and to/],
    [{ nearest: 1, to: Infinity }, /to.*Infinity/],
    [{ method: 'QL' }, /method.*QL/],
    [{ method: 'arnoldi' }, /method.*arnoldi/],
    [{ tolerance: -1 }, /tolerance/],
    [{ maxIterations: 0 }, /maxIterations/],
    [{ onProgress: true }, /onProgress/],
    [null, /options/],
    [3, /options/],
  ])(
    'refuses the options %o',
    (options, message) => void expectError(() => eigvalsh(t, options), 'BAD_INPUT', message),
  );

  it('refuses what is not a matrix or a shift', () => {
    for (const a of [null, undefined, 'a', 3, {}]) expectError(() => eigvalsh(a), 'BAD_INPUT', /^a must be/);
    for (const x of [NaN, '1', null, [0, NaN]]) expectError(() => countBelow(t, x), 'BAD_INPUT', /^x/);
  });

  it('checks a matrix that was edited after it was built', () => {
    const diag = Float64Array.of(1, 2);
    const edited = tridiagonal(diag, [1]);
    diag[1] = NaN;
    expectError(() => eigvalsh(edited), 'BAD_INPUT', /diag\[1\] is NaN/);
  });

  it('refuses an unsymmetric matrix, and points to eig', () =>
    void expectError(() => eigvalsh(tridiagonal([1, 2], [1], [2])), 'NOT_SYMMETRIC', /eig\b/));

  it('refuses eigenvalues beyond the range of doubles', () =>
    void expectError(() => eigvalsh(tridiagonal([1.7e308, 1.7e308], [1.7e308])), 'BAD_INPUT', /scale/));

  it('refuses a complex entry whose modulus is beyond that range', () =>
    void expectError(() => eigvalsh(tridiagonal([0, 0], { re: [1.7e308], im: [1.7e308] })), 'BAD_INPUT', /scale/));

  it('refuses sizes past memory, and works afterwards', () => {
    expectError(() => tridiagonal({ length: 2 ** 31 }, { length: 2 ** 31 - 1 }), 'TOO_LARGE', /diag.*GB/);
    expect(countBelow(t, 2)).toBe(1);
  });
});
