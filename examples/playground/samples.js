// Example inputs: text for the box, or a function that builds a matrix too large for it.
import { tridiagonal } from 'eigensolve';

const table = (n, entry) =>
  Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => String(entry(i, j)).padStart(2)).join(' '),
  ).join('\n');

export const SAMPLES = {
  'Three groups of discs': [
    '-4.0  1.2  0.0  0.3  0.0  0.0  0.1',
    '-1.0 -3.5  0.2  0.0  0.0  0.1  0.0',
    ' 0.2  0.0  0.5  1.5  0.0  0.0  0.2',
    ' 0.0  0.1 -1.6  0.0  0.4  0.0  0.0',
    ' 0.0  0.0  0.3  0.2  1.5  0.3  0.0',
    ' 0.1  0.0  0.0  0.0  0.2  4.5  0.9',
    ' 0.0  0.2  0.0  0.0  0.0  0.6  5.5',
  ].join('\n'),
  'A chain of 30 springs': table(30, (i, j) => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0)),
  'Grcar matrix of order 60': table(60, (i, j) => (j === i - 1 ? -1 : j >= i && j <= i + 3 ? 1 : 0)),
  'Hermitian, with labels': ',up,down\nup,1,2-1i\ndown,2+1i,-1',
  'Legendre, order 1,000,000': () => {
    const offDiag = new Float64Array(999_999).map((_, i) => (i + 1) / Math.sqrt(4 * (i + 1) ** 2 - 1));
    return tridiagonal(new Float64Array(1_000_000), offDiag);
  },
};
