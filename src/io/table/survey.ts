// One pass through a table, which keeps its measures and its top left corner. Labels are judged on that corner.
import { badFile } from '../errors.js';
import { detach } from '../lines.js';
import { type Row, type Table, isNumber } from './cells.js';
import { type PlainRows, findPlainRows } from './plain-rows.js';

/** Kept are so many rows that end in a number, so many rows in all, and so many cells from a row's first. */
const KEPT_ROWS = 48;
const MOST_KEPT_ROWS = 2000;
const KEPT_CELLS = 48;
/** A wider table is judged as one of this width, whose height differs from it as much, up to `MOST_EXCESS`. */
const MODEL_WIDTH = 32;
const MOST_EXCESS = 8;

export interface Survey {
  table: Table;
  count: number;
  /** The first rows, perhaps cut short, and how many cells each had. */
  kept: Row[];
  lengths: number[];
  /** The least and the most cells in one of the other rows. */
  least: number;
  most: number;
  /** The other rows, if they can be walked cell by cell. */
  plain?: PlainRows;
}

export function surveyTable(table: Table): Survey {
  const survey: Survey = { table, count: 0, kept: [], lengths: [], least: Infinity, most: 0 };
  let numeric = 0;
  for (const { line, cells } of table.rows()) {
    if (numeric < KEPT_ROWS && survey.count < MOST_KEPT_ROWS) {
      survey.kept.push({ line, cells: cells.slice(0, cells.findIndex(Boolean) + KEPT_CELLS).map(detach) });
      survey.lengths.push(cells.length);
      if (isNumber(cells[cells.length - 1]) || isNumber(cells[cells.length >> 1])) numeric++;
    } else {
      const { text, delimiter } = table;
      const isNext = text && survey.count === survey.kept.length;
      const plain = isNext && findPlainRows({ text, delimiter, line }, cells.length);
      if (plain)
        return { ...survey, plain, count: survey.count + plain.count, least: cells.length, most: cells.length };
      survey.least = Math.min(survey.least, cells.length);
      survey.most = Math.max(survey.most, cells.length);
    }
    survey.count++;
  }
  if (survey.count === 0) throw badFile('the file holds no numbers');
  return survey;
}

/** The least and the most cells in a row, from row k on. */
export function widthsFrom({ lengths, least, most }: Survey, k: number): [least: number, most: number] {
  return [Math.min(least, ...lengths.slice(k)), Math.max(most, ...lengths.slice(k))];
}

/** The rows from row k on, read anew each time. */
export function rowsFrom(table: Pick<Table, 'rows'>, k: number): Iterable<Row> {
  return {
    *[Symbol.iterator]() {
      let passed = 0;
      for (const row of table.rows()) if (passed++ >= k) yield row;
    },
  };
}

/** The rows before a line. */
export function* rowsBefore(rows: Iterable<Row>, line: number): Generator<Row> {
  for (const row of rows) {
    if (row.line >= line) return;
    yield row;
  }
}

export function rowAt(table: Pick<Table, 'rows'>, k: number): Row {
  const [row] = rowsFrom(table, k);
  return row;
}

/** The survey of the same table without its first k rows. */
export function withoutRows(survey: Survey, k: number): Survey {
  const { table, count, kept, lengths } = survey;
  const rest = { ...table, rows: () => rowsFrom(table, k) };
  return { ...survey, table: rest, count: count - k, kept: kept.slice(k), lengths: lengths.slice(k) };
}

/** A small table as it is. A large one is cut down so that it stays square, or as near to square as it was. */
export function modelOf(survey: Survey): Row[] {
  const { count, kept, lengths } = survey;
  const top = Math.max(
    kept.findIndex(({ cells }) => cells.some(isNumber)),
    0,
  );
  const margin = Math.min(...kept.slice(top).map(({ cells }) => cells.findIndex(Boolean)));
  const width = widthsFrom(survey, top)[1] - margin;
  if (width <= MODEL_WIDTH) return kept;
  const excess = Math.max(-MOST_EXCESS, Math.min(count - top - width, MOST_EXCESS));
  const rows = kept.slice(0, top + MODEL_WIDTH + excess).map(({ line, cells }, i) => {
    const shortfall = margin + width - lengths[i];
    return { line, cells: cells.slice(0, margin + MODEL_WIDTH - (shortfall <= MOST_EXCESS ? shortfall : 0)) };
  });
  return rows.filter(({ cells }, i) => i <= top || cells.some(Boolean));
}
