// The bulk of a table, walked cell by cell. Rows of strings live long enough to make the engine's young heap grow
// to several times a matrix of some megabytes; a single cell does not.
import type { Text } from '../lines.js';
import { COMMENT } from './records.js';

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, COMMA, POINT] = [...'\t\n\r ",.'].map((mark) => mark.charCodeAt(0));

/** The rows from some line on, which are all as wide and have no comment, no empty cell and no quote but a label's. */
export interface PlainRows {
  text: Text;
  delimiter: string;
  line: number;
  count: number;
  /** Some cell but the first of a row has a point or a comma. */
  hasMarks: boolean;
}

type Start = Pick<PlainRows, 'text' | 'delimiter' | 'line'>;

/**
 * Hands `visit` the cells of the columns before `columns`, and `endRow` the length of each row. Stops and returns
 * undefined if either returns false, or a row is not plain. Otherwise it returns whether it has seen a decimal mark.
 */
export function walkCells(
  { text, delimiter, line: firstLine }: Start,
  columns: number,
  visit: (cell: string, j: number) => boolean,
  endRow: (length: number) => boolean = () => true,
): boolean | undefined {
  const mark = delimiter.charCodeAt(0);
  let [j, begun, isFilled, hasMarks] = [0, '', false, false];
  for (const piece of text.piecesFrom(firstLine)) {
    let from = 0;
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      const isEnd = code === NEWLINE || code === RETURN;
      if (!isEnd && code !== mark && (mark !== SPACE || code !== TAB)) {
        if (j > 0 && (code === QUOTE || code > 0x7f)) return undefined;
        hasMarks ||= j > 0 && (code === POINT || code === COMMA);
        isFilled ||= code > SPACE;
        continue;
      }
      if (isFilled) {
        const cell = j < columns ? (begun + piece.slice(from, at)).trim() : '';
        if (j < columns && !visit(j === 0 && /^"[^"]*"$/.test(cell) ? cell.slice(1, -1) : cell, j)) return undefined;
        j++;
      } else if (mark !== SPACE && (j > 0 || !isEnd)) return undefined;
      if (isEnd && j > 0 && !endRow(j)) return undefined;
      if (isEnd) j = 0;
      begun = '';
      isFilled = false;
      from = at + 1;
    }
    if (j < columns) begun += piece.slice(from);
  }
  return hasMarks;
}

/** Undefined unless the rows from the start on are plain, with `width` cells each. */
export function findPlainRows(start: Start, width: number): PlainRows | undefined {
  let count = 0;
  const isPlain = (cell: string): boolean =>
    /^[^\s"](?:[^"]*[^\s"])?$/.test(cell) && !COMMENT.test(cell) && !/[(…]|\.\./.test(cell);
  const hasMarks = walkCells(start, 1, isPlain, (length) => length === width && ++count > 0);
  return hasMarks === undefined ? undefined : { ...start, count, hasMarks };
}
