// Selected eigenpairs of a quasiseparable matrix, at O(n) for each.
import { stage } from '../../core/progress.js';
import type { Request } from '../../core/request.js';
import type { Solution } from '../../core/solution.js';
import { readColumns } from '../../linear/block.js';
import type { Quasiseparable } from '../../matrix/checked.js';
import { balanceGenerators } from '../../operators/quasiseparable/balance.js';
import { quasiseparableOperator } from '../../operators/quasiseparable/operator.js';
import { reserve, scoped } from '../../runtime/memory.js';
import { findEigenvectors } from '../bisection/inverse-iteration.js';
import { bisect, countSelected, inCallersUnits } from '../bisection/spectrum.js';
import { quasiseparableSpectrum } from './count.js';

/** Doubles for each row: 8 for the counts, and 70 in the band system and its factors. */
export function quasiseparableWorkspace(n: number, vectors: number, complex: boolean): number {
  return n * (8 + (vectors && (vectors + 70) * (complex ? 2 : 1)));
}

/** By bisection and inverse iteration. */
export function solveQuasiseparable(matrix: Quasiseparable, request: Request): Solution {
  return scoped(() => {
    const { rows: n, complex } = matrix;
    const { vectors, progress } = request;
    const a = balanceGenerators(matrix);
    const spectrum = quasiseparableSpectrum(a);
    const wanted = countSelected(spectrum, request.selection);
    if (vectors)
      reserve(
        quasiseparableWorkspace(n, wanted, complex),
        `finding ${wanted} eigenvectors of length ${n}`,
        'select fewer, or use eigvalsh',
      );
    const scaled = bisect(spectrum, { ...request, progress: stage(progress, 0, vectors ? 0.2 : 1) });
    const values = inCallersUnits(spectrum, scaled);
    if (!vectors) return { values };
    const operator = quasiseparableOperator(a, spectrum.norm);
    return { values, vectors: readColumns(findEigenvectors(operator, scaled, stage(progress, 0.2, 1))) };
  });
}
