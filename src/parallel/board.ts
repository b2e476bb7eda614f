// The words in shared memory through which the owner of a job hands pieces of a loop to its helpers.
// Invariant: the owner writes a loop's numbers before it raises UNCLAIMED, and waits until FINISHED reaches the count of
// pieces before it writes again. So whoever has claimed a piece reads the numbers of its loop.

/** Places in the board's integers. Those that threads fight over have a cache line each. */
export const UNCLAIMED = 0;
export const FINISHED = 16;
/** One for each thread: 1 tells that helper to leave, and the owner's tells them all. */
export const DISMISSED = 32;

/** More threads than this gain nothing on products that wait for memory. */
export const LARGEST_TEAM = 16;

/** The doubles follow the integers: the body's number, the count of its numbers, and those. */
export const NUMBERS_OFFSET = 4 * (DISMISSED + LARGEST_TEAM);
export const BOARD_BYTES = NUMBERS_OFFSET + 8 * 32;

/** What a worker sends when it could use helpers, and each of them is sent with its number. */
export interface Invitation {
  kind: 'invitation';
  memory: object;
  board: SharedArrayBuffer;
  /** The threads that the job can use, with its owner. */
  size: number;
}

export function dismiss(board: SharedArrayBuffer, thread: number, dismissed = true): void {
  const words = new Int32Array(board);
  Atomics.store(words, DISMISSED + thread, +dismissed);
  Atomics.notify(words, UNCLAIMED);
}
