// One line on a terminal that says what the command is doing, and how far it is.

/** Work that is done sooner shows no bar. */
const DELAY_MS = 300;
const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

export type Screen = NodeJS.WritableStream & { isTTY?: boolean };

/** Takes the share of a stage that is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

/** It draws nothing unless the stream is a terminal. */
export class ProgressBar {
  private readonly start = performance.now();
  private readonly isShown: boolean;
  private drawn = '';

  constructor(private readonly screen: Screen) {
    this.isShown = screen.isTTY === true && process.env.TERM !== 'dumb';
  }

  /** The callback for a stage's progress, if anyone is watching. */
  stage(name: string): Progress | undefined {
    if (!this.isShown) return undefined;
    const report: Progress = (fraction) => {
      if (performance.now() - this.start < DELAY_MS) return;
      const bar = '█'.repeat(Math.floor(fraction * WIDTH)).padEnd(WIDTH, '░');
      this.draw(`${name} ${bar} ${Math.floor(100 * fraction)}%`);
    };
    report(0);
    return report;
  }

  /** Names a stage that cannot tell how far it is. It is drawn at once, since nothing can be drawn while it runs. */
  announce(name: string): void {
    if (this.isShown) this.draw(`${name} …`);
  }

  /** Leaves the line empty for other text. */
  clear(): void {
    if (this.drawn) this.draw('');
  }

  private draw(line: string): void {
    if (line !== this.drawn) this.screen.write(CLEAR_LINE + (this.drawn = line));
  }
}
