// Finds the units of a pencil's unknowns: numbers rᵢ with |aᵢⱼ| ≤ rᵢrⱼ and τ·|bᵢⱼ| ≤ rᵢrⱼ for a typical eigenvalue τ.
// Changing the unit of an unknown multiplies its rᵢ likewise, so dividing them out undoes any choice of units.
import { largestMagnitude } from '../../core/scaling.js';
import type { Band } from '../../matrix/checked.js';
import { largestEntry } from '../../matrix/structure.js';

/** Visits the nonzero entries off the diagonal, on both sides of it. */
function forEachCoupling({ lower }: Band, visit: (i: number, j: number, size: number) => void): void {
  lower.forEach(({ re, im }, k) => {
    for (let j = 0; j < re.length; j++) {
      const size = Math.max(Math.abs(re[j]), im ? Math.abs(im[j]) : 0);
      if (size === 0) continue;
      visit(j, j + k + 1, size);
      visit(j + k + 1, j, size);
    }
  });
}

/** √τ where the masses meet A only through massless unknowns j: condensing those adds |aᵢⱼ|²/aⱼⱼ to the diagonal. */
function condensedRoot(a: Band, stiffness: Float64Array, mass: Float64Array): number {
  let root = 0;
  forEachCoupling(a, (i, j, size) => {
    if (mass[i] > 0 && stiffness[j] > 0) root = Math.max(root, size / stiffness[j] / mass[i]);
  });
  return root;
}

/**
 * √τ, from the roots of both diagonals. It is ‖A‖/‖B‖ on the unknowns that have mass, unless every one of their rows
 * suggests more: then the units are what made that ratio small.
 */
function typicalRoot(a: Band, stiffness: Float64Array, mass: Float64Array): number {
  const suggested = stiffness.map((root, i) => (mass[i] > 0 ? root / mass[i] : 0));
  let largest = stiffness.reduce((most, root, i) => (mass[i] > 0 && root > most ? root : most), 0);
  forEachCoupling(a, (i, j, size) => {
    if (mass[i] === 0 || mass[j] === 0) return;
    largest = Math.max(largest, Math.sqrt(size));
    if (size > stiffness[i] * stiffness[j]) suggested[i] = Math.max(suggested[i], Math.sqrt(size / mass[i] / mass[j]));
  });
  const heaviest = largestMagnitude(mass) || 1;
  if (largest === 0) return condensedRoot(a, stiffness, mass) || (Math.sqrt(largestEntry(a)) || 1) / heaviest;
  return Math.max(
    largest / heaviest,
    suggested.reduce((least, x) => (x > 0 && x < least ? x : least), Infinity),
  );
}

/** Each rᵢ, over that which τ gives the heaviest unknown; 0 for a row that is zero in A and B. */
export function unitsOf(a: Band, b: Band): Float64Array {
  const [stiffness, mass] = [a, b].map(({ diag }) => diag.re.map((x) => Math.sqrt(Math.abs(x))));
  const typical = typicalRoot(a, stiffness, mass);
  const units = stiffness.map((root, i) => Math.max(root, typical * mass[i]));
  // Only an indefinite A outgrows its diagonal. Massless unknowns come later, and fit themselves to the others.
  for (let massless = 0; massless <= 2; massless++) {
    const before = units.slice();
    forEachCoupling(a, (i, j, size) => {
      if (+(mass[i] === 0) + +(mass[j] === 0) !== massless || size <= before[i] * before[j]) return;
      if (massless === 1 ? mass[i] > 0 : before[j] === 0 && before[i] > 0) return;
      const alone = massless === 1 || before[i] === 0;
      const needed =
        before[j] === 0
          ? Math.sqrt(size)
          : alone
            ? size / before[j]
            : Math.sqrt(size) * Math.sqrt(before[i] / before[j]);
      units[i] = Math.max(units[i], needed);
    });
  }
  const reference = typical * (largestMagnitude(mass) || 1);
  return units.map((unit) => unit / reference);
}
