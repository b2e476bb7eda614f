// Serves `layout`, `tridiagonal` and `bidiagonal` for the formats that carry their own shape.
import { fromTwoColumns } from './diagonals.js';
import { badFile } from './errors.js';
import { partsOf, spellComplex } from './numbers.js';
import { shapeOf, toDense } from './stored.js';
import type { Row, Table } from './table/cells.js';
import { announcedList } from './table/list-signs.js';
import { surveyTable } from './table/survey.js';
import { readTable } from './table/table.js';
import type { FileMatrix, ReadOptions } from './types.js';

function* rowsOf(matrix: FileMatrix): Generator<Row> {
  const { rows, cols, data } = toDense(matrix);
  const { re, im } = partsOf(data);
  const spell = (k: number): string => (im?.[k] ? spellComplex(re[k], im[k]) : String(re[k]));
  if (matrix.colLabels) yield { line: 0, cells: matrix.colLabels };
  for (let i = 0; i < rows; i++)
    yield { line: i + 1, cells: Array.from({ length: cols }, (_, j) => spell(i * cols + j)) };
}

const tableOf = (matrix: FileMatrix): Table => ({ rows: () => rowsOf(matrix), delimiter: ',' });
const isNarrow = (matrix: FileMatrix): boolean => matrix.kind === 'dense' && matrix.cols >= 2 && matrix.cols <= 4;

function readAsList(matrix: FileMatrix, { layout, directed }: ReadOptions): FileMatrix {
  return readTable(tableOf(matrix), { layout, directed, header: matrix.colLabels !== undefined });
}

export function reshape(matrix: FileMatrix, options: ReadOptions): FileMatrix {
  const { tridiagonal, bidiagonal = false, layout = 'table' } = options;
  const { rows, cols } = shapeOf(matrix);
  const misfit = (option: string, reads: string): Error =>
    badFile(
      `${option} reads ${reads}, but the file holds a ${matrix.kind} ${rows}×${cols} matrix; leave the option out`,
    );
  if (tridiagonal || bidiagonal) {
    if (cols === 2 && rows > 0) return fromTwoColumns(toDense(matrix).data, bidiagonal);
    throw misfit(bidiagonal ? 'bidiagonal (--bidiagonal)' : 'tridiagonal (--tridiagonal)', 'two columns');
  }
  if (layout === 'table') return matrix;
  if (!isNarrow(matrix)) throw misfit('layout (--layout)', 'a list');
  return readAsList(matrix, options);
}

/** A data frame whose column names say that it is a list is read as one, as the same table in CSV would be. */
export function honourHeader(frame: FileMatrix, { layout, header, tridiagonal, bidiagonal }: ReadOptions): FileMatrix {
  const isOpen = !layout && header !== false && !tridiagonal && !bidiagonal && frame.colLabels && isNarrow(frame);
  return isOpen && announcedList(surveyTable(tableOf(frame))) ? readAsList(frame, {}) : frame;
}
