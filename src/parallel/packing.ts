// Packs a list of small items of one shape into one array. A message takes microseconds for each object in it, which is
// more than a small matrix takes to solve.

/** What items have in common: everything but their numbers. */
type Shape =
  | { kind: 'number' }
  | { kind: 'constant'; value: unknown }
  | { kind: 'doubles'; length: number }
  | { kind: 'list'; parts: Shape[] }
  | { kind: 'record'; keys: string[]; parts: Shape[] };

export interface Packed {
  count: number;
  shape: Shape | undefined;
  /** The numbers of item k start at k·size. */
  size: number;
  numbers: Float64Array;
  /** The items that do not have the shape, by position. */
  others: Record<number, unknown>;
}

/** An item with more parts and numbers than this takes far longer to solve than to send. */
const MOST_PARTS = 1200;
/** As deep as `result.vectors[k].re`, and one more. It also ends the walk over an item that contains itself. */
const MAX_DEPTH = 4;

function isRecord(item: unknown): item is Record<string, unknown> {
  return typeof item === 'object' && item !== null && Object.getPrototypeOf(item) === Object.prototype;
}

/** The shape of small plain data, and the count of its numbers. */
function measure(whole: unknown): { shape: Shape | undefined; size: number } {
  let size = 0;
  let visited = 0;
  function shapeOf(item: unknown, depth: number): Shape | undefined {
    const length = Array.isArray(item) || item instanceof Float64Array ? item.length : 0;
    if (depth > MAX_DEPTH || ++visited + size + length > MOST_PARTS) return undefined;
    if (item === undefined || typeof item === 'string' || typeof item === 'boolean')
      return { kind: 'constant', value: item };
    if (typeof item === 'number' || item instanceof Float64Array) {
      size += typeof item === 'number' ? 1 : length;
      return typeof item === 'number' ? { kind: 'number' } : { kind: 'doubles', length };
    }
    if (!Array.isArray(item) && !isRecord(item)) return undefined;
    const parts = Object.values(item).map((part) => shapeOf(part, depth + 1));
    if (!parts.every((part) => part !== undefined)) return undefined;
    return Array.isArray(item) ? { kind: 'list', parts } : { kind: 'record', keys: Object.keys(item), parts };
  }
  const shape = shapeOf(whole, 0);
  return { shape, size: shape ? size : 0 };
}

/** Writes the item's numbers from `start` on, and returns their end; or −1 if it has another shape. */
function write(shape: Shape, item: unknown, numbers: Float64Array, start: number): number {
  let end = start;
  switch (shape.kind) {
    case 'number':
      if (typeof item !== 'number') return -1;
      numbers[end++] = item;
      return end;
    case 'constant':
      return item === shape.value ? end : -1;
    case 'doubles':
      if (!(item instanceof Float64Array) || item.length !== shape.length) return -1;
      for (let i = 0; i < shape.length; i++) numbers[end++] = item[i];
      return end;
    case 'list':
      if (!Array.isArray(item) || item.length !== shape.parts.length) return -1;
      for (let i = 0; i < item.length && end >= 0; i++) end = write(shape.parts[i], item[i], numbers, end);
      return end;
    case 'record': {
      if (!isRecord(item)) return -1;
      let i = 0;
      for (const key in item) {
        if (end < 0 || key !== shape.keys[i]) return -1;
        end = write(shape.parts[i++], item[key], numbers, end);
      }
      return i === shape.keys.length ? end : -1;
    }
  }
}

function read(shape: Shape, numbers: Float64Array, cursor: { next: number }): unknown {
  switch (shape.kind) {
    case 'number':
      return numbers[cursor.next++];
    case 'constant':
      return shape.value;
    case 'doubles': {
      const copy = new Float64Array(shape.length);
      for (let i = 0; i < shape.length; i++) copy[i] = numbers[cursor.next++];
      return copy;
    }
    case 'list': {
      const list = new Array<unknown>(shape.parts.length);
      for (let i = 0; i < list.length; i++) list[i] = read(shape.parts[i], numbers, cursor);
      return list;
    }
    case 'record': {
      const record: Record<string, unknown> = {};
      for (let i = 0; i < shape.keys.length; i++) record[shape.keys[i]] = read(shape.parts[i], numbers, cursor);
      return record;
    }
  }
}

/** Asks for each of at least one item once, in order. Those unlike the first go as `unpacked` returns them. */
export function pack(
  count: number,
  itemAt: (k: number) => unknown,
  unpacked: (item: unknown, k: number) => unknown,
): Packed {
  const first = itemAt(0);
  const { shape, size } = measure(first);
  const numbers = new Float64Array(count * size);
  const others: Packed['others'] = {};
  for (let k = 0; k < count; k++) {
    const item = k === 0 ? first : itemAt(k);
    if (!shape || write(shape, item, numbers, k * size) < 0) others[k] = unpacked(item, k);
  }
  return { count, shape, size, numbers, others };
}

/** Item k, in arrays of its own. */
export function itemOf({ shape, size, numbers, others }: Packed, k: number): unknown {
  return !shape || k in others ? others[k] : read(shape, numbers, { next: k * size });
}

export function unpack(packed: Packed): unknown[] {
  const items: unknown[] = [];
  for (let k = 0; k < packed.count; k++) items.push(itemOf(packed, k));
  return items;
}
