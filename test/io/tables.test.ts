import { eigvalsh, toRows } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { expectClose, expectError } from '../support/expect.js';
import { rowsOf } from './rows.js';

const R = rowsOf('1 0.5 -0.25 | 0.5 1 0.125 | -0.25 0.125 1');
const CLEAN = '1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1\n';
const BLANKS = CLEAN.replaceAll(',', ' ');
const withRowLabels = (text, labels, gap = ',') => text.replace(/^(?=.)/gm, () => labels.shift() + gap);
const LABELLED = `,a,b,c\n${withRowLabels(CLEAN, ['a', 'b', 'c'])}`;
const european = (text) => text.replaceAll(',', ';').replaceAll('.', ',');

describe('the same table, however it was saved', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      tabs: CLEAN.replaceAll(',', '\t'),
      bars: CLEAN.replaceAll(',', ' | '),
      'aligned blanks': CLEAN.replaceAll(',', ' \t  ').replace(/^/gm, '  '),
      'semicolons and decimal commas': european(CLEAN),
      'semicolons and points': CLEAN.replaceAll(',', ';'),
      'blanks and decimal commas': european(CLEAN).replaceAll(';', ' '),
      'quoted decimal commas': european(CLEAN)
        .replace(/[^;\n]+/g, '"$&"')
        .replaceAll(';', ','),
      'quotes after blanks': CLEAN.replace(/[^,\n]+/g, ' "$&"'),
      'a declared delimiter': `sep=;\n${european(CLEAN)}`,
      'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'a typographic minus': CLEAN.replaceAll('-', '−'),
      'Fortran exponents': BLANKS.replaceAll('0.5', '5.0D-01'),
      'empty rows': `\n,,\n${CLEAN.replaceAll('\n', '\n,,\n\n')}`,
      'trailing separators': CLEAN.replaceAll('\n', ',,\n'),
      'an empty margin': LABELLED.replace(/^(?=.)/gm, ',,'),
      comments: `# by "me\n% 1,2,3\n${CLEAN.replace('\n', ' # first\n// second\n')}`,
      'a title': `Correlations,,\n\n${CLEAN}`,
      'a title with numbers': `Wave 2 of 2020, final\nTable 1\n${LABELLED}`,
      'a caption between blanks': `Table 1\n${BLANKS}`,
      'a long title between blanks': `These are the correlations of 3 things\n${BLANKS}`,
      'a header alone': `a,b,c\n${CLEAN}`,
      'row labels alone': withRowLabels(CLEAN, ['Item 1', 'Item 2', 'Item 3']),
      "pandas' numbers": `,0,1,2\n${withRowLabels(CLEAN, [0, 1, 2])}`,
      "pandas' numbers under a title": `One, two, three\n,0,1,2\n${withRowLabels(CLEAN, [0, 1, 2])}`,
      'a named index': `id,0,1,2\n${withRowLabels(CLEAN, [0, 1, 2])}`,
      'a printed data frame': `   0 1 2\n${withRowLabels(BLANKS, [0, 1, 2], ' ')}`,
      "R's write.csv": `"","V1","V2","V3"\n${withRowLabels(CLEAN, ['"1"', '"2"', '"3"'])}`,
      "R's write.table": `"V1" "V2" "V3"\n${withRowLabels(BLANKS, ['"1"', '"2"', '"3"'], ' ')}`,
      "R's print": `  [,1] [,2] [,3]\n${withRowLabels(BLANKS, ['[1,]', '[2,]', '[3,]'], ' ')}`,
      'years as labels': `,2019,2020,2021\n${withRowLabels(CLEAN, [2019, 2020, 2021])}`,
      'labels that start like comments': `,% fat,#2,c\n${withRowLabels(CLEAN, ['% fat', '#2', 'c'])}`,
      'labels that hold the marks of comments': withRowLabels(CLEAN, ['Top 10 % share', '5 % level', 'Run 2 # b']),
      'those labels in a header': `,Top 1 % x,%,#\n${withRowLabels(CLEAN, ['Top 1 % x', '%', '#'])}`,
      'the letters of imaginary units as labels': `,i,j,k\n${withRowLabels(CLEAN, ['i', 'j', 'k'])}`,
      fractions: '1 1/2 -1/4\n1/2 1 1/8\n-1/4 1/8 1',
      'the lower triangle': '1\n0.5 1\n-0.25 0.125 1',
      'the labelled lower triangle': ',a,b,c\na,1,,\nb,0.5,1,\nc,-0.25,0.125,1',
      'the lower triangle with row labels': 'a 1\nb 0.5 1\nc -0.25 0.125 1',
      'the lower triangle beside NA': ',a,b,c\na,1,NA,NA\nb,0.5,1,NA\nc,-0.25,0.125,1',
      'the upper triangle beside dashes': '1,0.5,-0.25\n-,1,0.125\n-,-,1',
      "a journal's triangle": 'Variable,1,2,3\n1. Age,1\n2. Pay,.5,1\n3. Rank,-.25,.125,1',
      'a subtitle': `Correlations\nWave two\n${withRowLabels(CLEAN, ['a', 'b', 'c'])}`,
      'an index that pandas read as data': `Unnamed: 0,a,b,c\n${withRowLabels(CLEAN, [0, 1, 2])}`,
      'that index saved beside a new one': `,Unnamed: 0,a,b,c\n${withRowLabels(CLEAN, ['0,0', '1,1', '2,2'])}`,
      'an index of two levels': `,,a,b,c\n${withRowLabels(CLEAN, ['u,1', 'u,2', 'v,1'])}`,
      'two levels of words': `,,a,b,c\n${withRowLabels(CLEAN, ['u,x', 'u,y', 'v,x'])}`,
      'the upper triangle': '1,0.5,-0.25\n,1,0.125\n,,1',
      'the upper triangle between blanks': '1 0.5 -0.25\n  1 0.125\n  1',
    }),
  )('%s', (_, text) => expect(toRows(readMatrix(text))).toEqual(R));

  const text = LABELLED.replaceAll('a', 'é€').replaceAll('-', '–');
  const utf16 = (string) => Buffer.from(string, 'utf16le');
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['big-endian UTF-16', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 without a mark', utf16(text)],
    ['Windows-1252', Buffer.from(text.replaceAll('€', '\x80').replaceAll('–', '\x96'), 'latin1')],
    ['an ArrayBuffer', new TextEncoder().encode(text).buffer],
  ])('%s', (_, bytes) => {
    const matrix = readMatrix(bytes);
    expect(toRows(matrix)).toEqual(R);
    expect([matrix.rowLabels, matrix.colLabels]).toEqual(Array(2).fill(['é€', 'b', 'c']));
  });

  test('UTF-8 needs no TextDecoder', () => {
    vi.stubGlobal('TextDecoder', undefined);
    onTestFinished(() => vi.unstubAllGlobals());
    const long = `#${'€%'.repeat(5000)}\n${text}`;
    for (const options of [{}, { encoding: 'utf-8' }])
      expect(readMatrix(Buffer.from(long), options)).toEqual(readMatrix(text));
    expectError(() => readMatrix(utf16(text)), 'BAD_FILE', /TextDecoder/);
  });

  test('a guessed code page is noted, and can be named', () => {
    const bytes = Buffer.from('\xe4\xe0,b\n1,2', 'latin1');
    expect(readMatrix(bytes).notes[0]).toMatch(/Windows-1252.*encoding/);
    expect(readMatrix(bytes, { encoding: 'windows-1251' }).colLabels).toEqual(['да', 'b']);
  });
});

