// Why 'auto' chooses what it does, in one sentence.
import type { Choice } from './solver.js';

function commonReason({ method, structure }: Choice): string {
  if (method === 'lanczos' || method === 'arnoldi')
    return 'A few dozen products with the matrix may well find so few values, far sooner than a reduction would.';
  const counts = method === 'bisection';
  switch (structure) {
    case 'tridiagonal':
      if (method === 'ql')
        return 'The QL iteration needs no set-up, which counts most on tridiagonal blocks this small.';
      return counts
        ? 'Sturm counts find each wanted value of a tridiagonal matrix in O(n), and inverse iteration each vector.'
        : 'So many values of a tridiagonal matrix are found soonest all together, by merging its halves.';
    case 'quasiseparable':
      return counts
        ? 'Counts on the generators find each wanted value in O(n).'
        : 'The values of a diagonal matrix plus one of rank one are the roots of one secular equation.';
    case 'band':
      return counts
        ? 'The problem is a band, as it stands or renumbered, on which counts find each wanted value in O(n).'
        : 'The problem is a band, as it stands or renumbered, and so many values are found soonest by merging halves.';
    default:
      return method === 'jacobi'
        ? "Jacobi's rotations need no set-up, which would take longer than so small a matrix does."
        : 'For this order and this many values, no structure or iteration beats the solver of dense matrices.';
  }
}

export function reasonFor(choice: Choice): string {
  const reason = choice.reason ?? commonReason(choice);
  const more = "; 'auto' then finds the small values again, since the rows differ widely in size.";
  return choice.secondPass ? reason.slice(0, -1) + more : reason;
}
