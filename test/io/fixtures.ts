// made/ and unread/ hold files written by Octave, R, NumPy and SciPy; release-0.1.0.jsonl those written by that release.
import { readFileSync } from 'node:fs';

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** The matrices in made/, in the notation of `rowsOf`. */
export const A = '4.5 1.25 -0.5 | 0 3.75 2 | -12 0 6';
export const Z = `${A} & 0 1 -2 | 10.5 0 0 | 0 -11 0.25`;