test.each([
  ['5', '5'],
  ['1\n2\n3', '1 | 2 | 3'],
  ['0,1\n1,0', '0 1 | 1 0'],
  ['1,2\n3,4\n5,6', '1 2 | 3 4 | 5 6'],
  ['0 1 2\n1 0 1\n2 1 0', '0 1 2 | 1 0 1 | 2 1 0'],
  ['a,b,c\n1,2,3\n2,5,6\n3,6,9', '1 2 3 | 2 5 6 | 3 6 9'],
  ['1,234;2,345', '1.234 2.345'],
  ['1.234;2.345,5', '1234 2345.5'],
  ['"1,234",2.5', '1234 2.5'],
  ['(1+2j),-3i,1e-2-1e+2j,4', '1 0 0.01 4 & 2 -3 -100 0'],
])('%j', (text, rows) => expect(toRows(readMatrix(text))).toEqual(rowsOf(rows)));

test.each([
  ['0,1\n1.0,0.5\n0.5,1.0', /line 1, column 1.*header/, { header: true }],
  ['2019,2020\n1,0.5\n0.5,1', /line 1, column 1.*header/, { header: true }],
  ['0,1.0,0.5\n1,0.5,1.0', /line 1, column 1.*rowLabels/, { rowLabels: true }],
  ['id,a,b\n1,1,0.5\n2,0.5,1', /line 2, column 1.*rowLabels/, { rowLabels: true }],
  ['0,1,2\n1,1.0,0.5\n2,0.5,1.0', /line 1, column 1.*header/, { header: true, rowLabels: true }],
  [',10,20\n30,1,0.5\n40,0.5,1', /line 1, column 1.*header/, { header: true }],
  ['0,0,1\n0,1.0,0.5\n1,0.5,1.0', /line 1, column 1.*header/, { header: true, rowLabels: true }],
  ['id,2020,all\na,1,0.5\nb,0.5,1', /line 1, column 3.*header/, { header: true }],
  ['0,5,7\n5,1.0,0.5\n7,0.5,1.0', /line 1, column 1.*header/, { header: true, rowLabels: true }],
  ['4.5 5.5\n17 1 0.5\n4 0.5 1', /line 1, column 3.*--header --row-labels/, { header: true, rowLabels: true }],
  ['x,1,0.5\n7,0.5,1', /line 1, column 1/, { header: false, rowLabels: true }],
])('%j is ambiguous until an option settles it', (text, message, options) => {
  expectError(() => readMatrix(text), 'BAD_FILE', message);
  expect(toRows(readMatrix(text, options))).toEqual(rowsOf('1 0.5 | 0.5 1'));
});

