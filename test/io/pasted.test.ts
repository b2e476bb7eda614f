import { readMatrix } from 'eigensolve/io';
import { expect, test } from 'vitest';
import { expectRefusal, expectRows } from './rows.js';

const tex = String.raw;

test.each([
  '[1 -2; 0.5 4]',
  'A = [ % stiffness\n  1, -2 % first\n  1/2, 4\n];\neig(A)',
  'A = [1 -2; ...\n .5 4]',
  'A = [2 -4; 1 8] / 2',
  'A = 1/2 * np.array([[2, -4], [1, 8]], dtype=float)',
  '1 -2; .5 4',
  '1,-2;.5,4',
  '>> A\n\nA =\n\n    1.0000   -2.0000\n    0.5000    4.0000\n\n>> ',
  'A =\n\n   1.0e+03 *\n\n    0.0010   -0.0020\n    0.0005    0.0040\n',
  'A =\n\n Column 1:\n\n   1\n   0.5\n\n Column 2:\n\n  -2\n   4\n',
  'A =\n\n   (1,1)   1.0\n   (2,1)   0.5\n   (1,2)  -2.0\n   (2,2)   4.0\n',
  '  (0, 0)\t1.0\n  (0, 1)\t-2.0\n  (1, 0)\t0.5\n  (1, 1)\t4.0',
  '[[ 1.  -2. ]\n [ 0.5  4. ]]',
  '>>> a\narray([[ 1. , -2. ],\n       [ 0.5,  4. ]], dtype=float32)',
  '>>> a = np.array([[1, -2],\n...               [.5, 4]])',
  'Matrix([[1, -2], [1/2, 4]])',
  '⎡ 1   -2⎤\n⎢       ⎥\n⎣1/2  4 ⎦',
  'm <- matrix(c(1, .5, -2, 4), nrow = 2)',
  '> matrix(c(1, -2,\n+ .5, 4), 2, 2, byrow = TRUE)',
  'structure(c(1, 0.5, -2, 4), dim = c(2L, 2L), dimnames = list(c("a", "b"), NULL))',
  'cbind(c(1, .5), c(-2, 4))',
  '     [,1]\n[1,]  1.0\n[2,]  0.5\n     [,2]\n[1,]   -2\n[2,]    4',
  '     0  \\\n0  1.0\n1  0.5\n\n   1\n0 -2\n1  4\n\n[2 rows x 2 columns]',
  'julia> A\n2×2 Matrix{Float64}:\n 1.0  -2.0\n 0.5   4.0',
  'Rational{Int64}[1 -2; 1//2 4]',
  'Out[3]= {{1., -2}, {5.*^-1, 4.`16.}}',
  tex`\begin{pmatrix} 1 & -2 \\ \frac{1}{2} & 4 \end{pmatrix}`,
  tex`$$K = \frac12 \left[\begin{array}{rr} \phantom{-}2 & -4 \\[2pt] 1 & 0.8 \times 10^{1} \\ \end{array}\right]$$`,
  'Try this 1:\n```matlab\nA = [1 -2; .5 4];\n```\nThanks',
  '| | a | b |\n|---|--:|:-:|\n| a | 1 | -2 |\n| b | .5 | 4 |',
  'Common scale factor is 10\n .1 -.2\n .05 .4',
  '[,1]\n[1,] 1\n[2,] .5\n [,2]\n[1,] -2\n[2,] 4',
  '# type: matrix\n# rows: 2\n# columns: 2\n 1 -2\n .5 4',
  '2\n1 -2\n.5 4',
  '2 2\n1 -2\n.5 4',
  '{"a":{"x":1,"y":0.5},"b":{"x":-2,"y":4}}',
  '{"a":{"9":1,"1":0.5},"b":{"9":-2,"1":4}}',
  '{"columns":["a","b"],"index":[0,1],"data":[[1,-2],[0.5,4]]}',
  '[{"a":1,"b":-2},{"b":4,"a":0.5}]',
  '{"a":1,"b":-2}\n{"a":0.5,"b":4}\n',
  '{"schema":{"primaryKey":["index"]},"data":[{"index":0,"a":1,"b":-2},{"index":1,"a":0.5,"b":4}]}',
  '{"n": 2, "K": [[1, -2], [0.5, 4]]}',
])('%j', (text) => {
  expectRows(text, '1 -2 | 0.5 4');
  expectRows(Buffer.from(text.replaceAll('\n', '\r\n')), '1 -2 | 0.5 4');
});

