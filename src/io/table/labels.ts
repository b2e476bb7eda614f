import Papa from 'papaparse';
import { quote } from '../errors.js';
import type { Labels } from '../types.js';
import { isText } from './cells.js';
import { areSame } from './rows.js';

/** A label that a spreadsheet would run as a formula is written with an apostrophe first. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** The labels as quoted cells of one row. */
export function spellLabels(labels: string[]): string {
  return Papa.unparse([labels], { quotes: true, escapeFormulae: FORMULA });
}

export function readLabel(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** Notes on a table that was probably square and in step, before it was sorted or given totals. */
export function compareLabels({ rowLabels = [], colLabels = [] }: Labels): string[] {
  const [few, many] = [rowLabels, colLabels].sort((a, b) => a.length - b.length);
  const [inFew, inMany] = [new Set(few), new Set(many)];
  if (few.length < 2 || areSame(few, many) || !few.every((label) => inMany.has(label))) return [];
  const extra = many.find((label) => !inFew.has(label));
  if (extra === undefined)
    return ['the rows and columns have the same labels in different orders, and were not reordered'];
  const [kind, other] = many === rowLabels ? ['row', 'column'] : ['column', 'row'];
  return isText(extra)
    ? [`the ${kind} ${quote(extra)} has no ${other} of that name, but was read as part of the matrix`]
    : [];
}
