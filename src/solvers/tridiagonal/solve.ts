import type { Request } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import { type HermitianTridiagonal, phasesOf, withPhases } from './hermitian.js';
import { tridiagonalResult } from './pairs.js';
import { tridiagonalValues } from './values.js';

export function solveTridiagonal(t: HermitianTridiagonal, request: Request): Solution {
  if (!request.vectors) return { values: tridiagonalValues(t, request) };
  const { values, vectors } = tridiagonalResult(t, request);
  const phases = t.lower.im && phasesOf(t.diag.length, t.lower);
  return { values, vectors: phases ? vectors.map((x) => withPhases(x.re, phases)) : vectors };
}
