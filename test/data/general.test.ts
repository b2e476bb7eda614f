import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eig, eigvals } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, test } from 'vitest';
import { expectPairs, pencilOf } from '../general/support.js';
import { dataFolder, hasData, readReference } from '../support/data.js';
import { spectrumDistance } from '../support/expect.js';
import { fromMatrix } from '../support/reference.js';

const read = (name) => readMatrix(readFileSync(join(dataFolder, 'mtx', `${name}.mtx`)));

function expectReference(found, name, tolerance = 1e-9) {
  const { values, valuesImag, norm } = readReference('mtx', name);
  expect(spectrumDistance(found, { re: values, im: valuesImag })).toBeLessThan(tolerance * norm);
}

describe.skipIf(!hasData)('unsymmetric Matrix Market files', () => {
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
    expectReference(result.values, name, tolerance);
    expectReference(eigvals(a), name, tolerance);
    expectPairs(pencilOf(fromMatrix(a)), result);
  });

  test.each(['young1c', 'plsk1919'])('%s', (name) => expectReference(eigvals(read(name)), name));

  test.each([
    ['LF10', 'LF10_M', 'LF10_LF10_M'],
    ['ELSES_MATRIX_BNZ30_A', 'ELSES_MATRIX_BNZ30_B', 'ELSES_MATRIX_BNZ30'],
  ])('%s and %s by QZ', (first, second, name) => {
    const [a, b] = [read(first), read(second)];
    const result = eig(a, { b, left: true });
    expectReference(result.values, `${name}.pencil`);
    expectPairs(pencilOf(fromMatrix(a), fromMatrix(b)), result);
  });
});
