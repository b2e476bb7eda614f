// What the cells of a table hold.
import type { EigenError } from '../../index.js';
import { type Place, badFile, quote } from '../errors.js';
import type { Text } from '../lines.js';
import { parseNumber, parseReal, whyNotNumber } from '../numbers.js';

/** A row that is not empty. Its cells are trimmed, and it has no empty ones at the end. */
export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  /** Reads the rows anew. */
  rows(): Iterable<Row>;
  delimiter: string;
  /** What the rows are cut from, unless they were made otherwise. */
  text?: Text;
  /** The last comment before the first row. */
  remark?: string;
  /** Its first cell is in quotes. */
  isQuoted?: boolean;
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
  return parseNumber(respell(cell, decimal)) !== undefined;
}

const FUNCTION_OR_CONSTANT =
  /\\?\b(sqrt|pi|exp|log|ln|sin|cos|tan|frac|complex)(?![a-z\d_])|sqrt|(?<=[\d.)*])(pi|im|[eijx])(?![a-z])|\b[eij](?=[*/^+-])/gi;
const ARITHMETIC = /^[-−+*/^()[\]{}\d.,_%\s√π±×·$€£¼-¾⅐-⅞⁰-⁻¹²³]+$/;
/** Hexadecimal, or with a suffix for its type. */
const PROGRAMMERS_NUMBER = /^[+-]?(0x[\da-f.p+-]+|\d*\.\d+(e[+-]?\d+)?(f-?\d*|l|_\w+))$/i;
/** Dates, versions, ranges, "65+", and numbers of rows or columns as in "(1)", "1)" and R's "[,1]". */
const NUMERAL_LABEL =
  /^(\d+([-/.]\d+){2,}.*|\d+\.?\d* ?- ?\d+\.?\d*|\d+\+|[([]?,?\d+,?[)\]]|\d+(_\d{1,2})+|[([][-\d.]+, ?[-\d.]+[)\]])$/;

/** A number in a form that is not read, such as sqrt(2), 2^-3 or 50%. It must not pass for a label. */
export function isFormula(cell: string): boolean {
  if (cell.length > 80 || !/[\dπ¼-¾⅐-⅞]|\bpi\b/i.test(cell) || NUMERAL_LABEL.test(cell) || isNumber(cell)) return false;
  return PROGRAMMERS_NUMBER.test(cell) || ARITHMETIC.test(cell.replace(FUNCTION_OR_CONSTANT, '1'));
}

/** A lone i, j or I is read as a number where one belongs, but is no sign of one, since it is a common label. */
const isUnit = (cell: string): boolean => /^(im|[ijI])$/.test(cell);

export const isNumber = (cell: string): boolean => !isUnit(cell) && (fitsMark(cell, '.') || fitsMark(cell, ','));
export const isMissing = (cell: string): boolean => NO_VALUE.test(cell);
export const isText = (cell: string): boolean =>
  cell !== 'i' && !isNumber(cell) && !isMissing(cell) && !isFormula(cell);
/** A real number in digits, or a missing one: what programs that quote every cell put in quotes. */
export const isPlainCell = (cell: string): boolean =>
  isMissing(cell) || (['.', ','] as const).some((mark) => !Number.isNaN(parseReal(respell(cell, mark))));
export const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

/** The decimal mark of the cells from column `first` on. `usual` is the mark that goes with the table's delimiter. */
export function findDecimal(rows: Iterable<Row>, first: number, usual: Decimal): Decimal {
  let doubt: { cell: string; place: Place } | undefined;
  for (const { line, cells } of rows) {
    for (let j = first; j < cells.length; j++) {
      const cell = cells[j];
      if (!(cell.includes('.') || cell.includes(',')) || !isNumber(cell)) continue;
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
  private firstLine = 0;

  constructor(
    length: number,
    private readonly decimal: Decimal,
  ) {
    this.re = new Float64Array(length);
  }

  get entries(): Float64Array | { re: Float64Array; im: Float64Array } {
    return this.im ? { re: this.re, im: this.im } : this.re;
  }

  /** Stores a cell at position k. False if it is no finite number. */
  store(k: number, cell: string): boolean {
    const quick = this.decimal === '.' ? parseReal(cell) : NaN;
    if (Number.isFinite(quick)) {
      this.re[k] = quick;
      return true;
    }
    const { re = NaN, im } = parseNumber(respell(cell, this.decimal)) ?? {};
    if (!Number.isFinite(re) || !Number.isFinite(im ?? 0)) return false;
    this.re[k] = re;
    if (im !== undefined) (this.im ??= new Float64Array(this.re.length))[k] = im;
    return true;
  }

  /** Stores cell j of the row at position k. */
  read(k: number, row: Row, j: number): void {
    const cell = row.cells[j] ?? '';
    this.firstLine ||= row.line;
    if (!this.store(k, cell)) throw this.fault(cell, { line: row.line, column: j + 1 });
  }

  private fault(cell: string, place: Place): EigenError {
    if (cell === '') return badFile('the cell is missing; write 0 if it is zero', place);
    if (isNumber(cell) && !fitsMark(cell, this.decimal)) {
      const cause = `${quote(cell)} does not go with the table's decimal mark, '${this.decimal}'`;
      return badFile(`${cause}; use one mark throughout, or set decimal (--decimal)`, place);
    }
    const advice = [
      isFormula(cell) && !cell.endsWith('*') && 'write it as a decimal or a fraction',
      isFormula(cell) && place.line === this.firstLine && 'if this row holds labels, set header: true (--header)',
      place.column === 1 &&
        !isMissing(cell) &&
        !isNumber(cell) &&
        'if this column holds labels, set rowLabels: true (--row-labels)',
    ];
    return badFile([whyNotNumber(cell), ...advice.filter(Boolean)].join('; '), place);
  }
}
