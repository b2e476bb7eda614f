// An outline is a list of [x, y] in the unit square, with y pointing down.

const closedCurve = (pointAt) => Array.from({ length: 180 }, (_, k) => pointAt((k * Math.PI) / 90));
const polar = (radiusAt) => closedCurve((t) => [0.5 + radiusAt(t) * Math.sin(t), 0.5 - radiusAt(t) * Math.cos(t)]);
const polygon = (xs, ys) => xs.map((x, k) => [x, ys[k]]);

export const OUTLINES = {
  Pebble: polar((t) => 0.38 + 0.06 * Math.cos(3 * t + 0.6) + 0.035 * Math.sin(2 * t) + 0.015 * Math.cos(5 * t)),
  Circle: polar(() => 0.46),
  Square: polygon([0.08, 0.92, 0.92, 0.08], [0.08, 0.08, 0.92, 0.92]),
  'L shape': polygon([0.08, 0.5, 0.5, 0.92, 0.92, 0.08], [0.08, 0.08, 0.5, 0.5, 0.92, 0.92]),
  Flower: polar((t) => 0.37 + 0.1 * Math.cos(5 * t)),
};

export function pathOf(outline, scale = 1) {
  const path = new Path2D();
  for (const [x, y] of outline) path.lineTo(x * scale, y * scale);
  path.closePath();
  return path;
}
