// Tells a table's numbers from the title, header and row labels around them.
import { badFile } from '../errors.js';
import { whyNotNumber } from '../numbers.js';
import type { Labels, ReadOptions } from '../types.js';
import { type Row, isFormula, isMissing, isNumber, isText, isWhole } from './cells.js';
import { countHeadings } from './headings.js';
import { lacksDiagonal, readLabel } from './labels.js';
import {
  areOrderly,
  countsUp,
  isMostlyFractions,
  isSymmetric,
  mayBeLabels,
  resemblesLabels,
} from './numeric-labels.js';
import { type PlainRows, walkCells } from './plain-rows.js';
import { areSame, areWords, columnOf, marginOf, widthOf } from './rows.js';
import { type Survey, modelOf, rowAt, rowsBefore, rowsFrom, widthsFrom } from './survey.js';

export interface Layout {
  /** The rows of numbers, read anew each time. */
  body: Iterable<Row>;
  count: number;
  /** The last of them, if they can be walked cell by cell. */
  plain?: PlainRows;
  /** They all have as many cells. */
  isEven: boolean;
  /** The cells before `margin` are empty, and the numbers lie in those from `first` up to `end`. */
  margin: number;
  first: number;
  end: number;
  labels: Labels;
  notes: string[];
}

/** The corner above row labels. The second is what pandas calls it after a round trip. */
const NO_NAME = /^(|Unnamed: \d[\d.]*)$/;
const HEADER_OPTION = 'header to true or false (--header, --no-header)';
const ROW_LABELS_OPTION = 'rowLabels to true or false (--row-labels, --no-row-labels)';

