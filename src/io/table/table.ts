// CSV, TSV and blank-separated text: a dense matrix, two diagonals, or a list of entries.
import { EigenError } from '../../index.js';
import { fromTwoColumns } from '../diagonals.js';
import { badFile } from '../errors.js';
import type { TextFormat } from '../format.js';
import { EDGE_LIST_NOTE, withNotes } from '../notes.js';
import type { FileMatrix, ReadOptions } from '../types.js';
import { CellValues, type Decimal, type Row, type Table, findDecimal, isText } from './cells.js';
import { checkNotMatrixMarket, findCollection, isSizeLine } from './first-line.js';
import { readGrid } from './grid.js';
import { countHeadings } from './headings.js';
import { compareLabels } from './labels.js';
import { type Layout, findLayout } from './layout.js';
import { LAYOUT_OPTION, announcedList, doubtLayout, mayNameNodes } from './list-signs.js';
import { readList } from './lists.js';
import { splitTable } from './split.js';
import { type Survey, modelOf, rowsBefore, surveyTable, withoutRows } from './survey.js';

function readDiagonals({ body, count, first, labels }: Layout, decimal: Decimal, bidiagonal: boolean): FileMatrix {
  const values = new CellValues(2 * count, decimal);
  let [i, line] = [0, 0];
  for (const row of body) {
    line = row.line;
    if (row.cells.length > first + 2) {
      const cause = 'this cell is one too many: a row holds a diagonal and an off-diagonal entry';
      throw badFile(cause, { line, column: first + 3 });
    }
    values.read(2 * i, row, first);
    if (i + 1 < count || row.cells.length > first + 1) values.read(2 * i + 1, row, first + 1);
    i++;
  }
  const { rowLabels } = labels;
  return {
    ...fromTwoColumns(values.entries, bidiagonal, { line, column: first + 2 }),
    ...(rowLabels && { rowLabels }),
  };
}

/** Printed as "%g %+gi", each complex number would pass for two. */
function checkNotParted({ kept, table }: Survey): void {
  const isParted = ({ cells }: Row): boolean =>
    cells.length % 2 === 0 && cells.every((cell, j) => (j % 2 ? /^[+-][\d.].*[ij]$/ : /[\d.]$/).test(cell));
  if (table.delimiter !== ' ' || !kept.every(isParted)) return;
  const row = kept.find(({ cells }) => cells.length > 2 || cells[1].startsWith('+'));
  if (!row) return;
  const cause = 'this may be an entry, or the imaginary part of the one before it; put commas between the entries';
  throw badFile(cause, { line: row.line, column: 2 });
}

function readSurveyed(survey: Survey, options: ReadOptions): FileMatrix {
  const { delimiter } = survey.table;
  const numbers = withoutRows(survey, countHeadings(modelOf(survey)));
  checkNotParted(numbers);
  const isDiagonals = options.tridiagonal || options.bidiagonal;
  const mayBeList = options.layout === undefined && !isDiagonals;
  if (mayBeList && options.header === undefined) checkNotMatrixMarket(numbers);
  const collection = findCollection(numbers, options);
  const [sizes, heading] = [numbers.kept[0], survey.kept[survey.count - numbers.count - 1] as Row | undefined];
  const isUnderHeader = sizes.cells.length > 1 && heading?.cells.length === numbers.lengths[1];
  const isSized = !collection && !isUnderHeader && isSizeLine(numbers, options);
  // Asked first, since a list's indices also look like labels.
  const doubts = mayBeList && !collection && !isSized ? doubtLayout(numbers, options) : [];
  const layout =
    collection ??
    (isSized
      ? findLayout(withoutRows(numbers, 1), { rowLabels: isText(numbers.kept[1].cells[0]), ...options, header: false })
      : findLayout(survey, options));
  const { body, plain, first } = layout;
  const marked = plain && !plain.hasMarks ? rowsBefore(body, plain.line) : body;
  const decimal = options.decimal ?? findDecimal(marked, first, delimiter === ';' ? ',' : '.');
  if (collection || isDiagonals) {
    return withNotes(readDiagonals(layout, decimal, options.bidiagonal ?? false), collection?.notes ?? []);
  }
  const sizeNotes =
    isSized && sizes.cells.length === layout.end ? ['the first line was taken as the size of the matrix'] : [];
  const matrix = { ...readGrid(layout, decimal), ...layout.labels };
  return withNotes(matrix, [...compareLabels(layout.labels), ...layout.notes, ...doubts, ...sizeNotes]);
}

export function readTable(table: Table, options: ReadOptions): FileMatrix {
  const { layout, header, tridiagonal, bidiagonal } = options;
  if (layout === 'triplets' || layout === 'edges') return readList(table, options);
  const survey = surveyTable(table);
  const isOpen = layout === undefined && header !== false && !tridiagonal && !bidiagonal;
  const named = isOpen ? announcedList(survey) : undefined;
  if (named)
    return withNotes(readList(table, { ...options, layout: named }), named === 'edges' ? [EDGE_LIST_NOTE] : []);
  try {
    return readSurveyed(survey, options);
  } catch (error) {
    if (layout || !(error instanceof EigenError) || !mayNameNodes(survey.kept)) throw error;
    throw badFile(`${error.message}; if the lines are edges or entries by name, set ${LAYOUT_OPTION}`);
  }
}

export const table: TextFormat = {
  recognises: (head) => head.length > 0,
  readText(text, options) {
    if (!/\S/.test(text.head) && text.length <= 2 * text.head.length + 4) throw badFile('the file is empty');
    return readTable(splitTable(text, options.delimiter), options);
  },
  isTable: true,
};

/** A quoted label may hold anything, even the marks of another format. */
export const quotedTable: TextFormat = { ...table, recognises: (head) => head.startsWith('"') };
