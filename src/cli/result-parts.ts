// The parts of a result, named for display.
import type { Labels } from '../io/index.js';
import { partsOf } from '../io/numbers.js';
import type { Entries } from '../io/types.js';
import type { Result } from './result.js';

export interface VectorSet {
  name: string;
  vectors: Entries[];
  /** The file's name for each component. */
  labels: string[] | undefined;
}

export const lengthOf = (entries: Entries | undefined): number => (entries ? partsOf(entries).re.length : 0);

/** Text from a file as one line, without characters that a terminal would obey or XML forbids. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');

/** The columns with one number for each value. `heading` is that of real values. */
export function valueColumns(
  { values, bounds, conditions, residuals }: Result,
  heading: string,
): [name: string, data: Float64Array][] {
  const columns = {
    ...('re' in values ? values : { [heading]: values }),
    error: bounds?.errors,
    condition: conditions,
    residual: residuals,
  };
  return Object.entries(columns).filter((column): column is [string, Float64Array] => column[1] !== undefined);
}

/** The right vectors come first. */
export function vectorSets(
  { vectors, leftVectors, left, right }: Result,
  { rowLabels, colLabels }: Labels,
): VectorSet[] {
  const sets = [
    { name: 'vector', vectors, labels: colLabels ?? rowLabels },
    { name: 'left', vectors: leftVectors, labels: rowLabels ?? colLabels },
    { name: 'right', vectors: right, labels: colLabels },
    { name: 'left', vectors: left, labels: rowLabels },
  ];
  return sets.filter((set): set is VectorSet => set.vectors !== undefined && set.vectors.length > 0);
}

/** Entry k to six digits, with its imaginary part if it has one. */
export function briefly(entries: Entries, k: number): string {
  const { re, im } = partsOf(entries);
  const short = (x: number): string => {
    const rounded = Number(x.toPrecision(6));
    return x !== 0 && (Math.abs(x) < 1e-4 || Math.abs(x) >= 1e6) ? rounded.toExponential() : String(rounded);
  };
  return im?.[k] ? `${short(re[k])}${im[k] < 0 ? '-' : '+'}${short(Math.abs(im[k]))}i` : short(re[k]);
}
