// Reads the text of the box, which may be a matrix as NumPy, MATLAB or Mathematica writes it.
import { readMatrix } from 'eigensolve/io';

const BRACKETED = /^(?:[\w.]+\()?([[{][-+\d\s.,;eij[\]{}]*[\]}])\)?;?$/i;

export function readPasted(text) {
  if (text.trim() === '') throw new Error('Paste a matrix, or choose an example or a file.');
  const body = BRACKETED.exec(text.trim())?.[1];
  if (!body || !/\d/.test(body)) return readMatrix(text);
  // Where each row has its own brackets, a line may break inside one.
  const rows = body.split(/^.\s*[[{]/.test(body) ? /[\]}][\s,]*[[{]/ : /[;\n]/);
  const lines = rows.map((row) => row.replace(/[[\]{},\s]+/g, ' ').trim());
  return readMatrix(lines.filter(Boolean).join('\n'), { header: false, rowLabels: false });
}
