import { decode } from './decode.js';
import { badFile } from './errors.js';
import { isMatrixMarket, readMatrixMarket } from './read-matrix-market.js';
import type { FileMatrix, ReadOptions } from './types.js';

/** Reads a Matrix Market file from its bytes or text. */
export function readMatrix(source: Uint8Array | string, options: ReadOptions = {}): FileMatrix {
  const { text } = decode(source, options.encoding);
  if (isMatrixMarket(text)) return readMatrixMarket(text);
  throw badFile('the file has no Matrix Market banner');
}
