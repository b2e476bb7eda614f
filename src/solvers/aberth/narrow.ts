import type { Band, Stored } from '../../matrix/checked.js';
import { toBand } from '../../matrix/convert.js';
import { bandwidths } from '../../matrix/structure.js';

/** The pencil as bands, if elimination within them costs much less than dense elimination. */
export function asNarrowBands(a: Stored, b: Stored | undefined): { a: Band; b: Band | undefined } | undefined {
  const [first, second] = [bandwidths(a), b && bandwidths(b)];
  const lower = Math.max(first.lower, second?.lower ?? 0);
  const upper = Math.max(first.upper, second?.upper ?? 0);
  if (lower > 1 && 16 * lower * (lower + upper) > a.rows * a.rows) return undefined;
  return { a: toBand(a, first), b: b && toBand(b, second) };
}
