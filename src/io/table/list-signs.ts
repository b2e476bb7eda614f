// A list of entries or edges looks like a narrow table. These are the signs on which a reader must ask, and not guess.
import { badFile } from '../errors.js';
import { parseReal } from '../numbers.js';
import type { ReadOptions } from '../types.js';
import { type Row, isText } from './cells.js';
import { countsEntries } from './first-line.js';
import { type ListKind, namedColumns } from './list-header.js';
import { countsUp } from './numeric-labels.js';
import { columnOf } from './rows.js';
import { type Survey, widthsFrom } from './survey.js';

/** The pairs of indices are judged on this many rows. */
const SAMPLE_ROWS = 1000;
/** An assembly lists some positions again, but a table of ratings or counts repeats most of its pairs. */
const LEAST_DISTINCT = 0.5;
/** From this many rows on, chance does not make two columns share their values. */
const MANY_ROWS = 8;

export const LAYOUT_OPTION =
  "layout to 'triplets', 'edges' or 'table' (--layout triplets, --layout edges, --layout table)";

/** `writeMatrix` spells whole numbers with ".0" between commas, and what it wrote is a table. */
const isWritten = ({ cells }: Row, delimiter: string): boolean =>
  delimiter === ',' && cells.slice(-3).every((cell) => /\d[.e]/.test(cell) && !/\.\d+0$|e\+?0|E/.test(cell));

/** The kind of list that the table's header names, if it names one. */
export function announcedList({ table, kept }: Survey): ListKind | undefined {
  const columns = namedColumns(table);
  if (!columns) return undefined;
  const [header, entry] = [kept[columns.skipped - 1]?.cells ?? [], kept[columns.skipped]];
  // Variables called "source" and "target" name the rows of their correlation table too.
  const isSquare =
    columns.from > 0 && kept.some(({ cells }, k) => k >= columns.skipped && cells[0] === header[columns.from]);
  if (isSquare || (table.isQuoted && isWritten(entry, table.delimiter))) return undefined;
  if (columns.isDoubtful) {
    const cause = `the header names indices or nodes, but no one value or weight; set ${LAYOUT_OPTION}`;
    throw badFile(cause, { line: kept[0].line });
  }
  return columns.kind;
}

interface Indices {
  /** Of the first rows. */
  pairs: [number, number][];
  largest: number;
  hasFractions: boolean;
}

/** Undefined unless each row starts with `count` whole numbers. Four are the node and freedom of a row and a column. */
function readIndices(body: Iterable<Row>, first: number, count: number): Indices | undefined {
  const indices: Indices = { pairs: [], largest: 0, hasFractions: false };
  for (const { cells } of body) {
    const numbers = cells.slice(first, first + count).map(parseReal);
    if (numbers.length < count || !numbers.every((x) => Number.isInteger(x) && x >= 0)) return undefined;
    // A node has at most six freedoms in structures, and a few more in coupled problems.
    const [i, j] = count === 2 ? numbers : [16 * numbers[0] + numbers[1], 16 * numbers[2] + numbers[3]];
    if (count === 4 && [numbers[1], numbers[3]].some((x) => x < 1 || x > 15)) return undefined;
    if (indices.pairs.length < SAMPLE_ROWS) indices.pairs.push([i, j]);
    indices.largest = Math.max(indices.largest, i, j);
    indices.hasFractions ||= cells.slice(first + count).some((cell) => !Number.isInteger(parseReal(cell)));
  }
  return indices;
}

function areLikeIndices({ pairs, largest, hasFractions }: Indices, count: number, width: number): boolean {
  const [rows, cols] = [0, 1].map((axis) => new Set(pairs.map((pair) => pair[axis])));
  const nodes = new Set([...rows, ...cols]);
  const distinct = new Set(pairs.map(String)).size;
  const hasLoops = pairs.some(([i, j]) => i === j);
  if (distinct < (count < MANY_ROWS && !hasFractions ? count + 2 - width : LEAST_DISTINCT * pairs.length)) return false;
  // A constant column beside a count is the design of a regression, unless it is the centre of a star.
  if (hasLoops && (Math.min(rows.size, cols.size) === 1 || (width === 2 && count < MANY_ROWS))) return false;
  const least = Math.min(...nodes);
  const fillsRange = least <= 1 && nodes.size >= 0.75 * (Math.max(...nodes) - least + 1);
  const isShared = rows.size + cols.size - nodes.size >= Math.min(rows.size, cols.size) / 4;
  // A connected graph has at most one node more than it has edges.
  const isConnected = nodes.size <= pairs.length + 1;
  if (count <= width) return count === 3 && width === 3 && hasFractions && fillsRange && least === 1;
  if (width > 3) return isConnected && isShared && hasLoops && (hasFractions || count >= MANY_ROWS);
  if (count > pairs.length && largest <= 2 * count) return true;
  return (
    (isConnected && (fillsRange || (isShared && (count >= MANY_ROWS || nodes.size <= count)))) ||
    (hasFractions && (fillsRange || (isShared && hasLoops)))
  );
}

/** Refuses a table that is much like a list, and gives a note for one that is a little like it. */
export function doubtLayout(numbers: Survey, { header, rowLabels }: ReadOptions): string[] {
  const { table, count, kept } = numbers;
  const { delimiter } = table;
  const [least, most] = widthsFrom(numbers, 0);
  // pandas puts its index before the columns.
  const first = rowLabels || (most === 4 && count > 4 && countsUp(columnOf(kept, 0), 0)) ? 1 : 0;
  const width = most - first;
  // This is how one says that a table which looks like Matrix Market is none.
  if (header === false && countsEntries(numbers)) return [];
  if (least < most || width < 2 || width > 5 || count < 3 || (first && count <= width)) return [];
  const indices = readIndices(table.rows(), first, width === 5 ? 4 : 2);
  if (!indices) return [];
  const [row] = kept;
  const isList = areLikeIndices(indices, count, width);
  if (!isList || isWritten(row, delimiter)) {
    const isNoted = count > width && (isList || (width === 3 && indices.hasFractions));
    return isNoted ? [`the table was read as a dense matrix; if it lists entries or edges, set ${LAYOUT_OPTION}`] : [];
  }
  const cause =
    width === 5
      ? "the lines may list the entries of a sparse matrix by node and freedom; save it as Matrix Market, or if it is dense, set layout: 'table' (--layout table)"
      : `the lines may be triplets of row, column and value, edges of a graph, or rows of a matrix; set ${LAYOUT_OPTION}`;
  throw badFile(cause, { line: row.line, column: first + 1 });
}

/** Whether the rows may be edges between named nodes, which no table can be. */
export function mayNameNodes(rows: Row[]): boolean {
  return rows
    .slice(-3)
    .every(({ cells }) => (cells.length <= 3 && isText(cells[1] ?? '')) || cells[2]?.startsWith('{'));
}
