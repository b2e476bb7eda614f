// Measures of a table, before it is known which of its cells are labels.
import { type Row, isNumber, isText } from './cells.js';

export const widthOf = (rows: Row[]): number => rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);

/** How many columns at the left are empty. */
export const marginOf = (rows: Row[]): number =>
  rows.reduce((margin, { cells }) => Math.min(margin, cells.findIndex(Boolean)), Infinity);

export const columnOf = (rows: Row[], j: number): string[] => rows.map(({ cells }) => cells[j] ?? '');

export const areSame = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((cell, k) => cell === b[k]);

/** Some rows may be named "NA", but a column of numbers with one slip in it is not one of labels. */
export const areWords = (cells: string[]): boolean => cells.some(isText) && !cells.some(isNumber);
