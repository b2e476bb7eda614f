// The one parallel primitive. On a pool's worker, other threads may share linear memory, and take pieces of a loop.

/**
 * Does one piece. It allocates nothing, and writes nothing that another piece uses. `thread` is below `threadCount()`.
 * It reaches memory only through kernels: a helper's `heap()` does not grow with the owner's.
 */
export type LoopBody = (numbers: number[], piece: number, thread: number) => void;

export interface Team {
  size: number;
  run(body: LoopBody, pieces: number, numbers: number[]): void;
}

/** The pool's worker sets this for the length of a job. */
export const threading: { team?: Team | undefined } = {};

export function threadCount(): number {
  return threading.team?.size ?? 1;
}

/** Where a piece starts that has `share` of `total` lines before it: at a multiple of `unit`, or at the end. */
export function startOfShare(total: number, share: number, unit: number): number {
  return Math.min(total, unit * Math.ceil((total * share) / unit));
}

/** Runs the pieces in any order. `src/parallel/worker/team.ts` must list the body. */
export function parallelFor(body: LoopBody, pieces: number, numbers: number[]): void {
  if (threading.team && pieces > 1) threading.team.run(body, pieces, numbers);
  else for (let piece = 0; piece < pieces; piece++) body(numbers, piece, 0);
}
