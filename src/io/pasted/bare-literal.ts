// MATLAB's rows between semicolons, typed without the brackets: 2 1; 1 2.
import { badFile } from '../errors.js';
import type { TextFormat } from '../format.js';
import { Text } from '../lines.js';
import { isNumber } from '../table/cells.js';
import { readLiteral } from './literal.js';

/** The rows, if the text is one line of them or has one on each line. */
function rowsIn(head: string): string[] {
  const text = head.trim().replace(/;$/, '');
  const rows = text.split(text.includes('\n') ? /;[^\S\n]*\n/ : ';').map((row) => row.trim());
  return rows.some((row) => /[;\n]/.test(row)) ? [] : rows;
}

export const bareLiteral: TextFormat = {
  recognises(head, { delimiter, decimal }) {
    const rows = rowsIn(head);
    const isRow = (row: string): boolean =>
      /^[^,\s]+([,\s]+[^,\s]+)+$/.test(row) &&
      row.split(/[,\s]+/).every((cell) => isNumber(cell) || /^[+ij-]$/.test(cell));
    if (delimiter !== undefined || decimal !== undefined || rows.length < 2 || !rows.every(isRow)) return false;
    // Three digits after every mark are decimals or thousands, and not a second entry.
    return !rows.every((row) => isNumber(row) && /^-?\d{1,3}[.,\s]\d{3}(?!\d)/.test(row));
  },
  readText(text) {
    if (rowsIn(text.head).every(isNumber)) {
      const cause = 'the semicolon may part two rows, or numbers with decimal commas';
      throw badFile(`${cause}; put the rows in brackets, as in [2,1;1,2], or set decimal: ',' (--decimal ,)`, {
        line: 1,
      });
    }
    return readLiteral(new Text(() => ['[', text.whole(), '\n]'], text.length + 3));
  },
};
