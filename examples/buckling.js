// The loads at which a pinned steel column buckles: K·x = λ·G·x, where K is definite and G need not be.
import { banded, countBelow, eigvalsh } from 'eigensolve';

const length = 2; // m
const rigidity = (210e9 * 0.03 ** 4) / 12; // EI of a square bar, N·m²
const n = 399;
const h = length / (n + 1);
const list = (count, entry) => Float64Array.from({ length: count }, (_, i) => entry(i));

// Differences for EI·w⁗ = −λ·(N·w′)′, with w = w″ = 0 at both ends.
const k = rigidity / h ** 4;
const stiffness = banded(
  list(n, (i) => (i === 0 || i === n - 1 ? 5 * k : 6 * k)),
  [list(n - 1, () => -4 * k), list(n - 2, () => k)],
);

/** `force(x)` is the compression at x under a load of 1 N. */
function geometric(force) {
  const spans = list(n + 1, (i) => force((i + 0.5) * h) / h ** 2);
  return banded(
    list(n, (i) => spans[i] + spans[i + 1]),
    [list(n - 1, (i) => -spans[i + 1])],
  );
}

const show = (loads) => Array.from(loads, (load) => (load / 1000).toFixed(2)).join(', ') + ' kN';

const pushed = { b: geometric(() => 1), definite: 'a' };
console.log('pushed at the end:', show(eigvalsh(stiffness, { ...pushed, lowest: 3, above: 0 })));
console.log("Euler's loads:    ", show([1, 2, 3].map((m) => rigidity * ((m * Math.PI) / length) ** 2)));

// A load a quarter of the way up compresses the part below it and stretches the rest. A negative value reverses it.
const held = { b: geometric((x) => (x < length / 4 ? 0.75 : -0.25)), definite: 'a' };
console.log('loaded part way:  ', show(eigvalsh(stiffness, { ...held, smallest: 3 })));
const [start, end] = countBelow(stiffness, [0, 5e6], held);
console.log(`${end - start} modes buckle under a downward load of 5000 kN`);