test.each([
  '1+i -i\n2im 3',
  '1 + 1i 0 - 1i\n0 + 2i 3',
  '(1,1) (0,-1)\n(0,2) (3,0)',
  '(1,1),(0,-1)\n(0,2),(3,0)',
  '[1 + i, -i; 2i, 3]',
  '[[1.+1.j 0. -1.j]\n [0.+2.j 3. +0.j]]',
  '{{1 + I, -I}, {2 I, 3}}',
  '[(1,1) (0,-1); (0,2) 3]',
  '     [,1] [,2]\n[1,] 1+ 1i 0- 1i\n[2,] 0+ 2i 3+ 0i',
])('%j is complex', (text) => expectRows(text, '1 0 | 0 3 & 1 -1 | 2 0'));

test.each([
  ['2×2 LowerTriangular{Int64, Matrix{Int64}}:\n 1  ⋅\n 3  1', '1 0 | 3 1'],
  ['2 x 2 sparse Matrix of class "dgCMatrix"\n\n[1,] 1 .\n[2,] 3 1', '1 0 | 3 1'],
  ['1.0000 +10.0000i   2.0000 -12.0000i', '1 2 & 10 -12'],
  [' 1\n 5 7\n 2 3 4\n 5 6 8 9', '1 5 2 5 | 5 7 3 6 | 2 3 4 8 | 5 6 8 9'],
  ['a,b\n2,2\n1.5,2\n3,4', '2 2 | 1.5 2 | 3 4'],
  ['[1 -2i]', '1 0 & 0 -2'],
  ['3\n2 1 1\n1 2 0\n1 0 0', '2 1 1 | 1 2 0 | 1 0 0'],
  ['2 3\n1 2 3\n4 5 6', '1 2 3 | 4 5 6'],
])('%j', (text, rows) => expectRows(text, rows));

test.each([
  '[[1 2 ... 9]\n [3 4 ... 8]]',
  'array([[1, 2],\n ...,\n [3, 4]])',
  '   0  1 ... 9\n0  1  2 ... 3\n1  4  5 ... 6',
  '1 2\n...\n3 4',
  '9×9 Matrix{Int64}:\n 1  …  2\n ⋮  ⋱  \n 3     4',
  ' [,1] [,2]\n[1,] 1 2\n [ reached getOption("max.print") -- omitted 1 row ]',
  '  (0, 0)\t1.0\n  :\t:\n  (9, 9)\t4.0',
  tex`\begin{bmatrix} 1 & \cdots & 2 \end{bmatrix}`,
  '{{1, <<8>>}, {3, 4}}',
])('%j is refused as truncated', (text) => expectRefusal(text, /truncated/));

test.each([
  ["[1 2; 3 4]'", /not evaluated/],
  ['inv([1 2; 3 4])', /not evaluated/],
  ['np.array([[1, 2], [3, 4]]).T', /not evaluated/],
  ['A = [1 2; 3 4];\nA(1,2) = 7;', /line 2.*changes "A"/],
  [tex`\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^{-1}`, /not evaluated/],
  [tex`\frac{1}{\sqrt2} \begin{pmatrix} 1 & 1 \\ 1 & -1 \end{pmatrix}`, /not evaluated/],
  [tex`\begin{pmatrix} 2\frac{1}{2} \end{pmatrix}`, /not a number/],
  ['[[1,2] [3,4]]', /comma is missing/],
  ['[1 2; 3 4]\n[5 6; 7 8]', /not evaluated/],
  ['[1,5 2,5; 3,5 4,5]', /decimal marks/],
  ['1,2;3,4;5,6', /two rows.*decimal/],
  [tex`\begin{pmatrix} 1{,}000 \end{pmatrix}`, /not a number/],
  ['[[[1]]]', /two dimensions/],
  ['[1 2; 3 4', /not closed/],
  ['[1/2i]', /not a number/],
  ['matrix(c(1, 2, 3), 2, 2)', /do not fill/],
  ['3×2 Matrix{Int64}:\n 1 2\n 3 4', /promises a 3×2/],
  ['Column 1\n1\n2\nColumn 3\n3\n4', /column 2 should come next/],
  ['2,1;1,2', /two rows.*decimal/],
  ['2 2\n1 2\n3 4', /size.*header/],
  ['{"a":{"x":1,"y":null}}', /row 2, column "a": "null"/],
  ['A =\n 1 2\n 3 4\nB =\n 5 6\n 7 8', /"A", "B"; choose one with variable/],
])('%j is refused', (text, message) => expectRefusal(text, message));

