// The rows of words above a table. A row of data with faulty cells looks much like one, and must not be lost.
import type { EigenError } from '../../index.js';
import { badFile } from '../errors.js';
import { whyNotNumber } from '../numbers.js';
import { type Row, isFormula, isMissing, isNumber, isText } from './cells.js';
import { areWords, columnOf, marginOf, widthOf } from './rows.js';

/** Whether words outweigh the numbers in a row; a label and one number do not. */
function isWords({ cells }: Row): boolean {
  const numbers = cells.filter((cell) => isNumber(cell) || (isFormula(cell) && /\d/.test(cell))).length;
  const words = cells.filter(isText).length;
  return numbers === 0 ? words > 0 : words >= Math.max(numbers, 2) && !isNumber(cells.find(Boolean) ?? '');
}

/** "Table 1" is a caption, unless more labelled rows follow or it is as wide as they are. */
function isCaption({ cells }: Row, next: Row | undefined, width: number): boolean {
  if (!next || cells.length !== 2 || !isText(cells[0])) return false;
  return isWords(next) || (!isText(next.cells[0]) && width > 2);
}

/** Whether a row of words is the first of a table with row labels, by its cells and the row above it. */
function isFaultyRow({ cells }: Row, above: Row | undefined, margin: number, width: number): boolean {
  const [label = '', ...others] = cells.slice(margin);
  if (!isText(label)) return false;
  if (others.length > 0 && others.every(isMissing)) return true;
  if (!above || above.cells.length < Math.max(width - 1, margin + 2)) return false;
  // A square table names its first row as it names its first column.
  if (above.cells.slice(margin).find(Boolean) === label && above.cells[margin] === '') return true;
  if (above.cells[margin + 1] === label) return true;
  return above.cells.length === width && (others.length === 0 || (cells.length === width && others.some(isNumber)));
}

function noNumbers(rows: Row[]): EigenError {
  const last = rows.at(-1);
  if (!last) return badFile('the file holds no numbers');
  const j = Math.max(
    last.cells.findIndex((cell, k) => k > 0 && isText(cell)),
    0,
  );
  return badFile(`the file holds no row of numbers; ${whyNotNumber(last.cells[j])}`, {
    line: last.line,
    column: j + 1,
  });
}

/** How many rows at the top are titles or a header of words. */
export function countHeadings(rows: Row[]): number {
  const width = widthOf(rows.slice(-2));
  const count = rows.findIndex((row, k) => !isWords(row) && !isCaption(row, rows[k + 1], width));
  if (count < 0) throw noNumbers(rows);
  const body = rows.slice(count);
  const margin = marginOf(body);
  if (!areWords(columnOf(body, margin))) return count;
  // A lower triangle without its diagonal is one cell narrower than its header.
  const faulty = rows.slice(0, count).findIndex((row, k) => isFaultyRow(row, rows[k - 1], margin, widthOf(body)));
  return faulty < 0 ? count : faulty;
}
