import Papa from 'papaparse';
import type { EigenError } from '../../index.js';
import { badFile, quote } from '../errors.js';
import { detach } from '../lines.js';
import type { Labels } from '../types.js';
import { type Row, isText } from './cells.js';
import { areSame } from './rows.js';

/** A label that a spreadsheet would run as a formula is written with an apostrophe first. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** What spreadsheets and pandas call a row or column that sums up the others. */
const SUMMARY = /^(|all|(grand )?totals?|sum|mean|average)$/i;

/** The labels as quoted cells of one row. */
export function spellLabels(labels: string[], delimiter = ','): string {
  return Papa.unparse([labels], { quotes: true, escapeFormulae: FORMULA, delimiter });
}

/** A cell that is text whatever it holds, and keeps its blanks. */
export const asLabel = (text: string): string => `"${text}"`;

export function readLabel(cell: string): string {
  const text = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"') ? cell.slice(1, -1) : cell;
  return detach(text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);
}

export function lacksDiagonal({ line }: Row, first: number): EigenError {
  const cause = 'by its labels this triangle lacks its diagonal; add that, with ones if these are correlations';
  return badFile(cause, { line, column: first + 1 });
}

/** Notes on a table that was probably square and in step, before it was sorted or given totals. */
export function compareLabels({ rowLabels = [], colLabels = [] }: Labels): string[] {
  for (const [kind, labels] of Object.entries({ row: rowLabels, column: colLabels })) {
    const last = labels.at(-1);
    if (last !== undefined && labels.length > 2 && SUMMARY.test(last))
      return [`the last ${kind}, ${quote(last)}, may sum up the others, but was read as part of the matrix`];
  }
  const [few, many] = [rowLabels, colLabels].sort((a, b) => a.length - b.length);
  if (few.length < 2 || areSame(few, many)) return [];
  const [inFew, unmatched] = [new Set(few), new Set(few)];
  for (const label of many) unmatched.delete(label);
  if (unmatched.size > 0) return [];
  const extra = many.find((label) => !inFew.has(label));
  if (extra === undefined)
    return ['the rows and columns have the same labels in different orders, and were not reordered'];
  const [kind, other] = many === rowLabels ? ['row', 'column'] : ['column', 'row'];
  return isText(extra)
    ? [`the ${kind} ${quote(extra)} has no ${other} of that name, but was read as part of the matrix`]
    : [];
}
