// Cuts a table's text into records, and a record into cells, by RFC 4180.
import Papa from 'papaparse';
import { EigenError } from '../../index.js';
import { badFile } from '../errors.js';
import type { Line, Text } from '../lines.js';
import { closeUpComplex } from '../numbers.js';

export const COMMENT = /^\s*(#|%|\/\/)/;
/** The cells of one row are strings at once, and more than this could exhaust the engine's heap. */
const MAX_CELLS = 2 ** 24;

/** Whether a quoted cell is open at the end of a line. One opens at the start, or after one of the `delimiters`. */
function endsInQuotes(line: string, inside: boolean, delimiters: string): boolean {
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    if (!inside) inside = at === 0 || delimiters.includes(line[at - 1]);
    else if (line[at + 1] === '"') at++;
    else inside = false;
  }
  return inside;
}

/** The lines, but those that a quoted cell spans are joined, with their line ends as they were. */
export function* recordsOf(text: Text, delimiters: string): Generator<Line> {
  let open: Line | undefined;
  for (const line of text.lines()) {
    const record: Line = open ? { ...line, number: open.number, text: open.text + open.end + line.text } : line;
    const isOpen = (open || !COMMENT.test(line.text)) && endsInQuotes(line.text, open !== undefined, delimiters);
    open = isOpen ? record : undefined;
    if (!open) yield record;
  }
  if (open) yield open;
}

export interface Fields {
  fields: string[];
  /** Which fields were in quotes; undefined if none was. */
  quoted?: boolean[];
  /** The first field whose quotes are faulty, from 1. */
  faulty?: number;
}

/** One blank between fields, and none around them. */
function squeeze(record: string): string {
  return record.trim().replace(/("[^"]*")|\s+/g, (_, quoted?: string) => quoted ?? ' ');
}

function splitQuoted(record: string, delimiter: string): Fields {
  // `Papa.parse` would take far longer to set itself up than to cut one record.
  const { data, errors } = new Papa.Parser({ delimiter, newline: '\n' }).parse(record, 0, false) as Papa.ParseResult<
    string[]
  >;
  const fields = data[0] ?? [];
  let at = 0;
  const quoted = fields.map((field) => {
    const isQuoted = record[at] === '"';
    at = record.indexOf(delimiter, at + field.length + (isQuoted ? field.split('"').length + 1 : 0)) + 1;
    return isQuoted;
  });
  const faulty = errors.length > 0 ? fields.findIndex((field) => field.includes('"')) + 1 || fields.length : undefined;
  // After a blank the parser leaves quotes in place.
  const bare = fields.map((field, j) =>
    !quoted[j] && /^\s+"[^"]*"\s*$/.test(field) ? field.trim().slice(1, -1) : field,
  );
  return { fields: bare, quoted, faulty };
}

/** A comma that is not the one in a complex number such as (1,2). */
const OUTER_COMMA = /,(?!(?<=\(\s?[\d.eEdD+-]{1,40}\s?,)\s?[\d.eEdD+-]{1,40}\s?\))/;

export function splitFields(record: string, delimiter: string): Fields {
  let split: Fields;
  if (record.includes('"')) split = splitQuoted(delimiter === ' ' ? squeeze(record) : record, delimiter);
  else if (delimiter === ' ')
    split = {
      fields: closeUpComplex(record)
        .trim()
        .split(/\s+/, MAX_CELLS + 1),
    };
  else
    split = {
      fields: record.split(delimiter === ',' && record.includes('(') ? OUTER_COMMA : delimiter, MAX_CELLS + 1),
    };
  if (split.fields.length <= MAX_CELLS) return split;
  throw new EigenError('TOO_LARGE', `a row of a table may have ${MAX_CELLS} cells; save the matrix as .npy`);
}

/** Trims the cells in place, and drops the empty ones at the end. */
export function tidy(cells: string[]): string[] {
  for (let j = 0; j < cells.length; j++) cells[j] = cells[j].trim();
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

export const splitCells = (record: string, delimiter: string): string[] => tidy(splitFields(record, delimiter).fields);

export function checkQuotes({ faulty }: Fields, line: number): void {
  if (faulty)
    throw badFile('a quoted cell is not closed, or has text after its closing quote', { line, column: faulty });
}
