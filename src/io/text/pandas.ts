// A data frame as pandas' to_json writes it, in any of its orientations.
import { dense } from '../../index.js';
import { badFile, checkRoom, quote } from '../errors.js';
import { withNotes } from '../notes.js';
import { compareLabels } from '../table/labels.js';
import type { FileMatrix } from '../types.js';

type Members = Record<string, unknown>;

interface Frame {
  columns: string[];
  index: string[] | undefined;
  rows: number;
  cell(i: number, j: number): unknown;
}

const isContainer = (value: unknown): value is Members => typeof value === 'object' && value !== null;

/** JavaScript would sort the keys that are whole numbers, and so the rows. Behind this mark they stay in order. */
const KEY_MARK = '\0';
const keysOf = (members: Members): string[] => Object.keys(members).map((key) => key.replace(KEY_MARK, ''));
const memberOf = (members: Members, key: string): unknown => members[KEY_MARK + key] ?? members[key];

/** The containers, which must all have as many members. */
function checkLines(lines: unknown[], length = Object.keys(lines[0] ?? {}).length): Members[] {
  const odd = lines.findIndex((line) => !isContainer(line) || Object.keys(line).length !== length);
  if (odd >= 0) throw badFile(`row or column ${odd + 1} of the data frame does not have ${length} cells`);
  return lines as Members[];
}

function fromRecords(list: unknown[], indexKeys: string[] = []): Frame {
  const records = checkLines(list);
  const columns = keysOf(records[0] ?? {}).filter((key) => !indexKeys.includes(key));
  const label = (record: Members): string => indexKeys.map((key) => spell(memberOf(record, key))).join(' ');
  const index = indexKeys.length > 0 ? records.map(label) : undefined;
  return { columns, index, rows: records.length, cell: (i, j) => memberOf(records[i], columns[j]) };
}

function fromColumns(parsed: Members): Frame {
  const lines = checkLines(Object.values(parsed));
  const keys = keysOf(lines[0]);
  const index = Array.isArray(lines[0]) ? undefined : keys;
  return { columns: keysOf(parsed), index, rows: keys.length, cell: (i, j) => memberOf(lines[j], keys[i]) };
}

const spell = (label: unknown): string => (typeof label === 'string' ? label : String(JSON.stringify(label)));

function fromSplit(columns: unknown[], index: unknown, data: unknown[]): Frame {
  const rows = checkLines(data, columns.length);
  if (Array.isArray(index) && index.length !== rows.length)
    throw badFile(`the data frame has ${rows.length} rows, but ${index.length} labels for them`);
  const labels = Array.isArray(index) ? index.map(spell) : undefined;
  return { columns: columns.map(spell), index: labels, rows: rows.length, cell: (i, j) => rows[i][j] };
}

/** A first column of words holds the labels, as after reset_index. */
function withIndex(frame: Frame): Frame {
  const { columns, rows, cell } = frame;
  const side = Array.from({ length: rows }, (_, i) => cell(i, 0));
  if (columns.length < 2 || !side.every((label) => typeof label === 'string' && Number.isNaN(Number(label))))
    return frame;
  return { columns: columns.slice(1), index: side as string[], rows, cell: (i, j) => cell(i, j + 1) };
}

function toMatrix({ columns, index, rows, cell }: Frame): FileMatrix {
  const cols = columns.length;
  checkRoom(rows * cols, `a dense ${rows}×${cols} matrix`);
  const data = new Float64Array(rows * cols);
  for (let k = 0; k < data.length; k++) {
    const [i, j] = [Math.floor(k / cols), k % cols];
    const value = cell(i, j);
    if (Number.isFinite(value) || typeof value === 'boolean') data[k] = Number(value);
    else
      throw badFile(`row ${i + 1}, column ${quote(columns[j])}: ${quote(spell(value ?? null))} is not a JSON number`);
  }
  const labels = { ...(index && { rowLabels: index }), colLabels: columns };
  return withNotes({ ...dense(data, { rows, cols }), ...labels }, compareLabels(labels));
}

export function isFrame(parsed: object): boolean {
  const members = Object.values(parsed);
  return members.length > 0 && members.every(isContainer);
}

export function readFrame(text: string): FileMatrix {
  const parsed = JSON.parse(text.replace(/([{,]\s{0,80}")(?=\d+"\s*:)/g, '$1\\u0000')) as Members | unknown[];
  if (Array.isArray(parsed)) return toMatrix(withIndex(fromRecords(parsed)));
  const { columns, index, data, schema } = parsed;
  if (Array.isArray(data) && Array.isArray(columns)) return toMatrix(withIndex(fromSplit(columns, index, data)));
  if (Array.isArray(data) && isContainer(schema))
    return toMatrix(withIndex(fromRecords(data, [schema.primaryKey ?? []].flat().map(spell))));
  const frame = withIndex(fromColumns(parsed));
  const { rows, cell } = frame;
  let isSymmetric = rows === frame.columns.length;
  for (let i = 0; isSymmetric && i < rows; i++) for (let j = 0; j < i; j++) isSymmetric &&= cell(i, j) === cell(j, i);
  const note = "the outer keys were taken as columns, as pandas writes by default; orient='index' gives the transpose";
  return withNotes(toMatrix(frame), isSymmetric ? [] : [note]);
}
