import { copyDoubles } from '../../runtime/arrays.js';
import { type Pointer, allocate, fits, reserve } from '../../runtime/memory.js';

/** Workspace that moves to a larger allocation when delayed pivots make it outgrow its forecast. */
export class GrowingArea {
  start: Pointer;

  constructor(private capacity: number) {
    this.start = allocate(capacity);
  }

  /** Makes room for `count` doubles, keeps the first `kept`, and returns where they are now. */
  hold(count: number, kept: number): Pointer {
    if (count <= this.capacity) return this.start;
    this.capacity = fits(4 * count) ? Math.max(count, 2 * this.capacity) : count;
    reserve(this.capacity, 'a sparse factorisation with many delayed pivots', 'try a slightly different shift');
    const moved = allocate(this.capacity);
    copyDoubles(moved, this.start, kept);
    return (this.start = moved);
  }
}
