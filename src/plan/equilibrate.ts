// Finds the units of a pencil's unknowns: numbers rᵢ with |aᵢⱼ| ≤ rᵢrⱼ and τ·|bᵢⱼ| ≤ rᵢrⱼ for a chosen size of value τ.
// Changing the unit of an unknown multiplies its rᵢ likewise, so dividing them out undoes any choice of units.
import { modulus, numberAt } from '../core/complex.js';
import { exponentOf, largestMagnitude, unitFor } from '../core/scaling.js';
import type { Stored } from '../matrix/checked.js';
import { extremeMaxima, extremes, lineMaxima, looksSemidefinite } from '../matrix/lines.js';
import type { StoredProblem } from '../matrix/problem.js';
import { diagonalOf, largestEntry } from '../matrix/structure.js';
import { GRADED, type Scaling } from './scaling.js';

/** Ruiz's iteration halves the exponents that are left to remove, so this many passes cross the range of doubles. */
const MAX_PASSES = 12;
/** The largest entries of two rows are within the square root of the factor between their sizes, or nearer. */
const EVEN_MAXIMA = Math.sqrt(GRADED);
/** Units within this factor of each other are left as they are. */
const EVEN_UNITS = 4;

/** Rows below this share of the largest are scaled as if they had that size, which keeps the masses in range. */
const LEAST_SHARE = 1e-302;

export interface RowSizes extends Pick<Scaling, 'least' | 'most' | 'ends'> {
  /** The square roots of the sizes of the rows: of A among the unknowns that have mass, and of B. */
  stiffness: Float64Array;
  mass: Float64Array;
}

/**
 * Ruiz's iteration rᵢ ← √(rᵢ·maxⱼ |aᵢⱼ|/rⱼ), in which a zero start leaves an unknown out. Invariant after the first
 * pass: |aᵢⱼ| ≤ rᵢrⱼ. It ends when each row comes within a factor 2 of that.
 */
function equilibratingRoots(a: Stored, hermitian: boolean, start: Float64Array): Float64Array {
  // The start is brought near the size of the roots, which keeps |aᵢⱼ|/rⱼ in range.
  const lift = unitFor(Math.sqrt(largestEntry(a))) / unitFor(largestMagnitude(start));
  let roots: Float64Array = start.map((r) => r * lift);
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    const maxima = lineMaxima(
      a,
      hermitian,
      roots.map((r) => r && 1 / r),
    );
    changed = pass === 0 || roots.some((r, i) => maxima[i] > 0 && r > 2 * maxima[i]);
    roots = roots.map((r, i) => r && Math.sqrt(r) * Math.sqrt(Math.min(maxima[i], Number.MAX_VALUE)));
  }
  return roots;
}

function measure({ a, b }: StoredProblem, hermitian: boolean): RowSizes {
  const ones = new Float64Array(a.rows).fill(1);
  // The diagonal of a semidefinite matrix bounds its other entries.
  const masses = b ? diagonalOf(b).re : ones;
  const mass = b && !hermitian ? equilibratingRoots(b, false, ones) : masses.map((m) => Math.sqrt(Math.max(m, 0)));
  const stiffness = equilibratingRoots(a, hermitian, mass);
  const [smallest, most] = extremes(
    stiffness.map((root, i) => root && Math.min((root / mass[i]) * (root / mass[i]), Number.MAX_VALUE)),
  );
  const least = Math.max(smallest, LEAST_SHARE * most);
  const ends: [number, number] = [0, 0];
  diagonalOf(a).re.forEach((x, i) => {
    if (mass[i] === 0) return;
    // A row that its diagonal does not dominate may have values of either sign.
    const [size, ratio] = [
      (stiffness[i] / mass[i]) * (stiffness[i] / mass[i]),
      (Math.sign(masses[i]) * x) / mass[i] / mass[i],
    ];
    const definite = EVEN_UNITS * Math.abs(ratio) >= size;
    ends[0] = Math.min(ends[0], definite ? ratio : -size);
    ends[1] = Math.max(ends[1], definite ? ratio : size);
  });
  return { stiffness, mass, least, most, ends };
}

/** Undefined for a Hermitian B that is semidefinite only to rounding, and for a standard problem whose rows are of one size, which takes one pass over the entries to see. */
export function measureRowSizes(problem: StoredProblem, hermitian: boolean): RowSizes | undefined {
  if (!problem.b) {
    const [least, most] = extremeMaxima(problem.a, hermitian);
    if (most <= EVEN_MAXIMA * least) return undefined;
  } else if (hermitian && !looksSemidefinite(problem.b)) return undefined;
  return measure(problem, hermitian);
}

/** √τ where the masses meet A only through massless unknowns j: condensing those adds |aᵢⱼ|²/aⱼⱼ to the diagonal. */
function condensedRoot(a: Stored, hermitian: boolean, mass: Float64Array): number {
  const weights = diagonalOf(a).re.map((x, j) => (x && mass[j] === 0 ? 1 / Math.sqrt(Math.abs(x)) : 0));
  const root = largestMagnitude(lineMaxima(a, hermitian, weights).map((size, i) => mass[i] && size / mass[i]));
  return root || (Math.sqrt(largestEntry(a)) || 1) / (largestMagnitude(mass) || 1);
}

/** Massless unknowns fit themselves to their own diagonal and to the others, one layer of neighbours after another. */
function fitMassless(a: Stored, hermitian: boolean, units: Float64Array): void {
  const massless = units.map((unit) => +(unit === 0));
  if (!massless.includes(1)) return;
  const diag = diagonalOf(a);
  const needs = (): Float64Array =>
    lineMaxima(
      a,
      hermitian,
      units.map((unit) => unit && 1 / unit),
    );
  for (let layer = 0, grown = true; grown && layer < MAX_PASSES; layer++) {
    grown = false;
    needs().forEach((need, i) => {
      if (units[i] === 0) grown = (units[i] = Math.max(need, Math.sqrt(modulus(numberAt(diag, i))))) > 0 || grown;
    });
  }
  if (units.includes(0)) lineMaxima(a, hermitian).forEach((size, i) => (units[i] ||= Math.sqrt(size)));
  // Two of one layer may be coupled more strongly than that, and share the difference.
  needs().forEach((need, i) => massless[i] && need > units[i] && (units[i] = Math.sqrt(units[i]) * Math.sqrt(need)));
}

/**
 * The exponents of the W for which W·A·W and τ·W·B·W have entries up to one size, which each row reaches in one of them.
 * With τ = least, A has rows of one size; with τ = most, B has. Undefined if W would be nearly a multiple of I.
 */
export function evenCongruence(
  { a }: StoredProblem,
  hermitian: boolean,
  { stiffness, mass }: RowSizes,
  tau: number,
): Int32Array | undefined {
  const root = tau > 0 ? Math.sqrt(tau) : condensedRoot(a, hermitian, mass);
  const units = stiffness.map((r, i) => Math.max(r, root * mass[i]));
  fitMassless(a, hermitian, units);
  const [least, most] = extremes(units);
  if (!(most > EVEN_UNITS * least && most < Infinity)) return undefined;
  // A becomes about √τ and B about 1/√τ, so that both stay in range.
  const centre = exponentOf(root) >> 1;
  return Int32Array.from(units, (unit) => centre - exponentOf(unit || most));
}
