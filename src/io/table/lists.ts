// Tables that list the entries of a sparse matrix, or the edges of a graph.
import { Coordinates } from '../coordinates.js';
import { badFile } from '../errors.js';
import { withNotes } from '../notes.js';
import type { FileMatrix, ReadOptions } from '../types.js';
import { CellValues, type Row, type Table, findDecimal, isNumber } from './cells.js';
import { countsEntries, lacksBanner } from './first-line.js';
import { joinDirections } from './graph.js';
import { type Columns, findColumns } from './list-header.js';
import { type Placed, placeByIndex, placeByName } from './placing.js';
import { rowsBefore, rowsFrom, surveyTable, withoutRows } from './survey.js';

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
  const { place, settle } =
    isGraph || !isNumber(first.cells[0]) || !isNumber(first.cells[1]) ? placeByName(isGraph) : placeByIndex();
  const marked =
    survey.plain?.hasMarks === false && !columns.values.includes(0) ? rowsBefore(entries, survey.plain.line) : entries;
  const value = new CellValues(
    2,
    decimal ?? findDecimal(first.cells.length > 2 ? marked : [], 2, table.delimiter === ';' ? ',' : '.'),
  );
  const list = new Coordinates(isGraph && !directed ? 2 * count : count);
  for (const row of entries) {
    const { cells } = row;
    const i = place(cells[0], 0, row.line);
    const j = place(cells[1], 1, row.line);
    value.re[0] = 1;
    value.im?.fill(0);
    for (let k = 2; k < cells.length; k++) value.read(k - 2, row, k);
    list.add(i, j, value.re[0], cells.length > 3 ? value.re[1] : value.im?.[0]);
  }
  const placed = settle(list);
  const { rows, cols, rowLabels, colLabels } = placed;
  if (isGraph && header === undefined && columns.skipped === 0) checkNotCounts(first, count, rows);
  const notes = [...placed.notes, ...(isGraph ? [] : triangleNotes(list, placed))];
  if (first.cells.length > 3) notes.push('the last two columns were taken as real and imaginary parts');
  if (isGraph && header === undefined && columns.skipped === 0 && !isNumber(first.cells[0]) && first.cells.length === 2)
    notes.push('the first line was taken as an edge; if it is a header, set header: true (--header)');
  let matrix = list.toMatrix(rows, cols);
  if (matrix.col.length < count) notes.push('some entries are listed more than once, and were added up');
  if (isGraph && !directed) matrix = joinDirections(matrix, list, rowLabels ?? [], notes);
  return withNotes({ ...matrix, ...(rowLabels && { rowLabels, colLabels }) }, notes);
}
