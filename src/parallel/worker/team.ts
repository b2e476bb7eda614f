// Both sides of a parallel loop: the worker that owns a job, and the idle workers that help it on the same memory.
import { packedPiece, symmetricPiece, vectorPiece } from '../../linear/multiply.js';
import { rowsPiece } from '../../operators/sparse/sparse-block.js';
import { draftPiece } from '../../operators/tridiagonal.js';
import { backend } from '../../runtime/backend.js';
import { KEPT_BYTES, useSharedMemory } from '../../runtime/memory.js';
import { type LoopBody, threading } from '../../runtime/threads.js';
import { repelledPoints } from '../../solvers/aberth/aberth.js';
import { bandPoints } from '../../solvers/aberth/band-determinant.js';
import { tridiagonalPoints } from '../../solvers/aberth/tridiagonal-determinant.js';
import { replayPiece } from '../../solvers/schur/multishift.js';
import { countPiece } from '../../solvers/tridiagonal/sturm.js';
import { BOARD_BYTES, DISMISSED, FINISHED, type Invitation, NUMBERS_OFFSET, UNCLAIMED, dismiss } from '../board.js';
import { send } from './send.js';
import { MOST_PAGES, instantiateShared } from './shared-kernels.js';

const BODIES: LoopBody[] = [
  packedPiece,
  vectorPiece,
  symmetricPiece,
  rowsPiece,
  replayPiece,
  tridiagonalPoints,
  bandPoints,
  repelledPoints,
  countPiece,
  draftPiece,
];

/** Looks at a word before a thread sleeps: some 200 µs, which covers the serial work between two loops of a reduction. */
const SPINS = 20_000;
/** A sleeper wakes this often, in case it was dismissed just before it fell asleep. */
const NAP_MS = 50;

/** Returns once the word is no longer `value`, or after a nap. */
function awaitChange(words: Int32Array, place: number, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, place) !== value) return;
  if (!Atomics.load(words, DISMISSED)) Atomics.wait(words, place, value, NAP_MS);
}

/** Runs pieces until none is left to claim. */
function work(words: Int32Array, loop: Float64Array, thread: number): void {
  for (let left; (left = Atomics.load(words, UNCLAIMED)) > 0;) {
    if (Atomics.compareExchange(words, UNCLAIMED, left, left - 1) !== left) continue;
    const numbers: number[] = [];
    for (let k = 0; k < loop[1]; k++) numbers.push(loop[2 + k]);
    BODIES[loop[0]](numbers, left - 1, thread);
    Atomics.add(words, FINISHED, 1);
    if (thread > 0) Atomics.notify(words, FINISHED);
  }
}

function onSharedMemory<T>(memory: WebAssembly.Memory, job: () => T): T {
  useSharedMemory(memory, instantiateShared);
  try {
    return job();
  } finally {
    useSharedMemory();
    if (memory.buffer.byteLength > KEPT_BYTES) send('bulky');
  }
}

/** Kept from job to job: the garbage collector does not feel the weight of shared memory, and would let it pile up. */
let ownMemory: WebAssembly.Memory | undefined;

function sharedMemory(): WebAssembly.Memory | undefined {
  if (backend !== 'simd' || typeof SharedArrayBuffer !== 'function' || globalThis.crossOriginIsolated === false)
    return undefined;
  try {
    return (ownMemory ??= new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true }));
  } catch {
    // A phone may refuse to reserve that many addresses.
    return undefined;
  }
}

/** Runs a job on up to `size` threads. Helpers are invited at its first large loop, and may come and go at any time. */
export function withHelpers<T>(size: number, job: () => T): T {
  const memory = size > 1 && sharedMemory();
  if (!memory) return job();
  const board = new SharedArrayBuffer(BOARD_BYTES);
  const [words, loop] = [new Int32Array(board), new Float64Array(board, NUMBERS_OFFSET)];
  let invited = false;
  threading.team = {
    size,
    run(body, pieces, numbers) {
      if (!invited) send({ kind: 'invitation', memory, board, size });
      invited = true;
      loop[0] = BODIES.indexOf(body);
      loop[1] = numbers.length;
      loop.set(numbers, 2);
      Atomics.store(words, FINISHED, 0);
      Atomics.store(words, UNCLAIMED, pieces);
      Atomics.notify(words, UNCLAIMED);
      work(words, loop, 0);
      // If a helper dies with its piece, the pool ends this thread.
      for (let done; (done = Atomics.load(words, FINISHED)) < pieces;) awaitChange(words, FINISHED, done);
    },
  };
  try {
    return onSharedMemory(memory, job);
  } finally {
    threading.team = undefined;
    dismiss(board, 0);
  }
}

/** A helper's task, which lasts until it is dismissed. */
export function help({ memory, board, thread }: Invitation & { thread: number }): void {
  const [words, loop] = [new Int32Array(board), new Float64Array(board, NUMBERS_OFFSET)];
  onSharedMemory(memory as WebAssembly.Memory, () => {
    while (!Atomics.load(words, DISMISSED) && !Atomics.load(words, DISMISSED + thread)) {
      work(words, loop, thread);
      awaitChange(words, UNCLAIMED, 0);
    }
  });
}
