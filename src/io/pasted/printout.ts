// A dense matrix as MATLAB, Octave, Julia, R, pandas and SymPy print it: under a line about its type or a common
// factor, and cut into blocks of columns that fit the screen.
import { EigenError } from '../../index.js';
import { ELLIPSIS, badFile, truncated } from '../errors.js';
import type { TextFormat } from '../format.js';
import type { Text } from '../lines.js';
import { partsOf } from '../numbers.js';
import { honourHeader } from '../reshape.js';
import { shapeOf } from '../stored.js';
import { type Row, isNumber } from '../table/cells.js';
import { splitCells } from '../table/records.js';
import { readTable } from '../table/table.js';
import type { FileMatrix, ReadOptions } from '../types.js';
import { applyScale, parseScale } from './entries.js';

const SCALE_LINE = /^[ \t]*(?:(\d[\d.]*(?:e[+-]?\d+)?)[ \t]+[*×]|Common scale factor is (\S+))[ \t]*$/im;
/** MATLAB's live scripts show 10³ ×, which a copy flattens to 103 ×. */
const POWER_LINE = /^[ \t]*10(?:\^?([-−]?[1-9]\d?)|([⁻⁰¹²³⁴-⁹]+))[ \t]*×[ \t]*$/m;
/** The first line of a live script's output. */
const LIVE_SHAPE_LINE = /^ *\w+ = (\d+)×(\d+)(?: complex| single| logical(?: array)?| u?int\d+ matrix)? *$/m;
const COLUMNS_LINE = /^[ \t]*Columns? +(\d+)(?: +(?:through|and|to) +(\d+))?:? *$/im;
/** Julia's "3×3 Matrix{Float64}:", MATLAB's "3×3 single matrix", R's '3 x 3 Matrix of class', pandas' last line. */
const SHAPE_LINE =
  /^ *(\d+) ?[×x] ?(\d+) (?:[\w.]+[{(].*:|(?:complex )?(?:single|double|logical|u?int\d+) (?:matrix|array)|.*Matrix of class "\w+")$|^\[(\d+) rows x (\d+) columns\]$/m;
const TYPE_LINE = /^(Diagonal|Permutation) Matrix$/m;
/** The pieces of which SymPy builds tall brackets. */
const BRACKET = /[⎡-⎦⎛-⎠]/g;
/** The blocks are held as cells, at some fifty bytes each. */
const MAX_LENGTH = 2 ** 24;

/** The common factor that a line states, if it states one. */
export function factorIn(line: string): string | undefined {
  const power = POWER_LINE.exec(line)?.slice(1).find(Boolean);
  return power ? `1e${power.normalize('NFKC')}` : SCALE_LINE.exec(line)?.slice(1).find(Boolean);
}

/** R and pandas repeat the row labels under a further header. Gives the number of rows in a block, header included. */
function findPeriod(rows: string[][]): number | undefined {
  const isHeader = (k: number): boolean =>
    rows[k].length === rows[k + 1].length - 1 && isNumber(rows[k + 1].at(-1) ?? '');
  if (rows.length < 4 || !isHeader(0)) return undefined;
  const period = rows.findIndex((cells, k) => k > 2 && cells[0] === rows[1][0] && isHeader(k - 1)) - 1;
  // In a lower triangle each row is one cell longer than the one above, too.
  return period > 2 && rows.slice(1, period).every(({ length }) => length === rows[1].length) ? period : undefined;
}

/** pandas ends a line of each block but the last with a backslash. */
const cellsOf = (line: string): string[] => splitCells(line.replace(BRACKET, ' ').replace(/ \\$/, ''), ' ');

function recognises(head: string, { delimiter = ' ' }: ReadOptions): boolean {
  if (delimiter !== ' ') return false;
  if ([SCALE_LINE, POWER_LINE, SHAPE_LINE, TYPE_LINE, /[⎡⎛]/].some((mark) => mark.test(head))) return true;
  if (LIVE_SHAPE_LINE.test(head) && !/[,;|]/.test(head)) return true;
  // "Column 1" alone may be the header of a table.
  const heading = COLUMNS_LINE.exec(head);
  if (heading && (heading[2] || COLUMNS_LINE.test(head.slice(heading.index + heading[0].length)))) return true;
  const lines = head.split('\n').filter((line) => /\S/.test(line));
  // Only a short first line can be the header of a block, so most tables are not cut into cells here.
  const mayWrap = lines.length > 3 && cellsOf(lines[0]).length < cellsOf(lines[1]).length;
  return mayWrap && findPeriod(lines.map(cellsOf)) !== undefined;
}

interface Printout {
  blocks: Row[][];
  factor?: string;
  shape?: number[];
}

function readBlocks(text: Text): Printout {
  const printout: Printout = { blocks: [[]] };
  const { blocks } = printout;
  // Julia and R's Matrix package print a point for a zero that is not stored.
  const hasPoints = SHAPE_LINE.test(text.head);
  let [columns, width] = [0, 0];
  for (const { number: line, text: written } of text.lines()) {
    const content = written.trimEnd();
    const [range, shape] = [COLUMNS_LINE.exec(content), SHAPE_LINE.exec(content) ?? LIVE_SHAPE_LINE.exec(content)];
    if (range) {
      if (Number(range[1]) !== columns + 1) throw badFile(`column ${columns + 1} should come next`, { line });
      if (columns > 0) blocks.push([]);
      width = Number(range[2] ?? range[1]) - columns;
      columns += width;
    } else if (shape) printout.shape = shape.slice(1).filter(Boolean).map(Number);
    else if (factorIn(content)) {
      if (printout.factor || blocks[0].length > 0)
        throw badFile('a common factor must come once, above the numbers', { line });
      printout.factor = factorIn(content);
    } else if (!TYPE_LINE.test(content)) {
      const cells = cellsOf(content).map((cell) => (hasPoints && /^[.⋅·]$/.test(cell) ? '0' : cell));
      if (cells.some((cell) => ELLIPSIS.test(cell)) || /max\.print|suppressing|[\u2800-\u28ff]/.test(content))
        throw truncated({ line });
      if (cells.length > 0 && columns > 0 && cells.length !== width)
        throw badFile(`the heading promises ${width} columns, but this row has ${cells.length}`, { line });
      if (cells.length > 0) blocks[blocks.length - 1].push({ line, cells });
    }
  }
  return printout;
}

/** Puts the blocks side by side. Those under headers repeat their row labels. */
function joinBlocks([first, ...others]: Row[][], isLabelled: boolean): Row[] {
  for (const block of others) {
    const { line } = block[0] ?? first[0] ?? { line: 1 };
    if (block.length !== first.length)
      throw badFile(`this block has ${block.length} rows, but the first has ${first.length}`, { line });
    block.forEach((row, i) => {
      const hasLabel = isLabelled && i > 0;
      if (hasLabel && (row.cells[0] !== first[i].cells[0] || row.cells.length !== block[0].cells.length + 1))
        throw badFile('this row does not go with its header, or with the one in the first block', { line: row.line });
      for (const cell of row.cells.slice(hasLabel ? 1 : 0)) first[i].cells.push(cell);
    });
  }
  return first;
}

function readText(text: Text, options: ReadOptions): FileMatrix {
  if (text.length > MAX_LENGTH)
    throw new EigenError('TOO_LARGE', 'a printout may have 16 MiB; save the matrix to a file');
  const { blocks, factor = '1', shape } = readBlocks(text);
  const [top] = blocks;
  const period = blocks.length === 1 ? findPeriod(top.map(({ cells }) => cells)) : undefined;
  const parts = period
    ? Array.from({ length: Math.ceil(top.length / period) }, (_, k) => top.slice(k * period, (k + 1) * period))
    : blocks;
  const rows = joinBlocks(parts, period !== undefined);
  const hasHeader = period !== undefined || rows.length - 1 === shape?.[0];
  const rowLabels = hasHeader || (shape !== undefined && rows[0]?.cells.length === shape[1] + 1);
  const isPlain = !rowLabels && rows.every(({ cells }) => cells.some(isNumber));
  const known = { ...((hasHeader || isPlain) && { header: hasHeader }), ...((rowLabels || isPlain) && { rowLabels }) };
  const matrix = readTable(
    { rows: () => rows, delimiter: ' ' },
    { ...known, decimal: options.decimal, layout: 'table' },
  );
  const { rows: height, cols } = shapeOf(matrix);
  if (matrix.kind !== 'dense' || (shape && (shape[0] !== height || shape[1] !== cols)))
    throw badFile(`the printout promises a ${shape?.join('×')} matrix, but holds a ${height}×${cols} one`);
  const { re, im } = partsOf(matrix.data);
  applyScale([re, im], parseScale(factor) ?? [NaN, 1]);
  return honourHeader(matrix, options);
}

export const printout: TextFormat = { recognises, readText };
