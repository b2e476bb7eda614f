// Serves `layout`, `tridiagonal` and `bidiagonal` for the formats that carry their own shape.
import { fromTwoColumns } from './diagonals.js';
import { badFile } from './errors.js';
import { withNotes } from './notes.js';
import { partsOf, spellComplex } from './numbers.js';
import { shapeOf, toDense } from './stored.js';
import type { Row } from './table/cells.js';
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

export function reshape(matrix: FileMatrix, options: ReadOptions): FileMatrix {
  const { tridiagonal, bidiagonal = false, header, layout } = options;
  const { rows, cols } = shapeOf(matrix);
  const misfit = (option: string, reads: string): Error =>
    badFile(
      `${option} reads ${reads}, but the file holds a ${matrix.kind} ${rows}×${cols} matrix; leave the option out`,
    );
  if (tridiagonal || bidiagonal) {
    if (cols === 2 && rows > 0) return fromTwoColumns(toDense(matrix).data, bidiagonal);
    throw misfit(bidiagonal ? 'bidiagonal (--bidiagonal)' : 'tridiagonal (--tridiagonal)', 'two columns');
  }
  const table = { rows: () => rowsOf(matrix), delimiter: ',' };
  const isNarrow = matrix.kind === 'dense' && cols >= 2 && cols <= 4;
  const mayAnnounce = isNarrow && matrix.colLabels && !layout && header !== false;
  const isList = mayAnnounce ? announcedList(surveyTable(table)) : (layout ?? 'table') !== 'table';
  if (!isList) return matrix;
  if (!isNarrow) throw misfit('layout (--layout)', 'a list');
  const hasHeader = matrix.colLabels !== undefined;
  return withNotes(readTable(table, { layout, directed: options.directed, header: hasHeader }), matrix.notes ?? []);
}
