// A first line of sizes: above a dense matrix, above the STCollection layout, or of Matrix Market without its banner.
import { badFile, quote } from '../errors.js';
import { parseReal } from '../numbers.js';
import { SAMPLE_BANNER } from '../text/matrix-market.js';
import type { ReadOptions } from '../types.js';
import { type Row, isNumber, isText, isWhole } from './cells.js';
import type { Layout } from './layout.js';
import { countsUp } from './numeric-labels.js';
import { columnOf } from './rows.js';
import { type Survey, rowsFrom, widthsFrom } from './survey.js';

/** Whether the first row may be the sizes and the number of the entries that follow it. */
export function countsEntries({ count, kept: [sizes, ...entries] }: Survey): boolean {
  if (sizes.cells.length !== 3 || !sizes.cells.every(isWhole)) return false;
  const [rows, cols, promised] = sizes.cells.map(Number);
  const isIndex = (cell = '', most: number): boolean => isWhole(cell) && Number(cell) >= 1 && Number(cell) <= most;
  if (promised !== count - 1 || promised === 0) return false;
  if (!entries.every(({ cells }) => isIndex(cells[0], rows) && isIndex(cells[1], cols))) return false;
  if (promised > 2) return true;
  // Three lines are more often a dense matrix, and surely so if it is symmetric.
  const [first, second] = entries.map(({ cells }) => cells);
  const isSymmetric = first[0] === sizes.cells[1] && second?.[0] === sizes.cells[2] && first[2] === second[1];
  return rows === cols && !isSymmetric && (first[0] !== second?.[0] || first[1] !== second[1]);
}

export function lacksBanner({ line }: Row, otherwise: string): Error {
  const cause = `this looks like Matrix Market without its first line, such as ${SAMPLE_BANNER}`;
  return badFile(`${cause}; if it is ${otherwise}, set header: false (--no-header)`, { line, column: 1 });
}

/** Without its banner, a Matrix Market file would pass for a table. */
export function checkNotMatrixMarket(survey: Survey): void {
  const [sizes] = survey.kept;
  const [rows, cols] = sizes.cells.map(Number);
  const isArray =
    sizes.cells.length === 2 && cols > 1 && rows * cols === survey.count - 1 && widthsFrom(survey, 1)[1] === 1;
  if (isArray || countsEntries(survey)) throw lacksBanner(sizes, 'a table');
}

/** The STCollection layout is a line with n, and then n lines of index, diagonal and off-diagonal. */
export function findCollection(survey: Survey, { tridiagonal, bidiagonal }: ReadOptions): Layout | undefined {
  const { table, count, kept } = survey;
  const [size, ...rows] = kept;
  if (size.cells.length !== 1 || !isWhole(size.cells[0]) || rows[0]?.cells.length !== 3) return undefined;
  const isAsked = tridiagonal || bidiagonal;
  const indices = columnOf(rows, 0);
  const isIndexed = countsUp(indices, 1) || countsUp(indices, 0);
  if (!isAsked && isText(indices[0])) return undefined;
  if (Number(size.cells[0]) !== count - 1) {
    const cause = `in the STCollection layout this line promises ${size.cells[0]} rows, but ${count - 1} follow`;
    throw badFile(cause, { line: size.line, column: 1 });
  }
  // The last off-diagonal cell of the layout is zero.
  if (!isAsked && count === 4 && (!countsUp(indices, 1) || parseReal(rows[2].cells[2] ?? '0') !== 0)) return undefined;
  const odd = rows.find(({ cells }, k) => !isWhole(cells[0]) || (!isAsked && !isIndexed && cells[0] !== String(k + 1)));
  if (odd) {
    const cause = `in the STCollection layout a row starts with its index, but this starts with ${quote(odd.cells[0])}`;
    throw badFile(cause, { line: odd.line, column: 1 });
  }
  const note = 'the file was taken as the STCollection layout; if it is a dense 3×3 matrix, delete its first line';
  const notes = count === 4 && !isAsked ? [note] : [];
  return { body: rowsFrom(table, 1), count: count - 1, isEven: true, margin: 0, first: 1, end: 3, labels: {}, notes };
}

/** Whether the first row is "n" or "rows columns" of the table below it. */
export function isSizeLine(survey: Survey, { header }: ReadOptions): boolean {
  const [{ line, cells }, ...below] = survey.kept;
  if (cells.length > 2 || !cells.every(isWhole) || below.length === 0) return false;
  const [rows, cols = rows] = cells.map(Number);
  const labels = isText(below[0].cells[0]) ? 1 : 0;
  if (rows !== survey.count - 1 || cols !== widthsFrom(survey, 1)[1] - labels) return false;
  if (cols + labels !== cells.length) return rows > 1 || cols > 1;
  // The line is as wide as the table, so it may be a row of it.
  if (rows !== cols && rows < 3 && header === undefined) return false;
  if (cols === 1 || labels || header !== undefined) return cols > 1 && !labels && header === true;
  if (rows === cols && below.some((row) => row.cells.some((cell) => isNumber(cell) && /[.,/]/.test(cell)))) return true;
  const cause = 'this line may hold the size of the matrix or its first row; set header to true or false';
  throw badFile(`${cause} (--header, --no-header)`, { line, column: 1 });
}
