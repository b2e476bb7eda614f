// Which cells of a list hold the two indices or nodes, and which the value.
import { badFile } from '../errors.js';
import { type Row, type Table, isNumber, isText } from './cells.js';
import { readLabel } from './labels.js';

export type ListKind = 'triplets' | 'edges';

export interface Columns {
  kind: ListKind;
  /** How many rows at the top are no entries. */
  skipped: number;
  from: number;
  to: number;
  /** The value, and perhaps its imaginary part. */
  values: number[];
  /** How many cells a row may have. */
  width: number;
  /** A header names them, so every row has them. */
  isNamed?: boolean;
  /** The header does not say which column is the value: one beside two nodes may as well be a time. */
  isDoubtful?: boolean;
}

/** Names in lower case, without blanks or punctuation. */
const PAIRS: [ListKind, from: RegExp, to: RegExp][] = [
  [
    'triplets',
    /^i?rows?(i|id|idx|ind|index|indices|no|num|number)?$/,
    /^[ij]?col(umn)?s?(j|id|idx|ind|index|indices|no|num|number)?$/,
  ],
  ['edges', /^(source|src|from|origin)(node|vertex)?(id)?$/, /^(target|dst|dest|destination|to)(node|vertex)?(id)?$/],
  ['edges', /^(node|vertex)[1a]$/, /^(node|vertex)[2b]$/],
];
/** These name the columns of many a dense table too, so they count only before a value. */
const SHORT_PAIRS = ['i j', 'r c', 'var1 var2'];
const SHORT_EDGES = /^(u v|id1 id2|n1 n2) weights?$/;
const VALUE = /^(values?|vals?|data|entry|entries|weights?|w|x|v|s|aij|freq|count|re|real)$/;
/** What Gephi and pandas add to a list. */
const BYSTANDER = /^(|unnamed\d+|id|index|type|label|key)$/;
/** A header is looked for in this many rows. */
const TOP_ROWS = 4;

const simplify = (cell: string): string =>
  readLabel(cell)
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');

function matchNames(cells: string[]): Omit<Columns, 'skipped'> | undefined {
  const names = cells.slice(0, 16).map(simplify);
  const named = names.filter((name) => !BYSTANDER.test(name));
  const locate = (kind: ListKind, from: number, to: number): Omit<Columns, 'skipped'> => {
    const others = [...names.keys()].filter((j) => j !== from && j !== to && !BYSTANDER.test(names[j]));
    const value = others.filter((j) => VALUE.test(names[j]));
    const isComplex = others.length === 2 && /^(im|imag|imaginary)$/.test(names[others[1]]);
    return {
      kind,
      from,
      to,
      values: value.length === 1 && !isComplex ? value : others,
      width: cells.length,
      isNamed: true,
      isDoubtful: others.length > (kind === 'edges' ? 0 : 1) && value.length !== 1 && !isComplex,
    };
  };
  for (const [kind, ...patterns] of PAIRS) {
    const [from, to] = patterns.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (from >= 0 && to >= 0) return locate(kind, from, to);
  }
  if (SHORT_EDGES.test(named.join(' '))) return locate('edges', names.indexOf(named[0]), names.indexOf(named[1]));
  if (named.length !== 3 || !SHORT_PAIRS.includes(`${named[0]} ${named[1]}`) || !VALUE.test(named[2])) return undefined;
  return locate('triplets', names.indexOf(named[0]), names.indexOf(named[1]));
}

function topRows(table: Table): Row[] {
  const rows: Row[] = [];
  for (const row of table.rows()) if (rows.push(row) > TOP_ROWS) break;
  return rows;
}

/** The columns that a header names, or a comment above the first row as SNAP and NumPy write it. */
export function namedColumns(table: Table): Columns | undefined {
  const rows = topRows(table);
  for (let k = 0; k + 1 < rows.length; k++) {
    const columns = matchNames(rows[k].cells);
    if (!columns) continue;
    // R and printed data frames leave out the name of the row numbers.
    const shift =
      rows[k + 1].cells.length === columns.width + 1 && rows[k + 1].cells[0].match(/^(\[?[01],?\]?|"1)$/) ? 1 : 0;
    const { from, to, values, width } = columns;
    return {
      ...columns,
      skipped: k + 1,
      from: from + shift,
      to: to + shift,
      values: values.map((j) => j + shift),
      width: width + shift,
    };
  }
  const columns = matchNames((table.remark ?? '').split(/[\s,;#%]+/).filter(Boolean));
  return columns && columns.width === rows[0]?.cells.length ? { ...columns, skipped: 0 } : undefined;
}

/** The columns of a list that is known to be one. */
export function findColumns(table: Table, kind: ListKind, header: boolean | undefined): Columns {
  const rows = topRows(table);
  const named = header === false ? undefined : namedColumns(table);
  if (named) return { ...named, kind };
  if (rows.length === 0) throw badFile('the file holds no numbers');
  const last = rows[rows.length - 1].cells;
  const isHeading = ({ cells }: Row): boolean =>
    [0, 1, 2].some((j) => isText(cells[j] ?? 'absent') && isNumber(last[j] ?? '') && !cells.some(isNumber));
  const skipped =
    header === false
      ? 0
      : Math.max(
          rows.findIndex((row) => !isHeading(row)),
          header ? 1 : 0,
        );
  const values = kind === 'triplets' ? [2, 3] : [2];
  return { kind, skipped, from: 0, to: 1, values, width: 2 + values.length };
}
