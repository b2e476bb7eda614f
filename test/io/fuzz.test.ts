import { EigenError, banded, sparse, toRows } from 'eigensolve';
import { readMatrix, writeMatrix } from 'eigensolve/io';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const SAMPLES = {
  coordinates: '%%MatrixMarket matrix coordinate complex hermitian\n% c\n3 3 3\n1 1 1 0\n2 1 .5 1D0\n3 2 -1 2\n',
  array: '%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n',
  npy: Buffer.from(writeMatrix([[1, 2]], 'npy')).toString('latin1'),
  table: 'Title\n,a,"b"\na,1,0.5\nb,0.5,1+2j\n',
  triangle: '1;0,5;2\n;1;3\n;;1\n',
  blanks: '0 1\n0 1 2\n1 3 4\n',
  collection: '2\n1 2.0 -1\n2 2.0 0\n',
  'sparse JSON': JSON.stringify(sparse(2, 2, { row: [1], col: [0], value: [5] })),
  'band JSON': JSON.stringify(banded([1, 2], [[3]])),
};
const PIECES = [...',;\t \n\r"#%-.0129e[]{}()\0\xff', '', '', '', 'NA', '1e999', '99999999999', 'null', '\xff\xfe'];
const edits = fc.array(fc.tuple(fc.nat(200), fc.nat(4), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 5 });
const options = fc.constantFrom(
  {},
  {},
  { tridiagonal: true },
  { header: true },
  { rowLabels: true },
  { delimiter: ' ' },
);
const numRuns = 5 * fc.readConfigureGlobal().numRuns;

/** `toRows` checks every length and entry. */
function expectMatrixOrError(source, given) {
  let matrix;
  try {
    matrix = readMatrix(source, given);
  } catch (error) {
    if (!(error instanceof EigenError)) throw error;
    expect(['BAD_FILE', 'TOO_LARGE'], error.message).toContain(error.code);
    return;
  }
  if (matrix.rows > 1000 || matrix.cols > 1000) return;
  const rows = toRows(matrix);
  if (matrix.rowLabels) expect(matrix.rowLabels.length).toBe((rows.re ?? rows).length);
}

function damage(text, [at, length, piece]) {
  const start = at % (text.length + 1);
  return text.slice(0, start) + piece + text.slice(start + length);
}

test.each(Object.keys(SAMPLES))('damaged %s gives a matrix or an EigenError', (name) => {
  const files = edits.map((changes) => changes.reduce(damage, SAMPLES[name]));
  fc.assert(
    fc.property(files, options, (file, given) => expectMatrixOrError(Buffer.from(file, 'latin1'), given)),
    { numRuns },
  );
});

test('noise gives a matrix or an EigenError', () => {
  const cells = fc.string({ unit: fc.constantFrom(...',,; \n\n"#a0011.'), maxLength: 30, size: 'max' });
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), fc.json(), cells), options, expectMatrixOrError), {
    numRuns: 3 * numRuns,
  });
});
