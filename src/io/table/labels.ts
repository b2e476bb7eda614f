// Labels in CSV: one that a spreadsheet would run as a formula is written with an apostrophe first.
import Papa from 'papaparse';

const FORMULA = /^'*[=+\-@\t\r]/;

/** The labels as quoted cells of one row. */
export function spellLabels(labels: string[]): string {
  return Papa.unparse([labels], { quotes: true, escapeFormulae: FORMULA });
}

export function readLabel(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
