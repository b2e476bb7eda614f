// Approximate minimum degree ordering (Amestoy, Davis and Duff, 1996). An eliminated variable lives on as an element,
// which stands for the clique of its neighbours, so that fill is never written out.
import { DegreeQueue } from './degree-queue.js';
import type { Lists } from './pencil.js';

export class QuotientGraph {
  /** How many variables each one stands for; 0 once it has joined another. For an element, how many it eliminated. */
  readonly weight: Int32Array;
  /** A bound on the weight of a variable's neighbours. For an element, the exact weight of its members. */
  readonly degree: Int32Array;
  /** The element that absorbed an element, or what a variable joined; −1 if there is none. */
  readonly parent: Int32Array;
  /** 1 for an element that was absorbed only because its members were a subset: it shares no pivot with its parent. */
  readonly covered: Uint8Array;
  /** The elements, in the order of their elimination. */
  readonly elements: number[] = [];
  /** The weight of the variables that are left. */
  remaining = 0;

  /** A variable's list has its elements and then its neighbours. It never grows, so it stays in place in `links`. */
  private readonly links: Int32Array;
  /** An element's list has its members, and lies in `pool`. */
  private pool: Int32Array;
  private poolEnd = 0;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  readonly #elementCount: Int32Array;
  /** The last pivot that touched a variable or an element; for the latter, `outside` is valid since then. */
  private readonly touchedBy: Int32Array;
  /** The weight of an element's members that are not the pivot's. For a variable, the hash of its list. */
  private readonly outside: Int32Array;
  readonly #firstWithHash: Int32Array;
  private readonly nextWithHash: Int32Array;
  private readonly listedBy: Int32Array;
  #comparisons = 0;
  readonly #queue: DegreeQueue;
  /** 1 for the variables that wait until no other is left. */
  #held: Uint8Array | undefined;

  /** Takes over the lists. Variables with more than `mostNeighbours` are left out, with weight 0 and no parent. */
  constructor({ start, items }: Lists, twins: Int32Array, mostNeighbours: number, separators?: Uint8Array) {
    const n = start.length - 1;
    this.#held = separators;
    const filled = (value: number): Int32Array => new Int32Array(n).fill(value);
    [this.weight, this.degree, this.length, this.#elementCount] = [0, 0, 0, 0].map(filled);
    [this.outside, this.nextWithHash, this.listedBy] = [0, 0, 0].map(filled);
    [this.parent, this.touchedBy, this.#firstWithHash] = [-1, -1, -1].map(filled);
    this.covered = new Uint8Array(n);
    this.links = items;
    this.start = start;
    this.pool = new Int32Array(4 * n);
    this.#queue = new DegreeQueue(n);
    for (let i = 0; i < n; i++) {
      this.length[i] = start[i + 1] - start[i];
      if (this.length[twins[i]] > mostNeighbours) continue;
      this.remaining += this.weight[i] = 1;
      if (twins[i] < i) this.#join(i, twins[i]);
    }
    for (let i = 0; i < n; i++) {
      if (this.weight[i] === 0) continue;
      for (let k = start[i]; k < start[i + 1]; k++) this.degree[i] += this.weight[items[k]];
      this.#queue.add(i, this.#rank(i));
    }
  }

  #rank(i: number): number {
    return this.#held?.[i] ? this.weight.length : this.degree[i];
  }

  /** When the first held variable comes up, only such are left, and they are queued again by their degrees. */
  #take(): number {
    const first = this.#queue.take();
    if (!this.#held?.[first]) return first;
    this.#held = undefined;
    for (let i = first, left = this.remaining, waiting = []; ; i = this.#queue.take()) {
      waiting.push(i);
      if ((left -= this.weight[i]) > 0) continue;
      for (const j of waiting) this.#queue.add(j, this.degree[j]);
      return this.#queue.take();
    }
  }

  /** Eliminates a variable of least degree, and returns it. */
  eliminateNext(): number {
    const pivot = this.#take();
    if (this.poolEnd + this.remaining > this.pool.length) this.#renewPool();
    const first = this.poolEnd;
    this.#gatherMembers(pivot);
    const { pool, poolEnd } = this;
    for (let k = first; k < poolEnd; k++) this.#discount(pool[k], pivot);
    for (let k = first; k < poolEnd; k++) this.#prune(pool[k], pivot);
    for (let k = first; k < poolEnd; k++) if (this.weight[pool[k]] > 0) this.#mergeTwins(this.outside[pool[k]]);
    this.#finishElement(pivot, first);
    return pivot;
  }

  /** Moves the lists of the elements that are not yet absorbed into a pool with room to spare. */
  #renewPool(): void {
    const { start, length, pool } = this;
    const live = this.elements.filter((element) => this.parent[element] < 0);
    this.pool = new Int32Array(2 * live.reduce((total, element) => total + length[element], 2 * start.length));
    this.poolEnd = 0;
    for (const element of live) {
      const from = start[element];
      start[element] = this.poolEnd;
      for (let k = 0; k < length[element]; k++) this.pool[this.poolEnd++] = pool[from + k];
    }
  }

