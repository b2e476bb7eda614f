// Factors a sparse A − σB.
import { type Complex, real } from '../../core/complex.js';
import { copyIntegersIn } from '../../runtime/arrays.js';
import { reserve, scoped } from '../../runtime/memory.js';
import type { Factors, Inertia } from '../operator.js';
import type { Analysis } from './analysis.js';
import { equilibrateShifted } from './equilibrate.js';
import { Elimination } from './multifrontal.js';

function reserveFor({ n, pencil }: Analysis, shift: Complex, doubles: number): void {
  const planes = pencil.value.im || shift.im !== 0 ? 2 : 1;
  reserve(planes * doubles, `a sparse factorisation of order ${n}`, 'values at an end of the spectrum need none');
}

/** Allocates the factors of A − σB. */
export function factorSparse(analysis: Analysis, shift: Complex): Required<Factors> {
  reserveFor(analysis, shift, analysis.doubles);
  const entries = equilibrateShifted(analysis, shift);
  const elimination = new Elimination(analysis, entries, true);
  elimination.run();
  const variables = new Int32Array(analysis.n);
  analysis.names.forEach((name, i) => (variables[name] = i));
  return elimination.fronts.factors(copyIntegersIn(variables), entries.rowScales, entries.colScales);
}

/** The inertia of a Hermitian A − σB. It keeps no factors, and so needs much less memory. */
export function countInertia(analysis: Analysis, shift: number): Inertia {
  return scoped(() => {
    reserveFor(analysis, real(shift), analysis.doubles - analysis.entries);
    return new Elimination(analysis, equilibrateShifted(analysis, real(shift)), false).run();
  });
}
