// The data elements of a MAT-file: a tag with a type and a length, and then the data, padded to eight bytes.
import { type Cursor, latin1 } from '../bytes.js';
import { badFile } from '../errors.js';
import { type ElementType, type Sink, elementType, readElements } from './elements.js';

/** NumPy's code for each of MATLAB's numeric types. */
const TYPE_CODES = ['', 'i1', 'u1', 'i2', 'u2', 'i4', 'u4', 'f4', '', 'f8', '', '', 'i8', 'u8'];
/** Dimensions, names and the list of a structure's fields are far shorter than this. */
const MAX_HEADER_BYTES = 1 << 20;

export const faulty = (cause: string): Error => badFile(`the MAT-file is damaged: ${cause}`);

export interface Tag {
  type: number;
  length: number;
  /** Where the next element starts. */
  end: number;
}

export class ElementReader {
  constructor(
    readonly cursor: Cursor,
    private readonly little: boolean,
  ) {}

  /** Up to four bytes of data share eight with their tag, whose first word then holds both length and type. */
  tag(): Tag {
    const { cursor, little } = this;
    const word = cursor.view(4).getUint32(0, little);
    if (word >>> 16 > 4) throw faulty('an element has no known type');
    if (word >>> 16) return { type: word & 0xffff, length: word >>> 16, end: cursor.position + 4 };
    const length = cursor.view(4).getUint32(0, little);
    if (length > cursor.remaining) throw faulty('an element is longer than what holds it');
    return { type: word, length, end: cursor.position + Math.min(8 * Math.ceil(length / 8), cursor.remaining) };
  }

  private typeOf({ type }: Tag): ElementType {
    const element = elementType(TYPE_CODES[type] ?? '', this.little);
    if (!element) throw faulty(`the type ${type} is not one of numbers`);
    return element;
  }

  /** Reads an element of `count` numbers. Those of a sparse matrix may have room for `more`. */
  numbers(count: number, sink: Sink, more = false, tag = this.tag()): void {
    const type = this.typeOf(tag);
    const found = tag.length / type.size;
    if (more ? found < count : found !== count) throw faulty(`an array has ${found} numbers in place of ${count}`);
    readElements(this.cursor, type, count, sink);
    this.cursor.skipTo(tag.end);
  }

  private shortTag(): Tag {
    const tag = this.tag();
    if (tag.length > MAX_HEADER_BYTES) throw faulty('the header of a variable is too long');
    return tag;
  }

  integers(): number[] {
    const tag = this.shortTag();
    const list: number[] = [];
    this.numbers(Math.floor(tag.length / this.typeOf(tag).size), (_, x) => list.push(x), false, tag);
    if (!list.every((x) => Number.isInteger(x) && x >= 0)) throw faulty('a size is not a whole number');
    return list;
  }

  text(): string {
    const { length, end } = this.shortTag();
    const text = latin1(this.cursor.take(length));
    this.cursor.skipTo(end);
    return text;
  }
}
