// The modes of a circular drum: −∇²u = ω²u on the unit disc, with u = 0 on the rim, by finite differences.
import { eigh, sparse } from 'eigensolve';

const steps = 60;
const points = new Map();
for (let y = -steps; y <= steps; y++) {
  for (let x = -steps; x <= steps; x++)
    if (Math.hypot(x, y) < steps - 0.35) points.set(`${x},${y}`, { x, y, i: points.size });
}

const [row, col, value] = [[], [], []];
for (const { x, y, i } of points.values()) {
  for (const [dx, dy, weight] of [
    [0, 0, 4],
    [1, 0, -1],
    [-1, 0, -1],
    [0, 1, -1],
    [0, -1, -1],
  ]) {
    const neighbour = points.get(`${x + dx},${y + dy}`);
    if (!neighbour) continue;
    row.push(i);
    col.push(neighbour.i);
    value.push(weight * steps * steps);
  }
}

const { values, vectors } = eigh(sparse(points.size, points.size, { row, col, value }), { lowest: 6 });

// The exact frequencies are zeros of Bessel functions. Those of modes that vary round the drum come twice.
const exact = [2.4048, 3.8317, 3.8317, 5.1356, 5.1356, 5.5201];
console.log(`${points.size} unknowns`);
values.forEach((x, k) => console.log(`mode ${k}: frequency ${Math.sqrt(x).toFixed(4)}, exact ${exact[k]}`));

const mode = vectors[3];
const peak = Math.max(...mode);
console.log('\nmode 3');
for (let y = -steps + 6; y < steps; y += 6) {
  let line = '';
  for (let x = -steps; x <= steps; x += 3) {
    const point = points.get(`${x},${y}`);
    line += point ? '=-.+#'[Math.round(2 + (2 * mode[point.i]) / peak)] : ' ';
  }
  console.log(line);
}
