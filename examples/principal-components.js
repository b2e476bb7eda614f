// Principal components: the leading eigenvectors of a covariance matrix are the directions in which data vary most.
// Here 40 sensors along a rod record two vibration shapes under noise, and the components recover both.
import { eigh } from 'eigensolve';

const [sensors, samples] = [40, 2000];
const shapes = [1, 2].map((waves) =>
  Array.from(
    { length: sensors },
    (_, i) => Math.sqrt(2 / (sensors + 1)) * Math.sin((waves * Math.PI * (i + 1)) / (sensors + 1)),
  ),
);

let seed = 1;
const noise = () => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
const data = Array.from({ length: samples }, (_, t) =>
  shapes[0].map((x, i) => 20 + 5 * Math.sin(0.3 * t) * x + 2 * Math.sin(1.1 * t) * shapes[1][i] + 0.5 * noise()),
);

const sum = (list) => list.reduce((total, x) => total + x, 0);
const dot = (x, y) => sum(x.map((entry, i) => entry * y[i]));
const centred = data[0].map((_, i) => {
  const readings = data.map((row) => row[i]);
  const mean = sum(readings) / samples;
  return readings.map((x) => x - mean);
});
const covariance = centred.map((x) => centred.map((y) => dot(x, y) / (samples - 1)));
const totalVariance = sum(covariance.map((row, i) => row[i]));

// Values ascend, so the first component comes last.
const { values, vectors } = eigh(covariance, { highest: 3 });
console.log('component  share of variance  overlap with shapes 1 and 2');
for (const k of [2, 1, 0]) {
  const share = `${((100 * values[k]) / totalVariance).toFixed(1)}%`;
  const overlaps = shapes.map((shape) => Math.abs(dot(shape, vectors[k])).toFixed(3));
  console.log(`${String(3 - k).padEnd(11)}${share.padEnd(19)}${overlaps.join('  ')}`);
}
