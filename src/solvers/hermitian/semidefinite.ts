// Reduces a pencil with singular B to a standard problem for its finite eigenvalues, after Fix and Heiberger.
// The null space of B splits in two. Where A is nonsingular on it, those unknowns are condensed out, like massless nodes.
// Each other direction is a constraint, which takes away one more finite eigenvalue.
import { EigenError, notDefinite } from '../../core/errors.js';
import { type Progress, stage } from '../../core/progress.js';
import { plainRequest } from '../../core/request.js';
import { EPSILON, largestMagnitude } from '../../core/scaling.js';
import { countLess } from '../../core/selection.js';
import { type Block, adjoint, allocateBlock, column, columns, copyBlock, isComplex, part } from '../../linear/block.js';
import { applyReflectors } from '../../linear/householder.js';
import { scaleRows } from '../../linear/lines.js';
import { multiply, productOf } from '../../linear/multiply.js';
import { largestPart } from '../../linear/norms.js';
import { factorQR } from '../../linear/qr.js';
import { solveTriangular } from '../../linear/triangular.js';
import { scaleColumn, vectorLength } from '../../linear/vector.js';
import { scoped } from '../../runtime/memory.js';
import { hermitianPairs } from './hermitian.js';
import { smallestSingularValue } from './smallest.js';
import type { StandardForm } from './solution.js';
import { evenOutUnits, scaleCongruently } from './units.js';

/** Rounding errors are taken to reach this many times their usual size. */
const MARGIN = 8;
/** However ill-determined the null space of B is, what exceeds this share of ‖A‖ on it is not taken for zero. */
const LARGEST_DRIFT = 1e-9;

function divideColumns(a: Block, divisors: Float64Array): void {
  divisors.forEach((divisor, j) => scaleColumn(column(a, j), 1 / divisor));
}

interface MassSplit {
  /** Orthonormal eigenvectors of B, and their positive eigenvalues. */
  range: Block;
  masses: Float64Array;
  kernel: Block;
  /** The angle by which `kernel` may be off. */
  drift: number;
}

/** For an indefinite B, returns its lowest eigenvalue instead. */
function splitMass(b: Block, progress: Progress): MassSplit | number {
  const n = b.rows;
  const copy = allocateBlock(n, n, isComplex(b));
  copyBlock(copy, b);
  const { values, vectors } = hermitianPairs(copy, plainRequest({ progress }));
  const noise = (n + MARGIN) * EPSILON * largestMagnitude(values);
  if (values[0] < -noise) return values[0];
  const nullity = noise === 0 ? n : countLess(values, noise);
  const [kernel, range, masses] = [columns(vectors, 0, nullity), columns(vectors, nullity), values.subarray(nullity)];
  // To first order, the error of the kernel Z along the range U is Λ⁻¹·Uᴴ·B·Z. That is zero for massless nodes.
  const drift = scoped(() => {
    const error = productOf(adjoint(productOf(b, kernel)), range);
    divideColumns(error, masses);
    return largestPart(error);
  });
  return { range, masses, kernel, drift };
}

/** Splits B in units that give every unknown its due, unless those magnify its rounding errors past semidefiniteness. */
function splitInEvenUnits(a: Block, b: Block, unit: number, progress: Progress): MassSplit & { scales: Float64Array } {
  const scales = evenOutUnits(a, b);
  let split = splitMass(b, progress);
  if (typeof split === 'number' && scales.some((scale) => scale !== 1)) {
    scaleCongruently(
      [a, b],
      scales.map((scale) => 1 / scale),
    );
    scales.fill(1);
    split = splitMass(b, progress);
  }
  if (typeof split !== 'number') return { ...split, scales };
  throw notDefinite(`has the eigenvalue ${split * unit}`);
}

/** Allocates the directions of the kernel in which A vanishes, and makes `basis` A-orthogonal to the others. */
function condense(a: Block, basis: Block, kernel: Block, noise: number): Block {
  const { values, vectors } = hermitianPairs(productOf(adjoint(kernel), productOf(a, kernel)));
  const directions = productOf(kernel, vectors);
  const [start, end] = [countLess(values, -noise), noise === 0 ? values.length : countLess(values, noise)];
  for (const [from, to] of [
    [0, start],
    [end, values.length],
  ]) {
    scoped(() => {
      const stiff = columns(directions, from, to);
      const forces = productOf(a, stiff);
      divideColumns(forces, values.subarray(from, to));
      multiply(basis, stiff, productOf(adjoint(forces), basis), -1, 1);
    });
  }
  return columns(directions, start, end);
}

/** Refuses a pencil in which some combination of the slack directions is a null vector of A too. */
function checkRegular(forces: Block, range: Block, noise: number): void {
  const count = forces.cols;
  const regular = scoped(() => {
    if (count > range.cols) return false;
    const coupling = productOf(adjoint(range), forces);
    factorQR(coupling);
    return smallestSingularValue(part(coupling, 0, 0, count), 'upper') > noise;
  });
  if (regular) return;
  throw new EigenError(
    'SINGULAR_PENCIL',
    'a and b have a null vector in common, so det(A − λB) is zero for every λ; remove that degree of freedom',
  );
}

/** The part of `basis` that meets the constraints forcesᴴ·x = 0, with the multiples of `slack` that enforce them. */
function constrain(a: Block, basis: Block, slack: Block, forces: Block): Block {
  const count = slack.cols;
  const coupling = productOf(adjoint(basis), forces);
  applyReflectors(basis, 'CQ', coupling, factorQR(coupling));
  const [bound, free] = [columns(basis, 0, count), columns(basis, count)];
  const multipliers = productOf(adjoint(productOf(a, bound)), free);
  solveTriangular(multipliers, 'left', part(coupling, 0, 0, count), 'upper');
  multiply(free, slack, multipliers, -1, 1);
  return free;
}

/** A and B are stored in full, with entries up to about 1, and are overwritten. `unit` is what B was divided by. */
export function reduceSemidefinite(a: Block, b: Block, unit: number, progress: Progress): StandardForm {
  const n = a.rows;
  const { range, masses, kernel, drift, scales } = splitInEvenUnits(a, b, unit, stage(progress, 0, 0.6));
  const norm = largestMagnitude(Float64Array.from({ length: n }, (_, j) => vectorLength(column(a, j))));
  const noise = MARGIN * norm * (n * EPSILON + Math.min(drift, LARGEST_DRIFT));
  let basis = columns(b, 0, range.cols);
  copyBlock(basis, range);
  divideColumns(basis, masses.map(Math.sqrt));
  scoped(() => {
    const slack = condense(a, basis, kernel, noise);
    if (slack.cols === 0) return;
    const forces = productOf(a, slack);
    checkRegular(forces, range, noise);
    basis = constrain(a, basis, slack, forces);
  });
  progress(0.8);
  const c = part(a, 0, 0, basis.cols, basis.cols);
  scoped(() => multiply(c, adjoint(basis), productOf(a, basis)));
  scaleRows(basis, scales);
  return { c, restore: (y) => productOf(basis, y) };
}
