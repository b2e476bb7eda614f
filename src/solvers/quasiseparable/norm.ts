import { plainRequest } from '../../core/request.js';
import type { Quasiseparable } from '../../matrix/checked.js';
import { balanceGenerators, frobeniusOf, radiiOf } from '../../operators/quasiseparable/balance.js';
import { scoped } from '../../runtime/memory.js';
import { bisect } from '../bisection/spectrum.js';
import { quasiseparableSpectrum } from './count.js';

export function quasiseparableNorm(matrix: Quasiseparable, kind: 1 | 2 | 'inf' | 'fro'): number {
  const a = balanceGenerators(matrix);
  const frobenius = frobeniusOf(a);
  if (kind === 'fro' || frobenius === 0) return frobenius * a.unit;
  if (kind !== 2)
    return radiiOf(a).reduce((most, radius, k) => Math.max(most, radius + Math.abs(a.diag[k])), 0) * a.unit;
  const request = plainRequest({ selection: { kind: 'largest', count: 1 } });
  return Math.abs(scoped(() => bisect(quasiseparableSpectrum(a), request))[0]) * a.unit;
}