test('a mark before three digits is ambiguous until decimal settles it', () => {
  expectError(() => readMatrix('1\t1,234'), 'BAD_FILE', /line 1, column 2.*decimal/);
  expect(toRows(readMatrix('1\t1,234', { decimal: ',' }))).toEqual([[1, 1.234]]);
  expect(toRows(readMatrix('1\t1,234', { decimal: '.' }))).toEqual([[1, 1234]]);
});

test.each([
  ['', /empty/],
  ['a,b\nc,d', /line 2, column 2.*no row of numbers/],
  ['1,2,3\n4,,6\n7,8,9', /line 2, column 2: the cell is missing/],
  ['1,2,3\n4,5\n7,8,9', /line 2, column 3: the cell is missing/],
  ['1,2\n3', /line 2, column 2: the cell is missing/],
  ['1,\n3,4', /line 1, column 2: the cell is missing/],
  [',2\n3,4', /line 1, column 1: the cell is missing/],
  ['1,2\n3,4,5\n6,7', /line 2, column 3: this cell is one too many/],
  ['1,x,3\n4,5,6', /line 1, column 2: "x" is not a number/],
  ['1,x,y\n4,5,6', /line 1, column 2: "x" is not a number/],
  ['x,2\n3,4', /line 1, column 1/],
  ['NA,NA\n3,4', /line 1, column 1: "NA"/],
  ['NaN,1\nNaN,4', /line 1, column 1: "NaN"/],
  ['1,2\n#N/A,4\n5,6', /line 2, column 1: "#N\/A"/],
  ['1,2\n3,0x10', /line 2, column 2/],
  ['1,2\n3,1e999', /line 2, column 2.*largest double/],
  ['0,5;1\n0.5;1', /line 2, column 1.*decimal mark/],
  ['"a\nb",c\n\n1,2\n3,?', /line 5, column 2/],
  ['1,2\n3,"4\n', /line 2, column 2.*not closed/],
  ['a,b,c\n1,2,\n3,4,', /line 1.*names 3 columns/],
  [',a,b\na,1,\nb,2,', /line 1.*names 2 columns/],
  ['a,1,2\n#b,3,4\nc,5,6', /line 2, column 1.*comment/],
  [',a,b\na,1,0.5**\nb,0.5,1', /line 2, column 3: "0.5\*\*" is not/],
  [',a,b\nx,1,?!\ny,0.5,1', /line 2, column 3/],
  [',a,b\na,one,half\nb,0.5,1', /line 2, column 2/],
  ['a,1,x\nb,0.5,1', /line 1, column 3: "x" is not/],
  ['a,NA,NA\nb,0.5,1\nc,1,2', /line 1, column 2: "NA"/],
  [',a,b\nx,,\ny,1,2\nz,3,4', /line 2, column 2.*"x" has no numbers/],
  [',a,b,c\nb,.5\nc,.2,.3\nd,.1,.2,.3', /line 2, column 2.*lacks its diagonal/],
  [',a,b\na,2,\nb,0.5,3', /line 2, column 3: the cell is missing/],
  [',b,c,d\na,.5,.2,.1\nb,,.3,.2\nc,,,.4', /lacks its diagonal/],
  ['1,2\n2,1\nSource: a survey', /line 3.*remark/],
  ['id,a,b\n1,4.5,1\n2,2,4\n3,0,1', /line 2, column 1.*rowLabels/],
  ['sqrt(2) sqrt(3)\n1 2', /line 1, column 1: "sqrt\(2\)" is not/],
  ['2^3,1\n2^2,1', /line 1, column 1: "2\^3" is not/],
  ['50%,50%\n0.2,0.8', /line 1, column 1: "50%" is not/],
  ['1k,2k\n3,4', /line 1, column 1.*unknown form/],
  ['day,a,b\n1/2,1,2\n1/3,3,4\n1/4,1,7', /line 2, column 1.*rowLabels/],
  ['a 1 .5\n% fat .5 1', /line 2, column 1.*comment/],
  ['a,1\nb,.5,1\n% c,.1,.2,1', /line 3, column 1.*comment/],
  [',a,b\na,—,\nb,.5,—', /line 2, column 2.*dashes/],
  ['[[1, 2],\n [null, 1]]', /line 2, column 3: "null"/],
  ['2 2 3\n1 1 2.5\n2 1 -1\n2 2 3', /line 1, column 1.*Matrix Market/],
  ['Matrix Market\n2 2 3\n1 1 2.5\n2 1 -1\n2 2 3', /line 2, column 1.*Matrix Market/],
  [',a,b,c\na,,,\nb,.5,,\nc,.2,.3,', /line 2, column 2.*lacks its diagonal/],
  ['2001,.5,.1\n2002,.2,.3\n2003,.7,.4\n2004,.1,.1', /line 1, column 1.*rowLabels/],
  ['1,2,3,4\n5,0,7,7\n1,1,8,0\n3,3,3,1\n0,2,2,9', /line 1, column 1.*header/],
  [',,0\na,a,1\na,b,.5\nb,a,.5\nb,b,1', /is not a number/],
  [Buffer.from('PK\x03\x04'), /xlsx/],
])('%j is refused', (text, message) => void expectError(() => readMatrix(text), 'BAD_FILE', message));

