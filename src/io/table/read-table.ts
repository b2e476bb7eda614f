// CSV, TSV and blank-separated text, the STCollection layout among it.
import { fromTwoColumns } from '../diagonals.js';
import { badFile, quote } from '../errors.js';
import type { FileMatrix, ReadOptions } from '../types.js';
import { CellValues, type Decimal, type Row, findDecimal, isWhole } from './cells.js';
import { readGrid } from './grid.js';
import { countHeadings } from './headings.js';
import { compareLabels } from './labels.js';
import { type Layout, findLayout } from './layout.js';
import { countsUp, resemblesLabels } from './numeric-labels.js';
import { columnOf } from './rows.js';
import { splitTable } from './split.js';

/** The STCollection layout is a line with n, and then n lines of index, diagonal and off-diagonal. */
function findCollection(rows: Row[], options: ReadOptions): Layout | undefined {
  const [size, ...body] = rows.slice(countHeadings(rows));
  if (size.cells.length !== 1 || !isWhole(size.cells[0]) || body[0]?.cells.length !== 3) return undefined;
  if (Number(size.cells[0]) !== body.length) {
    const cause = `in the STCollection layout this line promises ${size.cells[0]} rows, but ${body.length} follow`;
    throw badFile(cause, { line: size.line, column: 1 });
  }
  if (body.length === 3 && !countsUp(columnOf(body, 0), 1) && !options.tridiagonal && !options.bidiagonal) {
    const cause = 'this may be the size of a dense matrix, or start the STCollection layout';
    throw badFile(`${cause}; delete the line, or set tridiagonal: true (--tridiagonal)`, {
      line: size.line,
      column: 1,
    });
  }
  const odd = body.find(({ cells }) => !isWhole(cells[0]));
  if (!odd) return { body, first: 1, end: 3, labels: {} };
  const cause = `in the STCollection layout a row starts with its index, but this starts with ${quote(odd.cells[0])}`;
  throw badFile(cause, { line: odd.line, column: 1 });
}

function readDiagonals({ body, first }: Layout, decimal: Decimal, bidiagonal: boolean): FileMatrix {
  const values = new CellValues(2 * body.length, decimal);
  body.forEach((row, i) => {
    if (row.cells.length > first + 2) {
      const cause = 'this cell is one too many: a row holds a diagonal and an off-diagonal entry';
      throw badFile(cause, { line: row.line, column: first + 3 });
    }
    values.read(2 * i, row, first);
    if (i + 1 < body.length || row.cells.length > first + 1) values.read(2 * i + 1, row, first + 1);
  });
  return fromTwoColumns(values.entries, bidiagonal, { line: body[body.length - 1].line, column: first + 2 });
}

/** Without its banner, a Matrix Market file would pass for a table of three columns. */
function checkNotCoordinates([sizes, ...entries]: Row[]): void {
  const [rows, cols, count] = sizes.cells.map(Number);
  if (sizes.cells.length !== 3 || count !== entries.length || count < 3) return;
  const isIndex = (cell: string, most: number): boolean => isWhole(cell) && Number(cell) >= 1 && Number(cell) <= most;
  if (!entries.every(({ cells }) => isIndex(cells[0], rows) && isIndex(cells[1], cols))) return;
  const cause =
    'this looks like Matrix Market without its first line, such as "%%MatrixMarket matrix coordinate real general"';
  throw badFile(`${cause}; if it is a table, set header: false (--no-header)`, { line: sizes.line, column: 1 });
}

/** Notes on edges that were read as numbers, with no option to say so, though they may be labels. */
function doubtEdges({ body, first, end, labels }: Layout, { header, rowLabels }: ReadOptions): string[] {
  if (body.length === end - first) return [];
  const columns = (): string[][] => Array.from({ length: end - first - 1 }, (_, j) => columnOf(body, first + 1 + j));
  const rows = (): string[][] => body.slice(1).map(({ cells }) => cells.slice(first));
  const note = (edge: string, option: string): string[] => [
    `the first ${edge} was read as numbers; if it holds labels, set ${option}`,
  ];
  if (rowLabels === undefined && !labels.rowLabels && resemblesLabels(columnOf(body, first), columns))
    return note('column', 'rowLabels: true (--row-labels)');
  if (header === undefined && !labels.colLabels && resemblesLabels(body[0].cells.slice(first), rows))
    return note('row', 'header: true (--header)');
  return [];
}

export function readTable(text: string, options: ReadOptions): FileMatrix {
  const { rows, delimiter } = splitTable(text, options.delimiter);
  if (delimiter === ' ' && options.header === undefined && rows.length > 0)
    checkNotCoordinates(rows.slice(countHeadings(rows)));
  const collection = findCollection(rows, options);
  const layout = collection ?? findLayout(rows, { ...options, delimiter });
  const decimal = options.decimal ?? findDecimal(layout.body, layout.first, delimiter === ';' ? ',' : '.');
  if (!collection && !options.tridiagonal && !options.bidiagonal) {
    const matrix = readGrid(layout, decimal);
    const notes = [...(matrix.notes ?? []), ...compareLabels(layout.labels), ...doubtEdges(layout, options)];
    return { ...matrix, ...layout.labels, ...(notes.length > 0 && { notes }) };
  }
  const { rowLabels } = layout.labels;
  return { ...readDiagonals(layout, decimal, options.bidiagonal ?? false), ...(rowLabels && { rowLabels }) };
}
