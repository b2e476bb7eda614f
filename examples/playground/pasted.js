// Reads the text of the box, which may be a matrix as NumPy, MATLAB or Mathematica writes it.
import { readMatrix } from 'eigensolve/io';

export function readPasted(text) {
  if (text.trim() === '') throw new Error('Paste a matrix, or choose an example or a file.');
  return readMatrix(text);
}
