import { readFileSync } from 'node:fs';
import { eig, eigvals } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, test } from 'vitest';
import { expectPairs, pencilOf } from '../general/support.js';
import { hasMarket, marketReference, pathOf } from '../support/data.js';
import { spectrumDistance } from '../support/expect.js';
import { fromMatrix } from '../support/reference.js';

const read = (name) => readMatrix(readFileSync(pathOf('mtx', `${name}.mtx`)));

function expectReference(found, { values, valuesImag, norm }, tolerance = 1e-9) {
  expect(spectrumDistance(found, { re: values, im: valuesImag })).toBeLessThan(tolerance * norm);
}

describe.skipIf(!hasMarket)('unsymmetric Matrix Market files', () => {
  test.each([
    ['array_skew-symmetric', 1e-9],
    ['complex', 1e-9],
    ['bfwa62', 1e-9],
    ['olm500', 1e-9],
    ['Ragusa16', 1e-7],
    ['west0479', 1e-7],
  ])('%s, with vectors', (name, tolerance) => {
    const a = read(name);
    const result = eig(a, { left: true, method: 'qr' });
    expectReference(result.values, marketReference(name), tolerance);
    expectReference(eigvals(a), marketReference(name), tolerance);
    expectPairs(pencilOf(fromMatrix(a)), result);
  });

  test.each(['young1c', 'plsk1919'])('%s', (name) => expectReference(eigvals(read(name)), marketReference(name)));

  test.each([
    ['LF10', 'LF10_M'],
    ['ELSES_MATRIX_BNZ30_A', 'ELSES_MATRIX_BNZ30_B'],
  ])('%s and %s by QZ', (first, second) => {
    const [a, b] = [read(first), read(second)];
    const result = eig(a, { b, left: true });
    expectReference(result.values, marketReference(first, second));
    expectPairs(pencilOf(fromMatrix(a), fromMatrix(b)), result);
  });
});