describe('a table too large to be judged whole', () => {
  const n = 70;
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => ((i * j + i + j + 3) % 17) / 4 - 1),
  );
  const names = rows.map((_, i) => `v${i}`);
  const numbers = [...rows.keys()];
  const plain = rows.join('\n');
  const quoted = names.map((name) => `"${name}"`);

  test.each([
    ['plain', plain, undefined],
    ['with blanks and returns', plain.replaceAll(',', ' \t').replaceAll('\n', ' \r\r\n'), undefined],
    ['with decimal commas', european(plain), undefined],
    ['with a late comment', plain.replace(/\n(?=.*$)/, `\n#${rows[0]}\n`), undefined],
    ['from pandas', `,${numbers}\n${withRowLabels(plain, [...numbers])}`, numbers.map(String)],
    ['from R', `${quoted.join(' ')}\n${withRowLabels(plain, [...quoted]).replaceAll(',', ' ')}`, names],
    ['as a triangle', `,${names}\n${rows.map((row, i) => [names[i], ...row.slice(0, i + 1)]).join('\n')}`, names],
  ])('is read %s', (_, text, labels) => {
    const matrix = readMatrix(Buffer.from(text));
    expect(toRows(matrix)).toEqual(rows);
    expect([matrix.rowLabels, matrix.colLabels]).toEqual([labels, labels]);
  });

  test.each(['x', '', '1,2'])('has the fault %j in its last cell placed', (fault) => {
    expectError(() => readMatrix(plain.replace(/[^,]*$/, fault)), 'BAD_FILE', /^line 70, column 7[01]/);
  });

  test('reports progress that rises to 1', () => {
    const fractions = [];
    readMatrix(plain, { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions.length).toBeGreaterThan(3);
    expect(fractions).toEqual([...fractions.toSorted((a, b) => a - b).slice(0, -1), 1]);
  });
});

