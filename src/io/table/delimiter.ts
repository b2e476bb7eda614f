// Finds a table's delimiter, from the records at its start.
import { type Text, detach } from '../lines.js';
import { isMissing, isNumber, isText } from './cells.js';
import { COMMENT, recordsOf, splitCells } from './records.js';

/** In order of preference: a comma may be a decimal mark, and a blank part of a label. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** The delimiter is judged on this many lines with digits, and this much of each. */
const SAMPLE_LINES = 32;
const SAMPLE_LENGTH = 2000;

/** Whether the cells are numbers, perhaps after a label; a "label" of digits and separators is a bad cut. */
export function isCleanCut([first, ...others]: string[]): boolean {
  if (others.length === 0 || !others.every((cell) => isNumber(cell) || isMissing(cell))) return false;
  return isNumber(first) || !first.split(/[\s;|]+/).every(isNumber);
}

export function findDelimiter(text: Text): string {
  const sample: string[] = [];
  let last = '';
  for (const { text: record } of recordsOf(text, '\t;|,')) {
    if (COMMENT.test(record) || !/\S/.test(record)) continue;
    // What a quoted label holds says nothing of the delimiter.
    const start = record
      .slice(0, 8 * SAMPLE_LENGTH)
      .replace(/"[^"]*"/g, (cell) => (isText(cell.slice(1, -1)) ? '"a"' : cell));
    const hasDigits = /\d/.test(start);
    if (hasDigits || sample.length === 0) last = detach(start.slice(0, SAMPLE_LENGTH + 1));
    if (hasDigits && sample.push(last) === SAMPLE_LINES) break;
  }
  const scores = DELIMITERS.map((delimiter) => {
    const cut = (line: string): string[] =>
      splitCells(line, delimiter).slice(0, line.length > SAMPLE_LENGTH ? -1 : undefined);
    // An edge has two names before its weight.
    const isEdge = (cells: string[]): boolean => delimiter !== ' ' && cells.length === 3 && isCleanCut(cells.slice(1));
    return sample.map(cut).filter((cells) => isCleanCut(cells) || isEdge(cells)).length;
  });
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  // There is one column, or a fault in every row, which the likeliest delimiter will place best.
  const bare = last.replace(/"[^"]*"|\{.*|;$/g, '').trim();
  return DELIMITERS.find((delimiter) => bare.includes(delimiter)) ?? ',';
}
