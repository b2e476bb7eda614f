// Which files of an archive may hold its matrix.
import type { Bytes } from '../bytes.js';
import type { Variable } from '../format.js';

export interface Member {
  path: string;
  /** Its content, verified. */
  open(): Bytes;
}

export interface ZipMember extends Member {
  /** Its content, not yet verified, for a look at the start. */
  peek(): Bytes;
}

/** Hidden files, what macOS adds, and the papers that go with data. */
const NO_DATA = /(^|\/)(\.[^./]|__MACOSX\/|(readme|licen[cs]e|copying)[^/]*$)/i;
/** SuiteSparse puts the matrix in NAME/NAME.mtx or NAME/NAME.rb, beside right-hand sides and coordinates. */
const MAIN = /^(?:\.\/)?([^/]+)\/\1\.(mtx|rb)$/;

export function variablesOf(members: Member[]): Variable[] {
  return members
    .filter(({ path }) => !path.endsWith('/') && !NO_DATA.test(path))
    .map(({ path, open }) => ({ name: path, isMain: MAIN.test(path), read: open }));
}