describe('diagonals', () => {
  const COLLECTION = '  3\n 1 2.0D+00 -1\n 2 2 -1.0-000\n 3 2 0\n';

  test.each([
    [COLLECTION, {}],
    [COLLECTION, { tridiagonal: true }],
    ['2 -1\n2 -1\n2', { tridiagonal: true }],
    ['diag,off\n2,-1\n2,-1\n2,0', { tridiagonal: true }],
    [',0,1\n0,2,-1\n1,2,-1\n2,2,', { tridiagonal: true }],
    ['[[2,-1],[2,-1],[2,0]]', { tridiagonal: true }],
  ])('%j with %j', (text, options) => {
    expectClose(eigvalsh(readMatrix(text, options)), [2 - Math.SQRT2, 2, 2 + Math.SQRT2], 1e-14);
  });

  test.each([COLLECTION, '2 -1\n2 -1\n2'])('%j as bidiagonal', (text) => {
    expect(toRows(readMatrix(text, { bidiagonal: true }))).toEqual(rowsOf('2 -1 0 | 0 2 -1 | 0 0 2'));
  });

  test.each([
    ['1000000000\n1 2 3\n2 2 0', {}, /line 1, column 1.*promises 1000000000 rows, but 2/],
    ['2\n1 2 3\n2 2 3', {}, /line 3, column 3.*outside the matrix/],
    ['2 1\n2\n2', { tridiagonal: true }, /line 2, column 2.*missing/],
    ['5 2 1\n7 2 0', { tridiagonal: true }, /line 1, column 3.*too many/],
    ['0,1\n2.5,1.5\n2.5,0', { tridiagonal: true }, /header/],
    ['[[1,2,3]]', { bidiagonal: true }, /two columns/],
  ])(
    '%j is refused',
    (text, options, message) => void expectError(() => readMatrix(text, options), 'BAD_FILE', message),
  );
});

test.each([
  [42, undefined, /source/],
  ['1', { delimeter: ',' }, /no option 'delimeter'/],
  ['1', { delimiter: '' }, /delimiter/],
  ['1', { encoding: 'klingon' }, /encoding/],
  ['1', { header: 1 }, /header/],
  ['1', { layout: 'list' }, /layout/],
  ['1', { layout: 'table', directed: true }, /directed/],
  ['1', { layout: 'edges', tridiagonal: true }, /does not go with/],
  ['1', { tridiagonal: true, bidiagonal: true }, /exclude/],
])('the arguments %j, %j are refused', (source, options, message) => {
  expectError(() => readMatrix(source, options), 'BAD_INPUT', message);
});

test('no fault in one cell of a table goes unnoticed', () => {
  const unnamed = withRowLabels(CLEAN, ['x', 'y', 'z']);
  for (const text of [CLEAN, LABELLED, unnamed, `a,b,c\n${CLEAN}`, `Title\nid,a,b,c\n${unnamed}`]) {
    for (const { 0: number, index } of text.matchAll(/[-\d.]+/g)) {
      for (const fault of ['', 'NA', 'oops', `${number}*`]) {
        const damaged = text.slice(0, index) + fault + text.slice(index + number.length);
        const line = text.slice(0, index).split('\n').length;
        expectError(() => readMatrix(damaged), 'BAD_FILE', new RegExp(`^line ${line}, column`));
      }
    }
  }
});

test('labels that are out of step are noted', () => {
  expect(readMatrix(LABELLED).notes).toBeUndefined();
  expect(readMatrix(',0,1\n0,1,2\n1,3,4\n2,5,6').notes).toBeUndefined();
  expect(readMatrix(`${LABELLED}Total,1,2,3`).notes[0]).toMatch(/last row, "Total"/);
  expect(readMatrix(`${LABELLED},1,2,3`).notes[0]).toMatch(/last row, ""/);
  expect(readMatrix(`${LABELLED}Spread,1,2,3`).notes[0]).toMatch(/row "Spread" has no column/);
  expect(readMatrix(',a,b\nb,0.5,1\na,1,0.5').notes[0]).toMatch(/different orders/);
});

test.each([
  ['t,a,b\n0.0,3,1\n0.5,1,4\n1.0,5,9\n1.5,2,6', 'rowLabels'],
  ['id,a,b\n17,.3,.1\n4,.1,.4\n230,.5,.9\n9,.2,.6', 'rowLabels'],
  ['400.5,410.5\n1,0.5\n0.5,1', 'header'],
])('an edge of %j that may be labels is noted until %s is set', (text, option) => {
  expect(readMatrix(text).notes).toEqual([expect.stringContaining(option)]);
  for (const value of [true, false]) expect(readMatrix(text, { [option]: value }).notes).toBeUndefined();
});

test.each(['1 2 3\n4 5 6', '1 2 3 4\n5 6 7 8\n9 10 11 12', '1 2\n3 4\n5 6\n7 8', '1 .1\n1 .5\n1 .7'])(
  'the plain rectangle %j needs no remark',
  (text) => expect(readMatrix(text).notes).toBeUndefined(),
);
