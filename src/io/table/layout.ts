// Tells a table's numbers from the title, header and row labels around them.
import { badFile } from '../errors.js';
import type { Labels, ReadOptions } from '../types.js';
import { type Row, isMissing, isNumber, isText, isWhole } from './cells.js';
import { readLabel } from './labels.js';
import { countsUp, mayBeLabels } from './numeric-labels.js';

export interface Layout {
  /** The rows of numbers. */
  body: Row[];
  /** The numbers lie in the cells from `first` up to `end`. */
  first: number;
  end: number;
  labels: Labels;
}

const HEADER_OPTION = 'header to true or false (--header, --no-header)';
const ROW_LABELS_OPTION = 'rowLabels to true or false (--row-labels, --no-row-labels)';

const widthOf = (rows: Row[]): number => rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);
const marginOf = (rows: Row[]): number =>
  rows.reduce((margin, { cells }) => Math.min(margin, cells.findIndex(Boolean)), Infinity);

/** Whether words outweigh the numbers in a row; a label and one number do not. */
function isWords({ cells }: Row): boolean {
  const numbers = cells.filter(isNumber).length;
  const words = cells.filter(isText).length;
  return numbers === 0 ? words > 0 : words >= Math.max(numbers, 2) && !isNumber(cells.find(Boolean) ?? '');
}

/** How many rows at the top are titles or a header of words. */
export function countHeadings(rows: Row[]): number {
  const isCaption = ({ cells }: Row, next: Row | undefined): boolean =>
    next !== undefined && cells.length === 2 && isText(cells[0]) && (isWords(next) || !isText(next.cells[0]));
  // "Table 1" is a caption, unless more labelled rows follow or it is as wide as they are.
  const count = rows.findIndex(
    (row, k) =>
      !isWords(row) && !(isCaption(row, rows[k + 1]) && (widthOf(rows.slice(-2)) > 2 || isWords(rows[k + 1]))),
  );
  if (count < 0) throw badFile('the file holds no numbers', rows[0] && { line: rows[0].line, column: 1 });
  return count;
}

const columnOf = (rows: Row[], j: number): string[] => rows.map(({ cells }) => cells[j] ?? '');
const areSame = (a: string[], b: string[]): boolean => a.length === b.length && a.every((cell, k) => cell === b[k]);
/** Some rows may be named "2020" or "NA", but a column of numbers with one slip in it is not one of labels. */
const areWords = (cells: string[]): boolean => cells.some(isText) && !cells.some(isNumber);

/** Whether the first row, which holds numbers, is a header all the same. */
function isNumericHeader(rows: Row[], margin: number, options: ReadOptions): boolean {
  const [{ line, cells }, ...body] = rows;
  const [corner = '', ...names] = cells.slice(margin);
  const side = columnOf(body, margin);
  const labelled = options.rowLabels ?? areWords(side);
  const place = { line, column: margin + 1 };
  if (corner === '') {
    if (labelled || areSame(names, side) || countsUp(names, 0) || (side.length > 1 && countsUp(side, 0))) return true;
    throw badFile(`the cell is missing, or it is the corner of numeric labels; set ${HEADER_OPTION}`, place);
  }
  if (isText(corner) && areSame(names, side)) return true;
  // R and printed data frames leave the corner out.
  const isShort = body.every((row) => row.cells.length === cells.length + 1) && body.length > 1;
  if (isShort && (areSame([corner, ...names], side) || countsUp([corner, ...names], 0))) return true;
  if (labelled && !isText(corner) && options.rowLabels === undefined) {
    throw badFile(`this row has no label, so it may be a header; set ${HEADER_OPTION}`, place);
  }
  const from = labelled ? margin + 1 : margin;
  const rest = (): string[][] => body.map((row) => row.cells.slice(from));
  if (mayBeLabels(cells.slice(from), rest, options.tridiagonal || options.bidiagonal)) {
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
  if (areWords(side) || (names?.length === width && names[0] === '')) return true;
  if (names && (areSame(names, side) || areSame(names.slice(1), side))) return true;
  if (options.tridiagonal || options.bidiagonal) return width === 3 && (countsUp(side, 0) || countsUp(side, 1));
  const rest = (): string[][] => Array.from({ length: width - 1 }, (_, j) => columnOf(body, margin + 1 + j));
  const oneShort = names?.length === width - 1 && (countsUp(side, 0) || countsUp(side, 1));
  if (oneShort && body.length === width - 1 && body.length > 1) return true;
  // Under a header that is one name short, R's row numbers look just like a first column under a title.
  const suspect = (oneShort && body.length !== width && width > 2) || (side.every(isWhole) && mayBeLabels(side, rest));
  if (!suspect) return false;
  const place = { line: body[0].line, column: margin + 1 };
  throw badFile(`this column may hold row labels or numbers; set ${ROW_LABELS_OPTION}`, place);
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
  const certain = spans && (options.header || (last.cells.length === width && options.delimiter !== ' '));
  if (!certain && body.length > 1 && (options.header || isNumericHeader(body, margin, options))) {
    return { header: body[0], body: body.slice(1) };
  }
  return { header: spans ? last : undefined, body };
}

export function findLayout(rows: Row[], options: ReadOptions): Layout {
  const { header, body } = findHeader(rows, options);
  const margin = marginOf(body);
  const names = header?.cells.slice(margin);
  const labelled = options.rowLabels ?? hasRowLabels(body, margin, names, options);
  const first = labelled ? margin + 1 : margin;
  const end = Math.max(widthOf(body), first + 1);
  const labels: Labels = labelled ? { rowLabels: columnOf(body, margin).map(readLabel) } : {};
  if (!header || !names) return { body, first, end, labels };
  const colLabels = labelled && (names.length > end - first || names[0] === '') ? names.slice(1) : names;
  if (colLabels.length === end - first) {
    return { body, first, end, labels: { ...labels, colLabels: colLabels.map(readLabel) } };
  }
  // Words between blanks may be a title of any length, but named columns must be there.
  if (options.header || (options.delimiter !== ' ' && colLabels.length > end - first && !colLabels.some(isMissing))) {
    const cause = `the header names ${colLabels.length} columns, but the table has ${end - first}`;
    throw badFile(`${cause}; if it is a title, set header: false (--no-header)`, {
      line: header.line,
      column: margin + 1,
    });
  }
  return { body, first, end, labels };
}
