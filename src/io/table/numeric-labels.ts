// Labels such as pandas' 0, 1, 2 look like data. These are the signs on which a reader must ask, and not guess.
import { isWhole } from './cells.js';

export function countsUp(cells: string[], start: number): boolean {
  return cells.length > 0 && cells.every((cell, k) => cell === String(start + k));
}

/** Whether the cells rise as years or wavelengths do, for longer than chance would have it. */
export function areOrderly(cells: string[]): boolean {
  const values = cells.map((cell) => Number(cell.replace(',', '.')));
  return cells.length >= (cells.every(isWhole) ? 2 : 4) && values.every((value, k) => k === 0 || value > values[k - 1]);
}

/** Whether the cells rise in equal steps, as times and years do. */
function areEvenlySpaced(cells: string[]): boolean {
  const values = cells.map((cell) => Number(cell.replace(',', '.')));
  const step = values[1] - values[0];
  return (
    cells.length > 2 && values.every((value, k) => k === 0 || Math.abs(value - values[k - 1] - step) < step / 1000)
  );
}

export function isSymmetric(lines: string[][]): boolean {
  return lines.every((line, i) => line.every((cell, j) => cell === lines[j]?.[i] || !cell || !lines[j]?.[i]));
}

export function isMostlyFractions(lines: string[][]): boolean {
  const cells = lines.flat().filter(Boolean);
  return 2 * cells.filter((cell) => /[.,]/.test(cell)).length > cells.length;
}

/**
 * Whether `edge`, the first row or column of a table, may be labels. `others` gives the rows or columns after it.
 * The shape of a table of `diagonals` says nothing.
 */
export function mayBeLabels(edge: string[], others: () => string[][], diagonals = false): boolean {
  if (edge.length < 2 || !edge.every(isWhole) || new Set(edge).size < edge.length) return false;
  const rest = others();
  const fractions = isMostlyFractions(rest);
  const fromZero = countsUp(edge, 0);
  if (diagonals || rest.length === 0) return fromZero && fractions;
  const squareWithout = rest.length === edge.length;
  const squareWith = rest.length + 1 === edge.length;
  if (squareWith) return fromZero && fractions && edge.length > 2;
  const counts = edge.length > 2 && countsUp(edge, Number(edge[0]));
  if (fromZero || (counts && edge.length > 3 && !areEvenlySpaced(rest[0]))) return true;
  return squareWithout ? fractions || isSymmetric(rest) : fractions && (counts || countsUp(edge, 1));
}

/** Weaker signs than `mayBeLabels` asks for. They are common in data too, so they earn a note and no refusal. */
export function resemblesLabels(edge: string[], others: () => string[][]): boolean {
  if (edge.length < 2 || new Set(edge).size < edge.length) return false;
  const rest = others();
  if (rest.length < 2 || rest.length + 1 === edge.length) return false;
  if (areEvenlySpaced(edge) && !areEvenlySpaced(rest[0])) return true;
  if (edge.length > 2 && edge.every(isWhole) && isMostlyFractions(rest)) return true;
  return rest.length === edge.length && (edge.length > 3 || isSymmetric(rest));
}
