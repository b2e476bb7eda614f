// Tells a table's numbers from the title, header and row labels around them.
import { badFile } from '../errors.js';
import { whyNotNumber } from '../numbers.js';
import type { Labels, ReadOptions } from '../types.js';
import { type Row, isMissing, isNumber, isText, isWhole } from './cells.js';
import { countHeadings } from './headings.js';
import { lacksDiagonal, readLabel } from './labels.js';
import { areOrderly, countsUp, isMostlyFractions, isSymmetric, mayBeLabels } from './numeric-labels.js';
import { areSame, areWords, columnOf, marginOf, widthOf } from './rows.js';

export interface Layout {
  /** The rows of numbers. */
  body: Row[];
  /** The numbers lie in the cells from `first` up to `end`. */
  first: number;
  end: number;
  labels: Labels;
}

/** The corner above row labels. The second is what pandas calls it after a round trip. */
const NO_NAME = /^(|Unnamed: \d[\d.]*)$/;
const HEADER_OPTION = 'header to true or false (--header, --no-header)';
const ROW_LABELS_OPTION = 'rowLabels to true or false (--row-labels, --no-row-labels)';

/** Whether the first row, which holds numbers, is a header all the same. */
function isNumericHeader(rows: Row[], margin: number, options: ReadOptions): boolean {
  const [{ line, cells, quotedCorner }, ...body] = rows;
  const [corner = '', ...names] = cells.slice(margin);
  const side = columnOf(body, margin);
  const labelled = options.rowLabels ?? areWords(side);
  const place = { line, column: margin + 1 };
  // A symmetric matrix with a faulty first cell has the same numbers along both edges too, but seldom such orderly ones.
  const mirrored = areSame(names, side) && areOrderly(names);
  if (corner === '') {
    if (quotedCorner || labelled || mirrored || countsUp(names, 0) || (side.length > 1 && countsUp(side, 0)))
      return true;
    throw badFile(`the cell is missing, or it is the corner of numeric labels; set ${HEADER_OPTION}`, place);
  }
  if (isText(corner) && mirrored) return true;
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
  if (!unnamedIndex && !namedIndex && !(side.every(isWhole) && mayBeLabels(side, rest))) return false;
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

export function findLayout(rows: Row[], options: ReadOptions): Layout {
  const { header, body } = findHeader(rows, options);
  const margin = marginOf(body);
  const names = header?.cells.slice(margin);
  const labelled = options.rowLabels ?? hasRowLabels(body, margin, names, options);
  let first = labelled ? margin + 1 : margin;
  while (labelled && isFurtherIndex(body, first, names?.slice(first - margin) ?? [])) first++;
  const end = Math.max(widthOf(body), first + 1);
  const labels: Labels = labelled
    ? { rowLabels: body.map(({ cells }) => readLabel(cells.slice(margin, first).join(' '))) }
    : {};
  if (!header || !names) return { body, first, end, labels };
  const colLabels = labelled && (names.length > end - first || names[0] === '') ? names.slice(first - margin) : names;
  if (colLabels.length === end - first) {
    return { body, first, end, labels: { ...labels, colLabels: colLabels.map(readLabel) } };
  }
  // Words between blanks may be a title of any length, but named columns must be there.
  if (options.header || (options.delimiter !== ' ' && colLabels.length > end - first && !colLabels.some(isMissing))) {
    if (areSame(colLabels, labels.rowLabels ?? []) && body[0].cells.length === first)
      throw lacksDiagonal(body[0], first);
    const cause = `the header names ${colLabels.length} columns, but the table has ${end - first}`;
    throw badFile(`${cause}; if it is a title, set header: false (--no-header)`, {
      line: header.line,
      column: margin + 1,
    });
  }
  return { body, first, end, labels };
}
