// Finds the rigid motion that best carries one set of points onto another (Kabsch's method).
// Matrices go by columns in a Float32Array, as a gl-matrix mat3 or the elements of a three.js Matrix3 do.
// Usage: node examples/align-point-sets.js
import { nearestRotation } from 'eigensolve/batch';

const apply = (m, [x, y, z]) => [0, 1, 2].map((i) => m[i] * x + m[3 + i] * y + m[6 + i] * z);
const centroid = (points) => [0, 1, 2].map((i) => points.reduce((sum, point) => sum + point[i], 0) / points.length);

// A helix, and a noisy copy that is turned by 40° about the z axis and moved.
const angle = (40 * Math.PI) / 180;
const turn = Float32Array.of(Math.cos(angle), Math.sin(angle), 0, -Math.sin(angle), Math.cos(angle), 0, 0, 0, 1);
const source = Array.from({ length: 200 }, (_, k) => [Math.cos(k / 10), Math.sin(k / 10), k / 100]);
const target = source.map((point, k) =>
  apply(turn, point).map((x, i) => x + [1, 2, 3][i] + 0.01 * Math.sin(k * k + i)),
);

// The best rotation is the one nearest Σ (target − its centroid)·(source − its centroid)ᵀ.
// For many pairs of sets, put their sums one after another: one call serves them all.
const [from, to] = [centroid(source), centroid(target)];
const sum = new Float32Array(9);
source.forEach((point, k) => {
  for (let j = 0; j < 3; j++)
    for (let i = 0; i < 3; i++) sum[3 * j + i] += (target[k][i] - to[i]) * (point[j] - from[j]);
});
const rotation = nearestRotation(sum, { rows: 3, order: 'column', out: new Float32Array(9) });
const translation = apply(rotation, from).map((x, i) => to[i] - x);

const degrees = (Math.atan2(rotation[1], rotation[0]) * 180) / Math.PI;
console.log(
  `turned by ${degrees.toFixed(2)}° about z, and moved by ${translation.map((x) => x.toFixed(3)).join(', ')}`,
);
