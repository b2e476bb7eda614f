// What a format is. Each recognises itself and reads itself; formats.ts lists them.
import type { Bytes } from './bytes.js';
import type { Text } from './lines.js';
import type { FileMatrix, ReadOptions } from './types.js';

/** One of the things that a file holds by name. */
export interface Variable {
  name: string;
  /** Rows and columns, where they are known before reading. */
  shape?: [rows: number, cols: number];
  /** The file's own convention makes this its matrix, as in the SuiteSparse collection. */
  isMain?: boolean;
  read(): FileMatrix | Bytes | Text;
}

/** A matrix, the file within a wrapping, or several to choose from. */
export type Content = FileMatrix | Bytes | Text | Variable[];

export interface BinaryFormat {
  /** `signature` has a character for each of the first 512 bytes. */
  recognises(signature: string): boolean;
  readBytes(bytes: Bytes): Content;
}

export interface TextFormat {
  /** `head` is the start of the text. */
  recognises(head: string, options: ReadOptions): boolean;
  readText(text: Text, options: ReadOptions): Content;
  /** It serves `layout`, `tridiagonal` and `bidiagonal` itself. */
  isTable?: boolean;
}

export type Format = BinaryFormat | TextFormat;
