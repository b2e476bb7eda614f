// Tables that list the entries of a sparse matrix, or the edges of a graph.
import { Coordinates } from '../coordinates.js';
import { badFile, quote } from '../errors.js';
import { detach } from '../lines.js';
import { withNotes } from '../notes.js';
import { parseReal } from '../numbers.js';
import type { FileMatrix, ReadOptions } from '../types.js';
import { CellValues, type Row, type Table, findDecimal, isNumber } from './cells.js';
import { countsEntries, lacksBanner } from './first-line.js';
import { joinDirections } from './graph.js';
import { readLabel } from './labels.js';
import { type Columns, findColumns } from './list-header.js';
import { rowsFrom, surveyTable, withoutRows } from './survey.js';

/** NetworkX writes the data of an edge as a dictionary. */
function withPlainWeight({ line, cells }: Row): Row {
  const weight = /'weight':\s*(?:np\.\w+\()?([^,)}]*)/.exec(cells.slice(2).join(' '))?.[1];
  return { line, cells: [cells[0], cells[1], weight?.trim() ?? '1'] };
}

/** Each entry as a row of its two indices or nodes, its value and perhaps an imaginary part. */
function* entriesOf(table: Table, { kind, skipped, from, to, values, width, isNamed }: Columns): Generator<Row> {
  let length: number | undefined;
  for (const written of rowsFrom(table, skipped)) {
    const { line, cells } = kind === 'edges' && written.cells[2]?.startsWith('{') ? withPlainWeight(written) : written;
    const what =
      kind === 'edges' ? 'an edge has two nodes and perhaps a weight' : 'a triplet has a row, a column and a value';
    if (cells.length > width) throw badFile(`this cell is one too many: ${what}`, { line, column: width + 1 });
    const entry = [cells[from] ?? '', cells[to] ?? ''];
    for (const j of values) if (isNamed || j < cells.length) entry.push(cells[j] ?? '');
    length ??= Math.max(entry.length, kind === 'edges' ? 2 : 3);
    if (entry.length !== length || entry.includes('')) {
      const cause = entry.length > length ? 'this cell is one too many' : 'a cell is missing';
      throw badFile(`${cause}: ${what}, alike on every line`, { line, column: Math.min(cells.length, length) + 1 });
    }
    yield { line, cells: entry };
  }
}

/** Numbers names as they come. */
class Names {
  readonly positions = new Map<string, number>();

  /** A Map holds 2²⁴ names, and raises a RangeError for more. */
  positionOf(name: string): number {
    const known = this.positions.get(name);
    if (known === undefined) this.positions.set(detach(name), this.positions.size);
    return known ?? this.positions.size - 1;
  }
}

const isIndex = (x: number): boolean => Number.isSafeInteger(x) && x >= 0;

interface Placed {
  rows: number;
  cols: number;
  place(cell: string, axis: number): number;
  rowLabels?: string[];
  colLabels?: string[];
  notes: string[];
}

/** Indices count from 1, unless one is 0. */
function placeByIndex(entries: Iterable<Row>): Placed {
  const most = [0, 0];
  let base = 1;
  for (const { line, cells } of entries) {
    for (let axis = 0; axis < 2; axis++) {
      const index = parseReal(cells[axis]);
      if (!isIndex(index)) {
        const cause = `an index must be a whole number, but is ${quote(cells[axis])}`;
        throw badFile(`${cause}; if this is a dense table, set layout: 'table' (--layout table)`, {
          line,
          column: axis + 1,
        });
      }
      most[axis] = Math.max(most[axis], index);
      base = Math.min(base, index);
    }
  }
  const [rows, cols] = most.map((index) => index + 1 - base);
  const note = `the indices were taken to count from ${base}, and the largest to give the size, ${rows}×${cols}`;
  return { rows, cols, place: (cell) => parseReal(cell) - base, notes: [note] };
}

