/** Variables by degree, in doubly linked lists. Among equals, the one added last comes first. */
export class DegreeQueue {
  readonly #head: Int32Array;
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  #least = 0;

  constructor(n: number) {
    this.#head = new Int32Array(n + 1).fill(-1);
    this.#next = new Int32Array(n);
    this.#previous = new Int32Array(n);
  }

  add(i: number, degree: number): void {
    const first = this.#head[degree];
    this.#next[i] = first;
    this.#previous[i] = -1;
    if (first >= 0) this.#previous[first] = i;
    this.#head[degree] = i;
    if (degree < this.#least) this.#least = degree;
  }

  remove(i: number, degree: number): void {
    const before = this.#previous[i];
    const after = this.#next[i];
    if (after >= 0) this.#previous[after] = before;
    if (before >= 0) this.#next[before] = after;
    else this.#head[degree] = after;
  }

  /** Removes a variable of least degree. There must be one. */
  take(): number {
    while (this.#head[this.#least] < 0) this.#least++;
    const i = this.#head[this.#least];
    this.remove(i, this.#least);
    return i;
  }
}
