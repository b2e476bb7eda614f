// Pictures of a mode, and of an outline that is being drawn.
import { GRID } from './membrane.js';
import { pathOf } from './outlines.js';

const [UP, LEVEL, DOWN] = [
  [214, 48, 72],
  [255, 255, 255],
  [24, 84, 214],
];
const INK = '#1c2330';
const grid = Object.assign(document.createElement('canvas'), { width: GRID, height: GRID });

/** A cleared context whose coordinates are those of the unit square. */
function begin(canvas) {
  const context = canvas.getContext('2d');
  context.setTransform(canvas.width, 0, 0, canvas.height, 0, 0);
  context.clearRect(0, 0, 1, 1);
  return Object.assign(context, { strokeStyle: INK, lineWidth: 0.008, lineJoin: 'round', lineCap: 'round' });
}

/** `swing`, from −1 to 1, is how far through its vibration the skin is. */
export function paintMode(canvas, { outline, cells }, vector, swing = 1) {
  const image = new ImageData(GRID, GRID);
  image.data.fill(255);
  const peak = vector.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  cells.forEach((cell, i) => {
    const height = (swing * vector[i]) / peak;
    const colour = height > 0 ? UP : DOWN;
    for (let c = 0; c < 3; c++) image.data[4 * cell + c] = LEVEL[c] + Math.abs(height) * (colour[c] - LEVEL[c]);
  });
  grid.getContext('2d').putImageData(image, 0, 0);

  const context = begin(canvas);
  const path = pathOf(outline);
  context.save();
  context.clip(path);
  context.drawImage(grid, 0, 0, 1, 1);
  context.restore();
  context.stroke(path);
}

export function paintStroke(canvas, points) {
  const context = begin(canvas);
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.stroke();
}
