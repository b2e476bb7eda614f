/** Reports the share of a job that is done, from 0 to 1. It runs the user's code: views of memory go stale across it. */
export type Progress = (fraction: number) => void;

export function ignoreProgress(): void {}

/** The reporter for a stage that takes the job from `from` to `to`. */
export function stage(progress: Progress, from: number, to: number): Progress {
  if (progress === ignoreProgress) return progress;
  return (fraction) => progress(fraction >= 1 ? to : from + fraction * (to - from));
}

/** Passes on only rises of a hundredth or more, and the end, so that solvers may report as often as they like. */
export function throttle(onProgress: Progress): Progress {
  let reported = 0;
  return (fraction) => {
    if (reported === 1 || !(fraction >= Math.min(reported + 0.01, 1))) return;
    reported = Math.min(fraction, 1);
    onProgress(reported);
  };
}