test('variable chooses among pasted matrices', () => {
  expectRows('K = [1 2]\nn = 2\nM = [3 4]', '3 4', { variable: 'M' });
  expectRows(tex`$A = \begin{pmatrix}1\end{pmatrix}$, $B = \begin{pmatrix}2\end{pmatrix}$`, '2', { variable: 'B' });
});

test('wrapped blocks keep their labels', () => {
  expect(readMatrix('  a b\na 1 2\nb 3 4\n  c\na 5\nb 6')).toMatchObject({
    rowLabels: ['a', 'b'],
    colLabels: ['a', 'b', 'c'],
  });
});

test.each([
  ['A = 2×2\n103 ×\n  1.0000  0.0020\n  0.0030  4.0000', '1000 2 | 3 4000'],
  ['A = 2×2\n10⁻¹ ×\n  10  20\n  5  40', '1 2 | .5 4'],
  ['[[np.float64(0.5), np.int64(-7)], [np.float32(1.0), np.float64(2.0)]]', '.5 -7 | 1 2'],
  ['[[np.complex128(1+2j), np.complex128(-3j)]]', '1 0 & 2 -3'],
  ['np.array([[1.0, 2], [3, 4]], dtype=np.int32)', '1 2 | 3 4'],
  ['[[1, 2], [3, 4]] // the stiffness', '1 2 | 3 4'],
  ['A <- matrix(c(1, 2, 3, 4), 2)\nrownames(A) <- letters[1:2]\neigen(A)', '1 3 | 2 4'],
  ['A = np.array([[1, 2], [3, 4]])\nsolve(b, A=A)', '1 2 | 3 4'],
  ['For n = 2 the matrix is \\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}', '1 2 | 3 4'],
])('%j is read with what surrounds its numbers', (text, rows) => expectRows(text, rows));

test.each([
  ['{{1, 2}, {3, 4}} // Inverse', /not evaluated/],
  ['np.array([[1, 2], [3, 4]]) // 2', /not evaluated/],
  ['np.array([[1.5, 2], [3, 4]], dtype=int)', /not evaluated/],
  ['A = [1 2; 3 4];\nfor i = 1:2, A(i,i) = 0; end', /line 2.*changes "A"/],
  ['A = [1 2; 3 4];\nn = 2; A = A / n;', /line 2.*changes "A"/],
  ['A <- matrix(c(1, 2, 3, 4), 2)\ndiag(A) <- 0', /changes "A"/],
  ['A = np.array([[1, 2], [3, 4]])\nnp.fill_diagonal(A, 0)', /changes "A"/],
  ['A = [1 2; 3 4]\nlmul!(A, B)', /changes "A"/],
  ['K = EA \\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}', /"EA".*not evaluated/],
  ['\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix} \\quad \\times 2', /not evaluated/],
  ['A = 3×3\n  1 2 3\n  4 5 6', /promises a 3×3/],
  ['# A tibble: 30 × 2\n  a b\n1 5 3\n2 2 4\n# ℹ 28 more rows', /truncated/],
  ['1 +2i 3 -1i\n1 -2i 4 +1i', /imaginary part/],
])('%j is not the matrix that its numbers spell', (text, message) => expectRefusal(text, message));
