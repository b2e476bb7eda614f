// Finds a table's delimiter, and cuts its text into rows of cells.
import Papa from 'papaparse';
import { badFile, quote } from '../errors.js';
import { type Row, isMissing, isNumber, isText } from './cells.js';

/** In order of preference: a comma may be a decimal mark, and a blank part of a label. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** Excel's way to name the delimiter, on the first line. */
const DECLARATION = /^"?sep=([^"\n])"?$/i;
const COMMENT = /^\s*(#|%|\/\/)/;
const TRAILING_COMMENT = /(?<=\d[,;]?\s)\s{0,80}(#|%|\/\/) [^"]*$/;
/** The delimiter is judged on this many lines from each end, and this much of each. */
const SAMPLE_LINES = 12;
const SAMPLE_LENGTH = 2000;

/** One blank between fields, and none around them. */
function squeeze(line: string): string {
  return line.trim().replace(/("[^"]*")|\s+/g, (_, quoted?: string) => quoted ?? ' ');
}

function tidy(cells: string[]): string[] {
  // After a blank the parser leaves quotes in place.
  const trimmed = cells.map((cell) => (/^\s+"[^"]*"\s*$/.test(cell) ? cell.trim().slice(1, -1) : cell).trim());
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

function splitLine(line: string, delimiter: string): string[] {
  return tidy(
    Papa.parse<string[]>(delimiter === ' ' ? squeeze(line) : line, { delimiter, newline: '\n' }).data[0] ?? [],
  );
}

/** Whether the cells are numbers, perhaps after a label; a "label" of digits and separators is a bad cut. */
function isCleanCut([first, ...others]: string[]): boolean {
  if (others.length === 0 || !others.every((cell) => !isText(cell))) return false;
  return !isText(first) || !first.split(/[\s;|]+/).every(isNumber);
}

function findDelimiter(lines: string[]): string {
  const filled = lines.filter((line) => /\d/.test(line) && !COMMENT.test(line));
  const sample = [...filled.slice(0, SAMPLE_LINES), ...filled.slice(SAMPLE_LINES).slice(-SAMPLE_LINES)];
  const scores = DELIMITERS.map((delimiter) => {
    const cut = (line: string): string[] =>
      splitLine(line.slice(0, SAMPLE_LENGTH), delimiter).slice(0, line.length > SAMPLE_LENGTH ? -1 : undefined);
    return sample.filter((line) => isCleanCut(cut(line))).length;
  });
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  // There is one column, or a fault in every row, which the likeliest delimiter will place best.
  const last =
    sample
      .at(-1)
      ?.replace(/"[^"]*"|;$/g, '')
      .trim() ?? '';
  return DELIMITERS.find((delimiter) => last.includes(delimiter)) ?? ',';
}

function parse(lines: string[], delimiter: string): Row[] {
  const text = (delimiter === ' ' ? lines.map(squeeze) : lines).join('\n');
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  const rows: Row[] = [];
  const bareNumbers = !text.trimEnd().endsWith('"');
  let line = 1;
  for (const [k, fields] of data.entries()) {
    if (errors[0]?.row === k) {
      const column = fields.findIndex((field) => field.includes('"')) + 1 || fields.length;
      throw badFile('a quoted cell is not closed, or has text after its closing quote', { line, column });
    }
    const cells = tidy(fields);
    if (cells.length > 0)
      rows.push({ line, cells, quotedCorner: bareNumbers && lines[line - 1].startsWith(`""${delimiter}`) });
    line++;
    for (const field of fields) if (field.includes('\n')) line += field.split('\n').length - 1;
  }
  return rows;
}

/** Whether a line that starts like a comment is a row after all: "% fat" may be a label, and "#N/A" a cell. */
function isDisguisedRow({ line, cells }: Row, rows: Row[], labels: Set<string>): boolean {
  const [first, ...others] = cells;
  if (isMissing(first)) return true;
  if (others.length === 0 || others.some(isText) || /^(#|%|\/\/)+$/.test(first)) return false;
  if (labels.has(first)) return true;
  const last = rows.at(-1)?.cells ?? [];
  if (last.length !== cells.length || !isText(last[0])) return false;
  const cause = `${quote(first)} may start a comment or be a label; put the label in quotes, or delete the line`;
  throw badFile(cause, { line, column: 1 });
}

/** Comments and empty rows are left out. */
export function splitTable(text: string, given: string | undefined): { rows: Row[]; delimiter: string } {
  const lines = text.split('\n').map((line) => (/[#%/] /.test(line) ? line.replace(TRAILING_COMMENT, '') : line));
  const declared = DECLARATION.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const delimiter = given ?? declared ?? findDelimiter(lines);
  const rows = parse(
    lines.map((line) => (COMMENT.test(line) ? '' : line)),
    delimiter,
  );
  const marked = lines.flatMap((line, k) =>
    COMMENT.test(line) ? [{ line: k + 1, cells: splitLine(line, delimiter) }] : [],
  );
  const labels = new Set(rows.slice(0, SAMPLE_LINES).flatMap(({ cells }) => (marked.length > 0 ? cells : [])));
  const disguised = marked.filter((row) => row.cells.length > 0 && isDisguisedRow(row, rows, labels));
  return { rows: [...rows, ...disguised].sort((a, b) => a.line - b.line), delimiter };
}
