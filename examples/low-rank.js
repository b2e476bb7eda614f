// Compresses a picture by keeping its k largest singular triplets, the best approximation of rank k.
// Usage: node examples/low-rank.js
import { norm, svd } from 'eigensolve';

const [rows, cols] = [96, 144];

/** A ringed planet, with brightness from 0 to 1. */
function brightness(i, j) {
  const [x, y] = [(2 * j - cols) / rows, (2 * i - rows) / rows];
  const ring = Math.hypot(x / 1.35, (y + 0.3 * x) / 0.3);
  const onPlanet = Math.hypot(x, y) < 0.7;
  if (Math.abs(ring - 0.88) < 0.12 && (!onPlanet || y + 0.3 * x > 0)) return 1;
  return onPlanet ? 0.5 - 0.25 * (x + y) : 0;
}

const table = (entry) => Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => entry(i, j)));
const picture = table(brightness);
const { values, left, right } = svd(picture, { largest: 25 });

function approximation(k) {
  return table((i, j) => values.subarray(0, k).reduce((sum, value, t) => sum + value * left[t][i] * right[t][j], 0));
}

function draw(image) {
  const shade = (x) => ' .:-=+*#%@'[Math.max(0, Math.min(9, Math.round(9 * x)))];
  const lines = image
    .filter((_, i) => i % 6 === 3)
    .map((row) =>
      row
        .filter((_, j) => j % 3 === 1)
        .map(shade)
        .join(''),
    );
  return lines.join('\n');
}

for (const k of [2, 6, 24]) {
  const image = approximation(k);
  const error = norm(table((i, j) => picture[i][j] - image[i][j]));
  const share = Math.round((100 * k * (rows + cols)) / (rows * cols));
  console.log(
    `rank ${k}: ${share}% of the numbers; error ${error.toFixed(4)}, next singular value ${values[k].toFixed(4)}`,
  );
  console.log(draw(image));
}
