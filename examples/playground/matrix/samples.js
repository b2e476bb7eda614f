// The example matrices, as sources.
import { tridiagonal } from 'eigensolve';
import { fromText } from './sources.js';

const fromLines = (...lines) => fromText(lines.join('\n'));

function fromEntries(n, entry) {
  const indices = [...Array(n).keys()];
  return fromLines(...indices.map((i) => indices.map((j) => String(entry(i, j)).padStart(2)).join(' ')));
}

export const SAMPLES = new Map(
  Object.entries({
    'Three groups of discs': fromLines(
      '-4.0  1.2  0.0  0.3  0.0  0.0  0.1',
      '-1.0 -3.5  0.2  0.0  0.0  0.1  0.0',
      ' 0.2  0.0  0.5  1.5  0.0  0.0  0.2',
      ' 0.0  0.1 -1.6  0.0  0.4  0.0  0.0',
      ' 0.0  0.0  0.3  0.2  1.5  0.3  0.0',
      ' 0.1  0.0  0.0  0.0  0.2  4.5  0.9',
      ' 0.0  0.2  0.0  0.0  0.0  0.6  5.5',
    ),
    'A chain of 30 springs': fromEntries(30, (i, j) => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0)),
    'Grcar matrix of order 60': fromEntries(60, (i, j) => (j === i - 1 ? -1 : j >= i && j <= i + 3 ? 1 : 0)),
    'Hermitian, with labels': fromLines(',up,down', 'up,1,2-1i', 'down,2+1i,-1'),
    'Film ratings, not square': fromLines(
      ',space,robots,romance,musical',
      'Ana,5,4,1,0',
      'Ben,4,5,0,1',
      'Cho,1,0,5,4',
      'Dev,0,1,4,5',
      'Eva,5,5,2,1',
      'Fin,2,1,4,4',
    ),
    'Legendre, order 1,000,000': {
      name: 'the Legendre matrix',
      read() {
        const offDiag = new Float64Array(999_999).map((_, i) => (i + 1) / Math.sqrt(4 * (i + 1) ** 2 - 1));
        return tridiagonal(new Float64Array(1_000_000), offDiag);
      },
      code: () => ({
        names: ['tridiagonal'],
        lines: [
          'const offDiag = new Float64Array(999_999).map((_, i) => (i + 1) / Math.sqrt(4 * (i + 1) ** 2 - 1));',
          'const a = tridiagonal(new Float64Array(1_000_000), offDiag);',
        ],
      }),
    },
  }),
);
