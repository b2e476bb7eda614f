// Estimates the normal at each point of a cloud: the direction in which its neighbours spread least.
// The arrays have the layout of a three.js BufferAttribute: x, y and z of each point in one Float32Array.
// Usage: node examples/point-cloud-normals.js
import { eigh } from 'eigensolve/batch';

// A scan of the surface z = sin x · cos y, on a grid, so that a point's neighbours are known.
const side = 300;
const count = side * side;
const positions = new Float32Array(3 * count);
for (let p = 0; p < count; p++) {
  const [x, y] = [(6 * Math.floor(p / side)) / side, (6 * (p % side)) / side];
  positions.set([x, y, Math.sin(x) * Math.cos(y)], 3 * p);
}

function neighboursOf(p) {
  const around = (i) => [i - 1, i, i + 1].filter((k) => k >= 0 && k < side);
  return around(Math.floor(p / side)).flatMap((i) => around(p % side).map((j) => i * side + j));
}

const covariances = new Float64Array(9 * count);
for (let p = 0; p < count; p++) {
  const near = neighboursOf(p);
  const mean = [0, 1, 2].map((i) => near.reduce((sum, q) => sum + positions[3 * q + i], 0) / near.length);
  for (const q of near) {
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++)
        covariances[9 * p + 3 * i + j] += (positions[3 * q + i] - mean[i]) * (positions[3 * q + j] - mean[j]);
    }
  }
}

const start = performance.now();
const { vectors } = eigh(covariances, { rows: 3 });
const ms = performance.now() - start;

// Values ascend, so the normal is each matrix's first vector. It is turned to face the scanner, above the surface.
// In three.js: geometry.setAttribute('normal', new BufferAttribute(normals, 3)).
const normals = new Float32Array(3 * count);
let worst = 0;
for (let p = 0; p < count; p++) {
  for (let i = 0; i < 3; i++) normals[3 * p + i] = Math.sign(vectors[9 * p + 2]) * vectors[9 * p + i];
  const [x, y] = positions.subarray(3 * p);
  const exact = [-Math.cos(x) * Math.cos(y), Math.sin(x) * Math.sin(y), 1];
  const cosine = exact.reduce((sum, entry, i) => sum + entry * normals[3 * p + i], 0) / Math.hypot(...exact);
  worst = Math.max(worst, (Math.acos(Math.min(cosine, 1)) * 180) / Math.PI);
}
console.log(`${count} normals in ${ms.toFixed(0)} ms, all within ${worst.toFixed(2)}° of the surface's`);
