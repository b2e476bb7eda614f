// Tells comments from labels that hold their marks, such as "% fat", "#2" and "Top 10 % share".
import { badFile, quote } from '../errors.js';
import { type Row, isMissing, isNumber, isText } from './cells.js';
import { isCleanCut } from './delimiter.js';
import { splitCells } from './records.js';

const TRAILING_COMMENT = /(?<=\d[,;]?\s)\s{0,80}(#|%|\/\/) [^"]*$/;

/** What the rows at the top of a table are like. */
export interface Context {
  labels: Set<string>;
  /** How many cells a row of numbers has, and whether it starts with a label. */
  width: number;
  isLabelled: boolean;
  /** Whether the first row is one of words, and its line. */
  hasHeader: boolean;
  firstLine: number;
}

/** The record without a comment at its end. `width` is that of the other rows, if it is known. */
export function stripComment(record: string, delimiter: string, width?: number): string {
  const match = /[#%/] /.test(record) ? TRAILING_COMMENT.exec(record) : null;
  if (!match) return record;
  const before = record.slice(0, match.index);
  const [cut, whole] = [splitCells(before, delimiter), splitCells(record, delimiter)];
  const isPercentages = /^[\d\s.,;%-]*%[\s,;]*$/.test(match[0].slice(0, 200));
  if (isPercentages || (whole.length === width && cut.length < width)) return record;
  const endsInNumbers = isNumber(whole[whole.length - 1]);
  const isInLabel =
    delimiter === ' ' ? isText(cut[0]) && cut.length <= 2 && endsInNumbers : cut.length === 1 && isCleanCut(whole);
  const followsNumbers = isCleanCut(cut) || cut.every(isNumber);
  return !isInLabel && (followsNumbers || (match[1] !== '%' && cut.length === width)) ? before : record;
}

/** Whether a line that starts like a comment is a row after all: "% fat" may be a label, and "#N/A" a cell. */
export function isDisguisedRow({ line, cells }: Row, delimiter: string, context: Context): boolean {
  const { labels, width, isLabelled, hasHeader, firstLine } = context;
  const [first, ...others] = cells;
  if (isMissing(first)) return true;
  if (others.length === 0) return false;
  if (labels.has(first) && (delimiter !== ' ' || !others.some(isText))) return true;
  const isHeaderPlace = !hasHeader && line === firstLine - 1 && cells.length === width && delimiter !== ' ';
  // "# " starts the header that NumPy writes as a comment.
  if (isHeaderPlace && /^(% ?\w|#\w|# of )/.test(first) && others.every(isText)) return true;
  if (!isLabelled) return false;
  // Between blanks a label may be several cells, and a lone mark starts a row that was commented out.
  const numbers = delimiter === ' ' ? cells.slice(1 - width) : others;
  const isBareMark = /^(#|%|\/\/)+$/.test(first) && (delimiter !== ' ' || (first !== '%' && !labels.has(first)));
  if (isBareMark || numbers.some(isText) || (cells.length < width && line < firstLine)) return false;
  const cause = `${quote(first)} may start a comment or be a label; put the label in quotes, or delete the line`;
  throw badFile(cause, { line, column: 1 });
}
