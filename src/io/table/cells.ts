// What the cells of a table hold.
import type { EigenError } from '../../index.js';
import { type Place, badFile, quote } from '../errors.js';
import { parseComplex, parseReal, whyNotNumber } from '../numbers.js';

/** A row that is not empty. Its cells are trimmed, and it has no empty ones at the end. */
export interface Row {
  line: number;
  cells: string[];
  /** It starts with `""` in a table whose numbers have no quotes: the header of R and of `writeMatrix`. */
  quotedCorner?: boolean;
}

/** How R, pandas, Julia, SAS and spreadsheets write that there is no number. */
const NO_VALUE = /^(|[+-]?(nan|inf|infinity|∞)|na|n\/a|<na>|null|none|missing|[.?]|[-–—]+|#(n\/a|[a-z/0]+[!?]))$/i;
const GROUPED = {
  '.': /^[^\d.,]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ',': /^[^\d.,]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};
/** A number that is a thousand times larger if its mark groups digits. */
const EITHER_WAY = /^[^\d.,]?[1-9]\d{0,2}[.,]\d{3}$/;

export type Decimal = keyof typeof GROUPED;

/** The cell with a decimal point and no grouping; empty if it has a point that cannot be. */
function respell(cell: string, decimal: Decimal): string {
  if (GROUPED[decimal].test(cell)) cell = cell.replace(decimal === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
  if (decimal === '.') return cell;
  return cell.includes('.') ? '' : cell.replaceAll(',', '.');
}

function fitsMark(cell: string, decimal: Decimal): boolean {
  const plain = respell(cell, decimal);
  return !Number.isNaN(parseReal(plain)) || parseComplex(plain) !== undefined;
}

export const isNumber = (cell: string): boolean => fitsMark(cell, '.') || fitsMark(cell, ',');
export const isMissing = (cell: string): boolean => NO_VALUE.test(cell);
export const isText = (cell: string): boolean => !isNumber(cell) && !isMissing(cell);
export const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

/** The decimal mark of the cells from column `first` on. `usual` is the mark that goes with the table's delimiter. */
export function findDecimal(rows: Row[], first: number, usual: Decimal): Decimal {
  let doubt: { cell: string; place: Place } | undefined;
  for (const { line, cells } of rows) {
    for (let j = first; j < cells.length; j++) {
      const cell = cells[j];
      if (!/[.,]/.test(cell) || !isNumber(cell)) continue;
      if (!EITHER_WAY.test(cell)) return fitsMark(cell, '.') ? '.' : ',';
      if (!cell.includes(usual)) doubt ??= { cell, place: { line, column: j + 1 } };
    }
  }
  if (!doubt) return usual;
  const cause = `the mark in ${quote(doubt.cell)} may start the decimals or group the thousands`;
  throw badFile(`${cause}; set decimal to '.' or ',' (--decimal)`, doubt.place);
}

/** Collects cells as real numbers, and as complex ones from the first of those on. */
export class CellValues {
  readonly re: Float64Array;
  im: Float64Array | undefined;

  constructor(
    length: number,
    private readonly decimal: Decimal,
  ) {
    this.re = new Float64Array(length);
  }

  get entries(): Float64Array | { re: Float64Array; im: Float64Array } {
    return this.im ? { re: this.re, im: this.im } : this.re;
  }

  /** Stores cell j of the row at position k. */
  read(k: number, row: Row, j: number): void {
    const cell = row.cells[j] ?? '';
    const quick = this.decimal === '.' ? parseReal(cell) : NaN;
    if (Number.isFinite(quick)) {
      this.re[k] = quick;
      return;
    }
    const plain = respell(cell, this.decimal);
    const complex = parseComplex(plain);
    const { re, im } = complex ?? { re: parseReal(plain), im: 0 };
    if (!Number.isFinite(re) || !Number.isFinite(im)) throw this.fault(cell, { line: row.line, column: j + 1 });
    this.re[k] = re;
    if (complex) (this.im ??= new Float64Array(this.re.length))[k] = im;
  }

  private fault(cell: string, place: Place): EigenError {
    if (cell === '') return badFile('the cell is missing; write 0 if it is zero', place);
    if (isNumber(cell) && !fitsMark(cell, this.decimal)) {
      const cause = `${quote(cell)} does not go with the table's decimal mark, '${this.decimal}'`;
      return badFile(`${cause}; use one mark throughout, or set decimal (--decimal)`, place);
    }
    const labelled = place.column === 1 && isText(cell);
    const advice = labelled ? '; if this column holds labels, set rowLabels: true (--row-labels)' : '';
    return badFile(whyNotNumber(cell) + advice, place);
  }
}
