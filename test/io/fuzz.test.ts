import { gunzipSync } from 'node:zlib';
import { EigenError, banded, sparse, toRows } from 'eigensolve';
import { readMatrix, writeMatrix } from 'eigensolve/io';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fixture } from './fixtures.js';

const binary = (name) => fixture(`made/${name}`).toString('latin1');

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
/** These get a fifth of the runs, to keep the suite quick. RUNS raises both. */
const FURTHER_SAMPLES = {
  triplets: 'row,col,value\n0,0,1.5\n0,1,2\n1,1,3\n',
  edges: '# source target weight\na b 1\nb a 1\nb c 2\n',
  literal: 'A = 2 * np.array([[1, 2], # c\n [3 + 1j, 1/2]])\nB = [1 2; ...\n3 4];',
  'bare literal': '1 2; 3 4',
  transcript: '>> A\nA =\n 1.0e+03 *\n Column 1\n 1\n 2\n Column 2\n 3\n 4\n',
  'wrapped blocks': '  a b\na 1 2\nb 3 4\n  c\na 5\nb 6\n[2 rows x 3 columns]',
  'sparse printout': 'Sparse (rows = 2, cols = 2, nnz = 2)\n (1, 1) -> 2\n (2, 1) -> 3\n',
  R: 'structure(c(1, 2, 3, 4), dim = c(2L, 2L), dimnames = list(c("a", "b"), NULL))',
  LaTeX: '```\nA = \\frac12 \\begin{array}{cc} 1 & \\frac{1}{3} \\\\ 2 & 4 \\end{array}\n```',
  pandas: '{"a":{"0":1,"1":2},"b":{"0":3,"1":4}}',
  'split frame': '{"columns":["a"],"index":[0,1],"data":[[1],[2]]}',
  'Harwell-Boeing': 'Title\n4 1 1 1\ncha 2 2 3 0\n(3I1) (3I1) (1P6F3.0)\n134\n122\n 1. 0. 2. 3. 4. 0.\n',
  Octave: binary('octave.txt'),
  'MAT-file': binary('octave-6.mat'),
  'compressed MAT-file': binary('problem.mat'),
  npz: binary('arrays.npz'),
  gzip: binary('collection.tar.gz'),
  tar: gunzipSync(fixture('made/collection.tar.gz')).toString('latin1', 0, 2048),
};
const PIECES = [...',;\t \n\r"#%-.0129e[]{}()\0\xff', '', '', '', 'NA', '1e999', '99999999999', 'null', '\xff\xfe'];
const edits = fc.array(fc.tuple(fc.nat(3000), fc.nat(4), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 5 });
const options = fc.constantFrom(
  {},
  {},
  { tridiagonal: true },
  { header: true },
  { rowLabels: true },
  { delimiter: ' ' },
  { layout: 'edges' },
  { layout: 'triplets' },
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

test.each(Object.entries({ ...SAMPLES, ...FURTHER_SAMPLES }))(
  'damaged %s gives a matrix or an EigenError',
  (name, sample) => {
    const files = edits.map((changes) => changes.reduce(damage, sample));
    fc.assert(
      fc.property(files, options, (file, given) => expectMatrixOrError(Buffer.from(file, 'latin1'), given)),
      { numRuns: name in SAMPLES ? numRuns : numRuns / 5 },
    );
  },
);

/** Bytes change in place, so that the lengths of a binary format still lead to its inside. */
const flips = fc.array(fc.tuple(fc.nat(3000), fc.constantFrom(0, 1, 2, 5, 14, 49, 57, 127, 255)), {
  minLength: 1,
  maxLength: 3,
});
const flipped = (bytes, changes) =>
  changes.reduce((file, [at, byte]) => file.with(at % file.length, byte), new Uint8Array(bytes));

test.each(['octave-6.mat', 'octave.txt'])('a damaged variable of %s gives a matrix or an EigenError', (name) => {
  const file = fixture(`made/${name}`);
  const variables = fc.constantFrom('A', 'Z', 'S', 'SZ', 'I', 'B', 'P', 'D', 'c{2}');
  fc.assert(
    fc.property(flips, variables, (changes, variable) => expectMatrixOrError(flipped(file, changes), { variable })),
  );
});

test('damaged arrays in a sound sparse .npz give a matrix or an EigenError', () => {
  const arrays = unzipSync(fixture('made/sparse.npz'));
  const formats = fc.constantFrom('csc', 'csr', 'coo', 'bsr', 'dia');
  fc.assert(
    fc.property(formats, fc.constantFrom(...Object.keys(arrays)), flips, (format, name, changes) => {
      const others = {
        'row.npy': arrays['indices.npy'],
        'col.npy': arrays['indices.npy'],
        'offsets.npy': arrays['indptr.npy'],
      };
      const named = Buffer.from(Buffer.from(arrays['format.npy']).toString('latin1').replace('csc', format), 'latin1');
      expectMatrixOrError(
        zipSync({ ...arrays, ...others, 'format.npy': named, [name]: flipped(arrays[name], changes) }, { level: 0 }),
        {},
      );
    }),
  );
});

test('noise gives a matrix or an EigenError', () => {
  const cells = fc.string({ unit: fc.constantFrom(...',,; \n\n"#a0011.'), maxLength: 30, size: 'max' });
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), fc.json(), cells), options, expectMatrixOrError), {
    numRuns: 3 * numRuns,
  });
});
