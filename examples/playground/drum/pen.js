/** A press that moves less than this share of the canvas is a tap. */
const LEAST_MOVE = 0.02;

/** Follows a mouse, pen or finger. `onMove` and `onEnd` get the points so far, in the unit square. */
export function followPen(canvas, { onMove, onEnd, onCancel }) {
  let points;
  function pointOf({ clientX, clientY }) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return [(clientX - left) / width, (clientY - top) / height].map((x) => Math.min(0.99, Math.max(0.01, x)));
  }
  canvas.addEventListener('pointerdown', (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    points = [pointOf(event)];
  });
  canvas.addEventListener('pointermove', (event) => {
    if (!points || !event.isPrimary) return;
    const [x, y] = pointOf(event);
    if (points.length === 1 && Math.hypot(x - points[0][0], y - points[0][1]) < LEAST_MOVE) return;
    points.push([x, y]);
    onMove(points);
  });
  for (const [type, finish] of Object.entries({ pointerup: onEnd, pointercancel: onCancel })) {
    canvas.addEventListener(type, (event) => {
      if (!event.isPrimary) return;
      if (points?.length > 1) finish(points);
      points = undefined;
    });
  }
}
