// Reduces a pencil with singular B to a standard problem for its finite eigenvalues, after Fix and Heiberger.
// The null space of B splits in two. Where A is nonsingular on it, those unknowns are condensed out, like massless nodes.
// Each other direction is a constraint, which takes away one more finite eigenvalue.
import { notDefinite, singularPencil } from '../../core/errors.js';
import { type Progress, stage } from '../../core/progress.js';
import { plainRequest } from '../../core/request.js';
import { EPSILON, largestMagnitude } from '../../core/scaling.js';
import { countLess } from '../../core/selection.js';
import {
  type Block,
  adjoint,
  allocateBlock,
  column,
  columns,
  copyBlock,
  isComplex,
  part,
  setIdentity,
} from '../../linear/block.js';
import { applyReflectors } from '../../linear/householder.js';
import { multiply, productOf } from '../../linear/multiply.js';
import { largestPart } from '../../linear/norms.js';
import { factorQR } from '../../linear/qr.js';
import { solveTriangular } from '../../linear/triangular.js';
import { scaleColumn, vectorLength } from '../../linear/vector.js';
import { leastOfTriangle } from '../../operators/inverse-iteration.js';
import { scoped } from '../../runtime/memory.js';
import { factorDefinite } from './definite.js';
import { hermitianPairs } from './hermitian.js';
import type { StandardForm } from './solution.js';

/** Rounding errors are taken to reach this many times their usual size. */
const MARGIN = 8;
/** However ill-determined the null space of B is, what exceeds this share of ‖A‖ on it is not taken for zero. */
const LARGEST_DRIFT = 1e-9;

export function divideColumns(a: Block, divisors: Float64Array): void {
  divisors.forEach((divisor, j) => scaleColumn(column(a, j), 1 / divisor));
}

interface MassSplit {
  /** Orthonormal bases of the range and the null space of B, and a B-orthonormal one of the range. */
  range: Block;
  kernel: Block;
  basis: Block;
  /** The angle by which `kernel` may be off. */
  drift: number;
}

/**
 * For a B that is definite but for its last rows, which are zero: those of massless unknowns. Its Cholesky factor keeps
 * masses of any disparity apart, where eigenvectors would mix them.
 */
function splitByRows(b: Block): MassSplit | undefined {
  let rank = b.rows;
  while (rank > 0 && largestPart(column(b, rank - 1)) === 0) rank--;
  if (rank === b.rows) return undefined;
  const [axes, factor] = [allocateBlock(b.rows, b.rows, isComplex(b)), allocateBlock(rank, rank, isComplex(b))];
  copyBlock(factor, part(b, 0, 0, rank, rank));
  if (rank > 0 && !factorDefinite(factor)) return undefined;
  for (const block of [axes, b]) setIdentity(block);
  solveTriangular(part(b, 0, 0, rank, rank), 'left', adjoint(factor), 'lower');
  return { range: columns(axes, 0, rank), kernel: columns(axes, rank), basis: columns(b, 0, rank), drift: 0 };
}

/** For any other B. `unit` is what it was divided by. */
function splitByEigenvectors(b: Block, unit: number, progress: Progress): MassSplit {
  const n = b.rows;
  const copy = allocateBlock(n, n, isComplex(b));
  copyBlock(copy, b);
  const { values, vectors } = hermitianPairs(copy, plainRequest({ progress }));
  const noise = (n + MARGIN) * EPSILON * largestMagnitude(values);
  if (values[0] < -noise) throw notDefinite(`has the eigenvalue ${values[0] * unit}`);
  const nullity = noise === 0 ? n : countLess(values, noise);
  const [kernel, range, masses] = [columns(vectors, 0, nullity), columns(vectors, nullity), values.subarray(nullity)];
  // To first order, the error of the kernel Z along the range U is Λ⁻¹·Uᴴ·B·Z.
  const drift = scoped(() => {
    const error = productOf(adjoint(productOf(b, kernel)), range);
    divideColumns(error, masses);
    return largestPart(error);
  });
  const basis = columns(b, 0, range.cols);
  copyBlock(basis, range);
  divideColumns(basis, masses.map(Math.sqrt));
  return { range, kernel, basis, drift };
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
    return leastOfTriangle(part(coupling, 0, 0, count), 'upper') > noise;
  });
  if (!regular) throw singularPencil();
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

/** A and B are stored in full, equilibrated and with the heaviest unknown first, and are overwritten. `unit` is what B was divided by. */
export function reduceSemidefinite(a: Block, b: Block, unit: number, progress: Progress): StandardForm {
  const n = a.rows;
  const split = splitByRows(b) ?? splitByEigenvectors(b, unit, stage(progress, 0, 0.6));
  const { range, kernel, drift } = split;
  const norm = largestMagnitude(Float64Array.from({ length: n }, (_, j) => vectorLength(column(a, j))));
  const noise = MARGIN * norm * (n * EPSILON + Math.min(drift, LARGEST_DRIFT));
  let { basis } = split;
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

  return { c, restore: (y) => productOf(basis, y) };
}
