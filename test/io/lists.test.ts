import { sparse, toRows } from 'eigensolve';
import { readMatrix, writeMatrix } from 'eigensolve/io';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRefusal, expectRows, rowsOf } from './rows.js';

test.each([
  'row,col,value\n0,0,2\n0,1,-1\n1,0,3\n1,1,4',
  'i j v\n1 1 1\n1 2 -1\n2 1 3\n2 2 4\n1 1 1',
  ',data,Column,Row\n0,2,1,1\n1,-1,2,1\n2,3,1,2\n3,4,2,2',
  'row,col,value,error\n0,0,2,.1\n0,1,-1,.1\n1,0,3,.1\n1,1,4,.1',
  'row;col;value\na;a;2,0\na;b;-1,0\nb;a;3,0\nb;b;4,0',
  '# row col value\n1.0e+00 1.0e+00 2\n1 2 -1\n2 1 3\n2 2 4',
  '"","Var1","Var2","value"\n"1","a","a",2\n"2","b","a",3\n"3","a","b",-1\n"4","b","b",4',
  '[{"row":0,"col":0,"value":2},{"row":0,"col":1,"value":-1},{"row":1,"col":0,"value":3},{"row":1,"col":1,"value":4}]',
])('the header of %j says that it lists triplets', (text) => expectRows(text, '2 -1 | 3 4'));

test.each([
  ['1 1 2\n1 2 -1\n2 1 3\n2 2 4', { layout: 'triplets' }, '2 -1 | 3 4'],
  ['1;1;2,5\n2;2;4\n1;2;1\n3;3;1', { layout: 'triplets' }, '2.5 1 0 | 0 4 0 | 0 0 1'],
  ['1 2\n2 10\n10 1', { layout: 'edges' }, '0 1 1 | 1 0 1 | 1 1 0'],
  ['1 2\n2 10\n10 1', { directed: true }, '0 1 0 | 0 0 1 | 1 0 0'],
  ['1 2\n2 3\n3 1', { layout: 'table', header: false }, '1 2 | 2 3 | 3 1'],
  ['1 2 .5\n2 3 .5\n1 3 2', { layout: 'edges' }, '0 .5 2 | .5 0 .5 | 2 .5 0'],
  ['b,a,2\na,b,2\nc,c,5', { layout: 'edges' }, '0 2 0 | 2 0 0 | 0 0 5'],
])('%j names layout, and is read with %j', (text, options, rows) => {
  expectRefusal(text, /layout/);
  expectRefusal(text, /layout/, { header: false });
  expectRows(text, rows, options);
});

test('edges give their nodes as labels', () => {
  const graph = readMatrix('Source,Target,Type,Weight\nNew York,Boston,Undirected,2\nBoston,Salem,Undirected,3');
  expect(toRows(graph)).toEqual(rowsOf('0 2 0 | 2 0 3 | 0 3 0'));
  expect(graph).toMatchObject({ kind: 'sparse', rowLabels: ['New York', 'Boston', 'Salem'] });
  expect(readMatrix('# FromNodeId\tToNodeId\n10\t9\n9\t10\n9\t2').colLabels).toEqual(['2', '9', '10']);
  expectRows("0 1 {'weight': 2.0}\n1 2 {}", '0 2 0 | 2 0 1 | 0 1 0', { layout: 'edges' });
});

test('a first line that may count the nodes and edges is not guessed at', () => {
  const text = '3 3\n1 2\n2 3\n3 1';
  expectRefusal(text, /numbers of nodes and edges.*header/, { layout: 'edges' });
  expectRows(text, '0 1 1 | 1 0 1 | 1 1 0', { layout: 'edges', header: true });
});

test('layout serves the formats that carry a shape, or is refused', () => {
  expectRows(writeMatrix(rowsOf('1 2 5 | 2 1 7'), 'npy'), '0 5 | 7 0', { layout: 'triplets' });
  expectRefusal(writeMatrix(sparse(1, 3, { row: [0], col: [0], value: [1] }), 'mtx'), /layout/, { layout: 'edges' });
});

