// The large picture, which vibrates while it is on screen and `moving` is ticked.
import { paintMode } from './paint.js';

/** Radians a millisecond, for the lowest mode. */
const PACE = 0.0016;

export function createStage(canvas, moving) {
  let shown;
  let visible = true;
  let frame;

  function paint() {
    cancelAnimationFrame(frame);
    if (!shown) return;
    const { drum, k, since } = shown;
    const swing = moving.checked ? Math.cos(PACE * drum.pitches[k] * (performance.now() - since)) : 1;
    paintMode(canvas, drum, drum.vectors[k], swing);
    if (moving.checked && visible) frame = requestAnimationFrame(paint);
  }

  moving.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  moving.addEventListener('change', paint);
  new IntersectionObserver((entries) => {
    visible = entries.at(-1).isIntersecting;
    paint();
  }).observe(canvas);

  return {
    show(drum, k) {
      shown = { drum, k, since: performance.now() };
      paint();
    },
    /** Leaves the canvas to the pen. */
    release: () => (shown = undefined),
  };
}