/** Nodes that are whole numbers ascend, and other names keep the order in which they first come. */
function placeByName(entries: Iterable<Row>, isGraph: boolean): Placed {
  const nameOf = (cell: string): string =>
    /^\d+\.0*(e\+?\d+)?$|^\d\.\d+e\+\d+$/i.test(cell) ? String(Number(cell)) : cell;
  const sides = isGraph ? [new Names()] : [new Names(), new Names()];
  for (const { cells } of entries)
    for (let axis = 0; axis < 2; axis++) sides[axis % sides.length].positionOf(nameOf(cells[axis]));
  let lists = sides.map(({ positions }) => [...positions.keys()]);
  // Rows and columns that share a name are the same things, and must be in step.
  if (!isGraph && lists[1].some((name) => sides[0].positions.has(name))) lists = [[...new Set(lists.flat())]];
  lists.forEach((list, axis) => {
    if (list.every((name) => /^-?\d+$/.test(name))) list.sort((a, b) => Number(a) - Number(b));
    list.forEach((name, k) => sides[axis].positions.set(name, k));
  });
  const [rowLabels, colLabels = [...rowLabels]] = lists.map((list) => list.map(readLabel));
  const place = (cell: string, axis: number): number => sides[axis % lists.length].positionOf(nameOf(cell));
  return { rows: rowLabels.length, cols: colLabels.length, place, rowLabels, colLabels, notes: [] };
}

/** Of triplets that lie on one side of the diagonal. */
function triangleNotes({ row, col, count }: Coordinates, { rows, cols }: Placed): string[] {
  let [above, below] = [false, false];
  for (let k = 0; k < count; k++) [above, below] = [above || row[k] < col[k], below || row[k] > col[k]];
  if (above === below || rows !== cols) return [];
  const advice = "if it is half of a symmetric matrix, set layout: 'edges' (--layout edges)";
  return [`only the ${above ? 'upper' : 'lower'} triangle is listed, and it was not mirrored; ${advice}`];
}

/** Many a file of edges starts with the numbers of its nodes and edges. */
function checkNotCounts({ line, cells }: Row, count: number, nodes: number): void {
  if (cells.length !== 2 || count < 4 || Number(cells[1]) !== count - 1 || !(Number(cells[0]) >= nodes - 1)) return;
  const cause = 'this line may be an edge, or the numbers of nodes and edges; set header to true or false';
  throw badFile(`${cause} (--header, --no-header)`, { line, column: 1 });
}

export function readList(table: Table, { layout, directed, header, decimal }: ReadOptions): FileMatrix {
  const columns = findColumns(table, layout === 'edges' ? 'edges' : 'triplets', header);
  const survey = surveyTable(table);
  const count = survey.count - columns.skipped;
  if (count < 1) throw badFile('the list has no entries');
  const body = withoutRows(survey, columns.skipped);
  if (header === undefined && columns.skipped === 0 && countsEntries(body)) throw lacksBanner(body.kept[0], 'an entry');
  const entries = { [Symbol.iterator]: () => entriesOf(table, columns) };
  const [first] = entries;
  if (first.cells.length > 4) throw badFile('the header names more than one column of values', { line: first.line });

  const isGraph = columns.kind === 'edges';
  const placed =
    isGraph || !isNumber(first.cells[0]) || !isNumber(first.cells[1])
      ? placeByName(entries, isGraph)
      : placeByIndex(entries);
  if (isGraph && header === undefined && columns.skipped === 0) checkNotCounts(first, count, placed.rows);
  const { rows, cols, place, rowLabels, colLabels } = placed;
  const value = new CellValues(
    2,
    decimal ?? findDecimal(first.cells.length > 2 ? entries : [], 2, table.delimiter === ';' ? ',' : '.'),
  );
  const list = new Coordinates(isGraph && !directed ? 2 * count : count);
  for (const row of entries) {
    const { cells } = row;
    value.re[0] = 1;
    value.im?.fill(0);
    for (let j = 2; j < cells.length; j++) value.read(j - 2, row, j);
    list.add(place(cells[0], 0), place(cells[1], 1), value.re[0], cells.length > 3 ? value.re[1] : value.im?.[0]);
  }
  const notes = [...placed.notes, ...(isGraph ? [] : triangleNotes(list, placed))];
  if (first.cells.length > 3) notes.push('the last two columns were taken as real and imaginary parts');
  if (isGraph && header === undefined && columns.skipped === 0 && !isNumber(first.cells[0]) && first.cells.length === 2)
    notes.push('the first line was taken as an edge; if it is a header, set header: true (--header)');
  let matrix = list.toMatrix(rows, cols);
  if (matrix.col.length < count) notes.push('some entries are listed more than once, and were added up');
  if (isGraph && !directed) matrix = joinDirections(matrix, list, rowLabels ?? [], notes);
  return withNotes({ ...matrix, ...(rowLabels && { rowLabels, colLabels }) }, notes);
}