test.each([
  ['from,to,weight\na,b,1\nb,a,2', /another weight each way.*directed/],
  ['source,target,year\n1,2,1999', /no one value or weight.*layout/],
  ['from,to,weight\na,b,1\nb,c', /line 3.*missing/],
  ['from,to,weight\na,b,\nb,c,', /line 2.*missing/],
  ['row,col,value\n0.5,1,2', /line 2, column 1.*whole number/],
  ['1,1,1,1,4.5\n1,2,1,1,1.5\n1,2,1,2,3\n2,1,1,1,-1\n2,1,2,1,2\n2,2,2,2,6', /node and freedom/],
  ['101,205,1\n205,307,1\n307,101,2\n101,412,3', /layout/],
  ['1 1 2 .5\n1 2 1 -1\n2 1 1 1\n2 2 3 .5\n3 3 1 0', /layout/],
  ['2 2 2\n1 1 5\n2 2 7', /Matrix Market without/],
  ['2 2\n1\n2\n3\n4', /Matrix Market without/],
  ['%%Matrix Market matrix coordinate real general\n2 2 1\n1 1 5', /must start with.*%%MatrixMarket/],
])('%j is refused', (text, message) => expectRefusal(text, message));

test('entries in any order, some of them repeated, give the matrix that `sparse` builds', () => {
  const entries = fc.array(fc.tuple(fc.nat(4), fc.nat(6), fc.double({ min: 1, max: 9, noNaN: true })), {
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(entries, (list) => {
      const lines = list.map(([i, j, x]) => `${i + 1} ${j + 1} ${x}\n`).join('');
      const [row, col, value] = [0, 1, 2].map((k) => list.map((entry) => entry[k]));
      const file = `%%MatrixMarket matrix coordinate real general\n5 7 ${list.length}\n${lines}`;
      expect(readMatrix(file)).toEqual(sparse(5, 7, { row, col, value }));
    }),
  );
});

test.each([
  ['3,1,2\n5,5,4\n2,4,5\n3,1,1\n1,2,3\n4,3,2', '3 1 2 | 5 5 4 | 2 4 5 | 3 1 1 | 1 2 3 | 4 3 2'],
  ['1 2 1\n2 3 1\n3 1 1', '1 2 1 | 2 3 1 | 3 1 1'],
  ['0 1 .5\n1 2 .25\n0 2 1.5', '0 1 .5 | 1 2 .25 | 0 2 1.5'],
])('%j stays a table, with a note that it may be a list', (text, rows) => {
  expectRows(text, rows);
  expect(readMatrix(text).notes).toEqual([expect.stringMatching(/layout/)]);
});

test.each(['1 2 3\n4 5 6\n7 8 9', '2 1 0\n1 2 1\n0 1 2'])('%j needs no note', (text) =>
  expect(readMatrix(text).notes).toBeUndefined(),
);

test('the late rows of a long narrow table or list are read as the first are', () => {
  const lines = (count, line): string => Array.from({ length: count }, (_, k) => line(k)).join('\n');
  const table = readMatrix(`"","a","b"\n${lines(90, (k) => `"r${k}",${k}.5,-${k + 1}`)}`);
  expect([toRows(table)[89], table.rowLabels?.[89]]).toEqual([[89.5, -90], 'r89']);
  const graph = readMatrix(`${lines(90, (k) => `${k + 1};${k};1`)}\n91;9.0e+01;2,5`, { layout: 'edges' });
  expect([toRows(graph)[90][91], graph.rowLabels?.[10]]).toEqual([2.5, '10']);
  expectRefusal(`${lines(90, (k) => `${k}.5 -1`)}\n... ...\n1 2`, /line 91.*truncated/);
});
