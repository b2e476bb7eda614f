// A table that spells out a dense matrix, or one triangle of a symmetric one.
import { dense } from '../../index.js';
import { badFile, checkRoom, quote } from '../errors.js';
import { parseReal } from '../numbers.js';
import type { FileMatrix } from '../types.js';
import { CellValues, type Decimal, type Row, isMissing, isText } from './cells.js';
import { lacksDiagonal } from './labels.js';
import type { Layout } from './layout.js';
import { walkCells } from './plain-rows.js';
import { areSame } from './rows.js';
import { rowAt, rowsBefore } from './survey.js';

interface Triangle {
  name: 'lower' | 'upper';
  /** Row i holds the columns from `start(i)` up to `end(i)`, moved `shift(i)` cells to the left. */
  start(i: number): number;
  end(i: number): number;
  shift(i: number): number;
}

function everyRow(body: Iterable<Row>, holds: (cells: string[], i: number) => boolean): boolean {
  let i = 0;
  for (const { cells } of body) if (!holds(cells, i++)) return false;
  return true;
}

/** A dash on the diagonal stands for 1 among correlations and for 0 among distances. */
function checkDiagonal({ body, count, first }: Layout): void {
  if (count < 2 || !everyRow(body, (cells, i) => /^[-–—]+$/.test(cells[first + i] ?? ''))) return;
  const [{ line }] = body;
  const cause = 'the diagonal has dashes for numbers; write 1 if these are correlations, or 0 if they are distances';
  throw badFile(cause, { line, column: first + 1 });
}

function checkMargin({ line, cells }: Row, margin: number): void {
  for (let j = 0; j < margin; j++)
    if (cells[j])
      throw badFile('this cell is one too many: the rows above start further right', { line, column: j + 1 });
}

function findTriangle({ body, count: n, first, end }: Layout): Triangle | undefined {
  if (n < 2 || end - first !== n) return undefined;
  const shapes: Triangle[] = [
    { name: 'lower', start: () => 0, end: (i) => i + 1, shift: () => 0 },
    { name: 'upper', start: (i) => i, end: () => n, shift: () => 0 },
    { name: 'upper', start: (i) => i, end: () => n, shift: (i) => i },
  ];
  const triangle = shapes.find(({ start, end, shift }) =>
    everyRow(body, (cells, i) => {
      const [from, to] = [first + start(i) - shift(i), first + end(i) - shift(i)];
      // R and journals fill the other triangle with NA or dashes.
      return cells.length >= to && cells.slice(to).every(isMissing) && cells.slice(first, from).every(isMissing);
    }),
  );
  if (!triangle || n > 2) return triangle;
  // Three cells of four are more likely a slip, unless the diagonal is that of a correlation table.
  const hasOne = (cells: string[], i: number): boolean =>
    parseReal(cells[first + i - triangle.shift(i)].replace(',', '.')) === 1;
  return everyRow(body, hasOne) ? triangle : undefined;
}

function readTriangle(
  { body, count: n, margin, first, labels }: Layout,
  triangle: Triangle,
  decimal: Decimal,
): FileMatrix {
  const { rowLabels = [], colLabels = [] } = labels;
  const [early, late] = triangle.name === 'lower' ? [colLabels, rowLabels] : [rowLabels, colLabels];
  if (early.length > 0 && areSame(early.slice(1), late.slice(0, -1)) && !areSame(early, late)) {
    const [top] = body;
    throw lacksDiagonal(top, first);
  }
  const values = new CellValues(n * n, decimal);
  let i = 0;
  for (const row of body) {
    checkMargin(row, margin);
    for (let j = triangle.start(i); j < triangle.end(i); j++) {
      values.read(i * n + j, row, first + j - triangle.shift(i));
      values.re[j * n + i] = values.re[i * n + j];
      if (values.im && i !== j) values.im[j * n + i] = 0 - values.im[i * n + j];
    }
    i++;
  }
  const note = `the table was taken as the diagonal and ${triangle.name} triangle of a symmetric matrix`;
  return { ...dense(values.entries, { rows: n, cols: n }), notes: [note] };
}

/** Blames the row whose length is the odd one, before anything the size of the longest is allocated. */
function checkRowLengths({ body, count, first }: Layout, decimal: Decimal): void {
  const lengths = new Int32Array(count);
  everyRow(body, ({ length }, i) => (lengths[i] = length) > 0);
  const usual = lengths.slice().sort()[count >> 1];
  const position = lengths.findIndex((length) => length !== usual);
  const odd = rowAt({ rows: () => body }, position);
  if (odd.cells.length === 1 && isText(odd.cells[0])) {
    const cause = `the row ${quote(odd.cells[0])} has no numbers; fill it in, or if it is a remark, start it with #`;
    throw badFile(cause, { line: odd.line, column: 2 });
  }
  // Text that is no number is the likelier cause, as when the delimiter is another.
  const scratch = new CellValues(1, decimal);
  for (let j = first; j < odd.cells.length; j++) scratch.read(0, odd, j);
  const cause = odd.cells.length < usual ? 'the cell is missing' : 'this cell is one too many';
  const counts = `the row has ${Math.max(odd.cells.length - first, 0)} numbers, and others have ${usual - first}`;
  // R and printed data frames leave the corner out.
  const mayBeHeader = position === 0 && odd.cells.length === usual - 1 && first === 0;
  const advice = mayBeHeader ? '; if it holds column labels, set header and rowLabels (--header --row-labels)' : '';
  throw badFile(`${cause}: ${counts}${advice}`, { line: odd.line, column: Math.min(odd.cells.length, usual) + 1 });
}

export function readGrid(layout: Layout, decimal: Decimal): FileMatrix {
  const { body, count: rows, plain, isEven, margin, first, end } = layout;
  const cols = end - first;
  checkDiagonal(layout);
  const triangle = findTriangle(layout);
  if (!triangle && !isEven) checkRowLengths(layout, decimal);
  checkRoom(rows * cols, `a dense ${rows}×${cols} matrix`);
  if (triangle) return readTriangle(layout, triangle, decimal);
  const values = new CellValues(rows * cols, decimal);
  let k = 0;
  function readRows(some: Iterable<Row>): void {
    k = 0;
    for (const row of some) {
      checkMargin(row, margin);
      for (let j = first; j < end; j++) values.read(k++, row, j);
    }
  }
  if (plain) readRows(rowsBefore(body, plain.line));
  // Read row by row, a cell that is no number is given its place.
  if (!plain || walkCells(plain, end, (cell, j) => j < first || values.store(k++, cell)) === undefined) readRows(body);
  return dense(values.entries, { rows, cols });
}