  /** Appends to the pool the pivot's neighbours and the members of its elements, which it absorbs. */
  #gatherMembers(pivot: number): void {
    const { links, start, length, parent } = this;
    const split = start[pivot] + this.#elementCount[pivot];
    this.touchedBy[pivot] = pivot;
    for (let k = start[pivot]; k < split; k++) {
      const element = links[k];
      if (parent[element] >= 0) continue;
      parent[element] = pivot;
      this.#addMembers(pivot, this.pool, start[element], start[element] + length[element]);
    }
    this.#addMembers(pivot, links, split, start[pivot] + length[pivot]);
  }

  #addMembers(pivot: number, list: Int32Array, first: number, end: number): void {
    const { weight, touchedBy } = this;
    for (let k = first; k < end; k++) {
      const i = list[k];
      if (weight[i] === 0 || touchedBy[i] === pivot) continue;
      touchedBy[i] = pivot;
      this.#queue.remove(i, this.#rank(i));
      this.pool[this.poolEnd++] = i;
    }
  }

  /** Takes member i of the pivot off the outside weight of its other elements. */
  #discount(i: number, pivot: number): void {
    const { links, touchedBy, outside } = this;
    for (let k = this.start[i], end = k + this.#elementCount[i]; k < end; k++) {
      const element = links[k];
      outside[element] = (touchedBy[element] === pivot ? outside[element] : this.degree[element]) - this.weight[i];
      touchedBy[element] = pivot;
    }
  }

  /** Replaces all that the pivot covers in the list of member i by the pivot, and bounds its degree beyond the pivot. */
  #prune(i: number, pivot: number): void {
    const { links, weight, parent, outside, touchedBy } = this;
    const first = this.start[i];
    let end = first;
    let k = first;
    let beyond = 0;
    let hash = 0;
    for (const split = first + this.#elementCount[i]; k < split; k++) {
      const element = links[k];
      if (parent[element] < 0 && outside[element] === 0) {
        parent[element] = pivot;
        this.covered[element] = 1;
      }
      if (parent[element] >= 0) continue;
      beyond += outside[element];
      hash = (hash + (links[end++] = element)) | 0;
    }
    const split = end;
    for (const last = first + this.length[i]; k < last; k++) {
      const j = links[k];
      if (weight[j] === 0 || touchedBy[j] === pivot) continue;
      beyond += weight[j];
      hash = (hash + (links[end++] = j)) | 0;
    }
    // With no neighbour beyond the pivot's, eliminating i along with it costs no fill.
    if (beyond === 0) {
      for (k = first; k < first + this.#elementCount[i]; k++) this.covered[links[k]] = 0;
      return this.#join(i, pivot);
    }
    links[end] = links[split];
    links[split] = pivot;
    this.#elementCount[i] = split + 1 - first;
    this.length[i] = end + 1 - first;
    this.degree[i] = Math.min(this.degree[i], beyond);
    outside[i] = (hash & 0x3fffffff) % weight.length;
    this.nextWithHash[i] = this.#firstWithHash[outside[i]];
    this.#firstWithHash[outside[i]] = i;
  }

  #join(i: number, other: number): void {
    this.weight[other] += this.weight[i];
    this.weight[i] = 0;
    this.parent[i] = other;
  }

  /** Members with equal lists stay equal, and go on as one variable. */
  #mergeTwins(hash: number): void {
    const { links, start, length, weight, nextWithHash, listedBy } = this;
    for (let i = this.#firstWithHash[hash]; i >= 0 && nextWithHash[i] >= 0; i = nextWithHash[i]) {
      if (weight[i] === 0) continue;
      const stamp = ++this.#comparisons;
      for (let k = 0; k < length[i]; k++) listedBy[links[start[i] + k]] = stamp;
      for (let j = nextWithHash[i]; j >= 0; j = nextWithHash[j]) {
        if (weight[j] === 0 || length[j] !== length[i]) continue;
        let k = 0;
        while (k < length[j] && listedBy[links[start[j] + k]] === stamp) k++;
        if (k === length[j]) this.#join(j, i);
      }
    }
    this.#firstWithHash[hash] = -1;
  }

  /** Turns the pivot into an element, and queues its members with their new degrees. */
  #finishElement(pivot: number, first: number): void {
    const { pool, weight, degree } = this;
    let end = first;
    let total = 0;
    for (let k = first; k < this.poolEnd; k++) if (weight[pool[k]] > 0) total += weight[(pool[end++] = pool[k])];
    this.remaining -= weight[pivot];
    for (let k = first; k < end; k++) {
      const i = pool[k];
      degree[i] = Math.min(degree[i] + total, this.remaining) - weight[i];
      this.#queue.add(i, this.#rank(i));
    }
    degree[pivot] = total;
    this.start[pivot] = first;
    this.length[pivot] = end - first;
    this.poolEnd = end;
    this.elements.push(pivot);
  }
}
