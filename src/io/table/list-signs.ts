// A list of entries or edges looks like a narrow table. These are the signs on which a reader must ask, and not guess.
import { badFile } from '../errors.js';
import { parseReal } from '../numbers.js';
import type { ReadOptions } from '../types.js';
import { type Row, isText } from './cells.js';
import { countsEntries } from './first-line.js';
import { type ListKind, namedColumns } from './list-header.js';
import { countsUp, isSymmetric } from './numeric-labels.js';
import { columnOf } from './rows.js';
import { type Survey, widthsFrom } from './survey.js';

/** The pairs of indices are judged on this many rows. */
const SAMPLE_ROWS = 1000;
/** An assembly lists some positions again, but a table of ratings or counts repeats most of its pairs. */
const LEAST_DISTINCT = 0.5;
/** From this many rows on, chance does not make two columns share their values. */
const MANY_ROWS = 8;
/** The top of a scale of ratings. */
const MOST_SCORE = 10;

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
  /** The least and the largest of the cells after the indices. */
  range: [number, number];
}

/** Undefined unless each row starts with `count` whole numbers. Four are the node and freedom of a row and a column. */
function readIndices(body: Iterable<Row>, first: number, count: number): Indices | undefined {
  const indices: Indices = { pairs: [], largest: 0, hasFractions: false, range: [Infinity, -Infinity] };
  for (const { cells } of body) {
    const numbers = cells.slice(first, first + count).map(parseReal);
    if (numbers.length < count || !numbers.every((x) => Number.isInteger(x) && x >= 0)) return undefined;
    // A node has at most six freedoms in structures, and a few more in coupled problems.
    const [i, j] = count === 2 ? numbers : [16 * numbers[0] + numbers[1], 16 * numbers[2] + numbers[3]];
    if (count === 4 && [numbers[1], numbers[3]].some((x) => x < 1 || x > 15)) return undefined;
    if (indices.pairs.length < SAMPLE_ROWS) indices.pairs.push([i, j]);
    indices.largest = Math.max(indices.largest, i, j);
    for (let k = first + count; k < cells.length; k++) {
      const value = parseReal(cells[k]);
      indices.hasFractions ||= !Number.isInteger(value);
      if (value < indices.range[0]) indices.range[0] = value;
      if (value > indices.range[1]) indices.range[1] = value;
    }
  }
  return indices;
}

const isSorted = (pairs: number[][]): boolean =>
  [0, 1].some((axis) => pairs.every((pair, k) => k === 0 || pair[axis] >= pairs[k - 1][axis]));

/** Ratings and counts: whole numbers on one short scale in every column, in no order, whose pairs recur by chance. */
function areScores({ pairs, largest, hasFractions, range: [low, high] }: Indices, width: number): boolean {
  const top = width === 5 ? largest >> 4 : largest;
  if (hasFractions || top > MOST_SCORE || isSorted(pairs)) return false;
  if (width > 2 && (low < 0 || low === high || Math.abs(high - top) > 1)) return false;
  const listed = new Set(pairs.map(String));
  // An assembly lists each position with its mirror.
  if (pairs.every(([i, j]) => listed.has(`${j},${i}`))) return false;
  return width > 3 || (listed.size < pairs.length && pairs.some(([i, j]) => i === j));
}

/** Whether a square table may list distinct positions that leave no index out. It is a matrix far more often. */
function maySquareBeList({ pairs }: Indices, rows: Row[]): boolean {
  const nodes = new Set(pairs.flat());
  const least = Math.min(...nodes);
  if (least > 1 || Math.max(...nodes) - least >= nodes.size || nodes.size < 2 || nodes.size > pairs.length + 1)
    return false;
  if (new Set(pairs.map(String)).size < pairs.length || isSymmetric(rows.map(({ cells }) => cells))) return false;
  return isSorted(pairs) || pairs.every(([i, j]) => i !== j);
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
  if (!isList || areScores(indices, width) || isWritten(row, delimiter)) {
    const isNoted =
      count > width
        ? isList || (width === 3 && indices.hasFractions)
        : count === width && width < 5 && !isWritten(row, delimiter) && maySquareBeList(indices, kept);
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
