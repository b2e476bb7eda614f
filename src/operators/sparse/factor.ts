// Factors A − σB, and solves with the factors.
import { gatherScaled, scatterScaled, solvePanels } from '#kernels/sparse';
import type { Complex } from '../../core/complex.js';
import { type Progress, ignoreProgress } from '../../core/progress.js';
import { type Block, planesOf } from '../../linear/block.js';
import { copyIntegersIn } from '../../runtime/arrays.js';
import { type Pointer, allocate, reserve, scoped } from '../../runtime/memory.js';
import type { Analysis } from './analysis.js';
import { equilibrateShifted } from './equilibrate.js';
import { Elimination, type Inertia } from './multifrontal.js';

/** Zero pivots are raised to rounding level, so a solve is then huge along the null vectors, but finite. */
export interface SparseFactors extends Inertia {
  complex: boolean;
  panelCount: number;
  panels: Pointer;
  /** The caller's number for each variable, and its scales. */
  variables: Pointer;
  rowScales: Pointer;
  colScales: Pointer;
}

function reserveFor({ n, pencil }: Analysis, shift: Complex, doubles: number): void {
  const planes = pencil.value.im || shift.im !== 0 ? 2 : 1;
  reserve(planes * doubles, `a sparse factorisation of order ${n}`, 'values at an end of the spectrum need none');
}

/** Allocates the factors of A − σB. */
export function factorShifted(analysis: Analysis, shift: Complex, progress: Progress = ignoreProgress): SparseFactors {
  reserveFor(analysis, shift, analysis.doubles);
  const entries = equilibrateShifted(analysis, shift);
  const elimination = new Elimination(analysis, entries, true, progress);
  const inertia = elimination.run();
  const variables = new Int32Array(analysis.n);
  analysis.names.forEach((name, i) => (variables[name] = i));
  return {
    ...inertia,
    complex: entries.planes.length === 2,
    panelCount: elimination.panels.length / 4,
    panels: copyIntegersIn(elimination.panels),
    variables: copyIntegersIn(variables),
    rowScales: entries.rowScales,
    colScales: entries.colScales,
  };
}

/** The inertia of a Hermitian A − σB. It keeps no factors, and so needs much less memory. */
export function countInertia(analysis: Analysis, shift: number, progress: Progress = ignoreProgress): Inertia {
  const sigma = { re: shift, im: 0 };
  return scoped(() => {
    reserveFor(analysis, sigma, analysis.doubles - analysis.entries);
    return new Elimination(analysis, equilibrateShifted(analysis, sigma), false, progress).run();
  });
}

/** X ← (A − σB)⁻¹·X, or with the adjoint of that inverse. X must be complex if the factors are. */
export function solveFactored(factors: SparseFactors, x: Block, adjoint = false): void {
  const { complex, panelCount, panels, variables, rowScales, colScales } = factors;
  const [before, after] = adjoint ? [colScales, rowScales] : [rowScales, colScales];
  const n = x.rows;
  scoped(() => {
    // Each plane holds the right-hand side, the solution and a scratch vector.
    const work = allocate((complex ? 6 : 3) * n);
    const plane = complex ? 24 * n : 0;
    const solve = (...parts: Pointer[]): void => {
      parts.forEach((part, p) => gatherScaled(n, variables, before, part, work + p * plane));
      solvePanels(panelCount, panels, adjoint, work, work + 8 * n, work + 16 * n, plane);
      parts.forEach((part, p) => scatterScaled(n, variables, after, work + 8 * n + p * plane, part));
    };
    for (let j = 0; j < x.cols; j++) {
      const offset = 8 * j * x.stride;
      if (complex) solve(x.re + offset, x.im + offset);
      else for (const start of planesOf(x)) solve(start + offset);
    }
  });
}
