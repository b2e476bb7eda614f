import { EigenError } from '../index.js';
import type { Labels } from './types.js';

/** The labels that `holder` carries, checked against the shape of its matrix. */
export function checkLabels(holder: object, shape: { rows: number; cols: number }): Labels {
  const labels: Labels = {};
  for (const [key, length] of [
    ['rowLabels', shape.rows],
    ['colLabels', shape.cols],
  ] as const) {
    const list = (holder as Record<string, unknown>)[key];
    if (list === undefined) continue;
    if (!Array.isArray(list) || list.length !== length || !list.every((label) => typeof label === 'string')) {
      throw new EigenError('BAD_INPUT', `${key} must be an array of ${length} strings`);
    }
    labels[key] = list;
  }
  return labels;
}