/** Whether the first row, which holds numbers, is a header all the same. */
function isNumericHeader(rows: Row[], margin: number, options: ReadOptions): boolean {
  const [{ line, cells }, ...body] = rows;
  const [corner = '', ...names] = cells.slice(margin);
  const side = columnOf(body, margin);
  const labelled = options.rowLabels ?? areWords(side);
  const place = { line, column: margin + 1 };
  // A symmetric matrix with a faulty first cell has the same numbers along both edges too, but seldom such orderly ones.
  const mirrored = areSame(names, side) && (areOrderly(names) || names.every(isFormula));
  if (corner === '') {
    if (labelled || mirrored || countsUp(names, 0) || (side.length > 1 && countsUp(side, 0))) return true;
    throw badFile(`the cell is missing, or it is the corner of numeric labels; set ${HEADER_OPTION}`, place);
  }
  if ((isText(corner) || corner === 'i') && mirrored) return true;
  // Journals number the rows, as in "2. Age", and head the columns with the numbers alone.
  if (
    countsUp(names, 1) &&
    labelled &&
    areSame(
      names,
      side.map((label) => /^\(?(\d+)\b/.exec(label)?.[1] ?? ''),
    )
  )
    return true;
  // R and printed data frames leave the corner out.
  const isShort = body.every((row) => row.cells.length === cells.length + 1) && body.length > 1;
  const all = [corner, ...names];
  if (isShort && ((areSame(all, side) && areOrderly(all)) || countsUp(all, 0))) return true;
  if (labelled && !isText(corner) && options.rowLabels === undefined && body.length > 1) {
    throw badFile(`this row has no label, so it may be a header; set ${HEADER_OPTION}`, place);
  }
  const from = labelled ? margin + 1 : margin;
  const rest = (): string[][] => body.map((row) => row.cells.slice(from));
  const framed =
    names.length > 1 &&
    names.every(isWhole) &&
    areOrderly(names) &&
    areSame(names, side) &&
    isMostlyFractions(body.map((row) => row.cells.slice(margin + 1)));
  if (framed || mayBeLabels(cells.slice(from), rest, options.tridiagonal || options.bidiagonal)) {
    throw badFile(`this row may hold column labels or numbers; set ${HEADER_OPTION}`, place);
  }
  if (isText(corner) && !labelled) {
    throw badFile(`this row mixes text and numbers; if it holds column labels, set header: true (--header)`, place);
  }
  return false;
}

function hasRowLabels(body: Row[], margin: number, names: string[] | undefined, options: ReadOptions): boolean {
  const side = columnOf(body, margin);
  const width = widthOf(body) - margin;
  if (width < 2) return false;
  if (areWords(side) || (names?.length === width && NO_NAME.test(names[0]))) return true;
  if (names && (areSame(names, side) || areSame(names.slice(1), side))) return true;
  const isIndex = countsUp(side, 0) || countsUp(side, 1);
  if (options.tridiagonal || options.bidiagonal) return width === 3 && isIndex;
  const rest = (): string[][] => Array.from({ length: width - 1 }, (_, j) => columnOf(body, margin + 1 + j));
  const oneShort = names?.length === width - 1 && isIndex;
  if (oneShort && body.length === width - 1 && body.length > 1) return true;
  // Under a header that is one name short, R's row numbers look just like a first column under a title.
  const unnamedIndex = oneShort && body.length !== width && width > 2;
  const namedIndex =
    names?.length === width && isIndex && body.length > 2 && !(body.length === width && isSymmetric([side, ...rest()]));
  const printedIndex =
    names?.length === width - 1 &&
    body.length === width - 1 &&
    width > 3 &&
    side.every(isWhole) &&
    new Set(side).size === side.length;
  // Dates and seasons are spelt like fractions.
  const dated =
    (body.length !== width || names !== undefined) &&
    side.every((cell) => /^\d+\/\d+$/.test(cell)) &&
    !rest()
      .flat()
      .some((cell) => cell.includes('/'));
  if (!unnamedIndex && !printedIndex && !namedIndex && !dated && !(side.every(isWhole) && mayBeLabels(side, rest)))
    return false;
  const place = { line: body[0].line, column: margin + 1 };
  throw badFile(`this column may hold row labels or numbers; set ${ROW_LABELS_OPTION}`, place);
}

/** Above labelled rows, a label with some numbers and some words may as well be one more of them. */
function checkMixedHeader({ line, cells }: Row, body: Row[], margin: number): void {
  const [corner = '', ...names] = cells.slice(margin);
  const side = columnOf(body, margin);
  if (!isText(corner) || cells.length !== widthOf(body) || !names.some(isNumber) || !areWords(side)) return;
  const j = names.findIndex(isText);
  if (j < 0) return;
  const cause = `${whyNotNumber(names[j])}; if this row holds column labels, set header: true (--header)`;
  throw badFile(cause, { line, column: margin + j + 2 });
}

function findHeader(rows: Row[], options: ReadOptions): { header: Row | undefined; body: Row[] } {
  const count = countHeadings(rows);
  const body = rows.slice(count);
  const last = rows[count - 1] as Row | undefined;
  if (options.header === false) return { header: undefined, body };
  const margin = marginOf(body);
  const width = widthOf(body);
  // Words are a header if they reach across the table, or but for the corner. Between blanks a title may do so too.
  const spans = last !== undefined && last.cells.length >= Math.max(width - 1, Math.min(width, margin + 2));
  if (spans && options.header === undefined) checkMixedHeader(last, body, margin);
  const certain = spans && (options.header || (last.cells.length === width && options.delimiter !== ' '));
  if (!certain && body.length > 1 && (options.header || isNumericHeader(body, margin, options))) {
    return { header: body[0], body: body.slice(1) };
  }
  return { header: spans ? last : undefined, body };
}

/** Each round trip through pandas adds a column of row numbers, and each level of an index one with no name. */
function isFurtherIndex(body: Row[], j: number, [name, ...later]: string[]): boolean {
  if (later.length < (name ? 1 : 2) || !NO_NAME.test(name)) return false;
  const column = columnOf(body, j);
  if (name !== '') return countsUp(column, 0);
  return areWords(column) || (column.every(isWhole) && later.length === body.length);
}

/** Notes on edges that were read as numbers, with no option to say so, though they may be labels. */
function doubtEdges(body: Row[], first: number, labels: Labels, { header, rowLabels }: ReadOptions): string[] {
  const width = widthOf(body) - first;
  if (body.length === width) return [];
  const columns = (): string[][] => Array.from({ length: width - 1 }, (_, j) => columnOf(body, first + 1 + j));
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

/** Labels that start as numbers do, on the edge that a square matrix lacks, may be numbers in an unknown form. */
function checkEdges({ count, first, end, labels }: Layout, line: number, { header, rowLabels }: ReadOptions): void {
  const areNumeric = (cells: string[] | undefined): boolean =>
    cells !== undefined &&
    cells.length > 1 &&
    cells.every((cell) => /^[-+−]?\.?\d\S*$/.test(cell) && !/^\d+([-/.]\d+){2}/.test(cell));
  if (!labels.rowLabels && header === undefined && count + 1 === end - first && areNumeric(labels.colLabels))
    throw badFile(`this row may hold column labels, or numbers in an unknown form; set ${HEADER_OPTION}`, {
      line,
      column: 1,
    });
  if (!labels.colLabels && rowLabels === undefined && count === end - first + 1 && areNumeric(labels.rowLabels))
    throw badFile(`this column may hold row labels, or numbers in an unknown form; set ${ROW_LABELS_OPTION}`, {
      line,
      column: 1,
    });
}

function readColumnLabels(header: Row, layout: Layout, options: ReadOptions): string[] | undefined {
  const { body, margin, first, end, labels } = layout;
  const names = header.cells.slice(margin);
  const cells =
    labels.rowLabels && (names.length > end - first || names[0] === '') ? names.slice(first - margin) : names;
  const colLabels = cells.map(readLabel);
  if (cells.length === end - first) return colLabels;
  // Words between blanks may be a title of any length, but named columns must be there.
  if (!options.header && (options.delimiter === ' ' || cells.length < end - first || cells.some(isMissing)))
    return undefined;
  const [top] = body;
  if (areSame(colLabels, labels.rowLabels ?? []) && top.cells.length === first) throw lacksDiagonal(top, first);
  const cause = `the header names ${cells.length} columns, but the table has ${end - first}`;
  throw badFile(`${cause}; if it is a title, set header: false (--no-header)`, {
    line: header.line,
    column: margin + 1,
  });
}

/** The choices are made on a model of the table, and the measures and labels are those of the whole. */
export function findLayout(survey: Survey, given: ReadOptions): Layout {
  const { table } = survey;
  const options = { ...given, delimiter: table.delimiter };
  const model = modelOf(survey);
  const { header, body: top } = findHeader(model, options);
  const margin = marginOf(top);
  const names = header?.cells.slice(margin);
  const labelled = options.rowLabels ?? hasRowLabels(top, margin, names, options);
  let first = labelled ? margin + 1 : margin;
  while (labelled && isFurtherIndex(top, first, names?.slice(first - margin) ?? [])) first++;

  const skipped = model.length - top.length;
  const body = rowsFrom(table, skipped);
  const [least, most] = widthsFrom(survey, skipped);
  const labelOf = ({ cells }: Row): string => cells.slice(margin, first).map(readLabel).join(' ');
  const plain = margin === 0 && first <= 1 ? survey.plain : undefined;
  const rowLabels = labelled ? Array.from(rowsBefore(body, plain?.line ?? Infinity), labelOf) : undefined;
  if (rowLabels && plain) walkCells(plain, 1, (cell) => rowLabels.push(readLabel(cell)) > 0);
  const labels: Labels = rowLabels ? { rowLabels } : {};
  const [count, end] = [survey.count - skipped, Math.max(most, first + 1)];
  const layout = { body, count, plain, isEven: least === most, margin, first, end, labels, notes: [] };
  const colLabels = header && readColumnLabels(rowAt(table, skipped - 1), layout, options);
  if (colLabels) labels.colLabels = colLabels;
  if (!table.isQuoted) checkEdges(layout, (header ?? top[0]).line, options);
  return { ...layout, notes: doubtEdges(top, first, labels, options) };
}
