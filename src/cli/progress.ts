import type { Reporter } from './solve.js';

/** Work that is done sooner shows no bar. */
const DELAY_MS = 300;
const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

export type Screen = NodeJS.WritableStream & { isTTY?: boolean };

/** Runs `work` under a progress bar if the stream is a terminal, and leaves the line empty afterwards. */
export async function withProgressBar<T>(screen: Screen, work: (reporter: Reporter) => Promise<T>): Promise<T> {
  if (!screen.isTTY || process.env.TERM === 'dumb') return work(() => undefined);
  const start = performance.now();
  let drawn = false;
  try {
    return await work((solver) => (fraction) => {
      if (performance.now() - start < DELAY_MS) return;
      drawn = true;
      const bar = '█'.repeat(Math.floor(fraction * WIDTH)).padEnd(WIDTH, '░');
      screen.write(`${CLEAR_LINE}${solver} ${bar} ${Math.floor(100 * fraction)}%`);
    });
  } finally {
    if (drawn) screen.write(CLEAR_LINE);
  }
}
