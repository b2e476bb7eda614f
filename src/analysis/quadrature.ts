// Gauss rules after Golub and Welsch: the nodes are the eigenvalues of the Jacobi matrix, and the weights go with the
// squared first components of its vectors. Divide and conquer gives all of those to a small absolute error, and the
// small ones are then found again, to a small relative error.
import { firstComponents, nodeBatch } from '#kernels/quadrature';
import { logarithm } from '../core/logarithm.js';
import { type Progress, stage } from '../core/progress.js';
import { EPSILON, exponentOf, timesPowerOfTwo } from '../core/scaling.js';
import { type Scaled, type Tridiagonal, loadScaled } from '../operators/scaled-tridiagonal.js';
import { copyOut, doubles } from '../runtime/arrays.js';
import { type Pointer, allocate, heap, reserve, scoped } from '../runtime/memory.js';
import { divisionSize, solveRange, startDivision } from '../solvers/tridiagonal/divide-and-conquer.js';

/** A component is small below this share of 1/√n, which is their root mean square. */
const SMALL = 0.125;
/** Divide and conquer errs by less than this many times nε in a node, or in a component outside a cluster. */
const NOISE = 32;
/** A smaller component may have lost digits to underflow. */
const LEAST_COMPONENT = 1e-290;
/** As in the kernel: what stands in for a zero pivot, and where sums stop growing. */
const TINY_PIVOT = 1e-50;
const CEILING = 1e150;
/** A running product within this factor of 1 can take any ratio that has not underflowed itself. */
const DRIFT = 1e12;

export interface Rule {
  nodes: Float64Array;
  /** |z₀| of each unit eigenvector. */
  components: Float64Array;
  /** Their natural logarithms, right where they underflow. */
  logarithms: Float64Array;
}

function ruleByDivision(t: Tridiagonal, progress: Progress): Rule {
  return scoped(() => {
    const division = startDivision(loadScaled(t), undefined);
    solveRange(division, 0, division.n, true, progress);
    const components = copyOut(division.first, division.n).map(Math.abs);
    return { nodes: copyOut(division.diag, division.n), components, logarithms: components.map((z) => logarithm(z)) };
  });
}

/**
 * ln|z₀| by the downward pass of `firstComponents`, with the exponent of z₀/zᵢ kept apart, which its lanes cannot do.
 * `upward` is one lane of the work that the kernel has left. `couplings` are as given, since scaling may underflow them.
 */
function logOfComponent(
  { n, diag, offDiag, unit }: Scaled,
  couplings: Float64Array,
  node: number,
  upward: Pointer,
  batch: number,
): number {
  const memory = heap();
  let [taken, first, exponent, squares] = [0, 1, 0, 1];
  let [bestScore, bestFirst, bestExponent, bestTotal] = [Infinity, 0, 0, 1];
  for (let i = 0, at = upward / 8, d = diag / 8, e = offDiag / 8; i < n; i++, at += 2 * batch) {
    const pivot = memory[d + i] - node - taken;
    const total = squares + memory[at + batch];
    const score = (Math.abs(pivot - memory[at]) + EPSILON) * total;
    if (score < bestScore) {
      bestScore = score;
      bestFirst = first;
      bestExponent = exponent;
      bestTotal = total;
    }
    const divisor = Math.abs(pivot) < TINY_PIVOT ? TINY_PIVOT : pivot;
    const ratio = memory[e + i] / divisor;
    taken = memory[e + i] * ratio;
    squares = Math.min(1 + ratio * ratio * squares, CEILING);
    if (Math.abs(memory[e + i]) > LEAST_COMPONENT) first *= Math.abs(ratio);
    else if (couplings[i]) {
      const k = exponentOf(couplings[i]);
      first *= Math.abs(timesPowerOfTwo(couplings[i], -k) / divisor);
      exponent += k - exponentOf(unit);
    } else first = 0;
    if (first > 0 && (first < 1 / DRIFT || first > DRIFT)) {
      const k = exponentOf(first);
      first = timesPowerOfTwo(first, -k);
      exponent += k;
    }
  }
  return logarithm(bestFirst / Math.sqrt(bestTotal), bestExponent);
}

function sharpenSmall(
  t: Scaled,
  couplings: Float64Array,
  { nodes, components, logarithms }: Rule,
  progress: Progress,
): void {
  const { n, diag, offDiag } = t;
  const batch = nodeBatch();
  const [shifts, found, steps, work] = [allocate(batch), allocate(batch), allocate(batch), allocate(2 * n * batch)];
  const noise = NOISE * n * EPSILON;
  const small = Int32Array.from(nodes.keys()).filter((k) => components[k] * Math.sqrt(n) < SMALL);
  for (let first = 0; first < small.length; first += batch) {
    const group = small.subarray(first, first + batch);
    const [shift, component, step] = [shifts, found, steps].map((pointer) => doubles(pointer, batch));
    shift.fill(0);
    group.forEach((k, lane) => (shift[lane] = nodes[k]));
    firstComponents(n, diag, offDiag, shifts, found, steps, work);
    // In a tail the weight falls fast, so it is worth taking again at the Rayleigh quotient.
    const moves = (_: number, lane: number): boolean => component[lane] > 0 && Math.abs(step[lane]) < noise;
    if (group.some(moves)) {
      group.forEach((k, lane) => (shift[lane] += moves(k, lane) ? step[lane] : 0));
      firstComponents(n, diag, offDiag, shifts, found, steps, work);
    }
    // In a cluster the two methods may share out the weight differently, and only the first keeps its sum.
    group.forEach((k, lane) => {
      if (!(Math.abs(component[lane] - components[k]) <= noise)) return;
      components[k] = component[lane];
      logarithms[k] =
        components[k] < LEAST_COMPONENT
          ? logOfComponent(t, couplings, shift[lane], work + 8 * lane, batch)
          : logarithm(components[k]);
    });
    progress(first / small.length);
  }
}

/** Takes O(n) memory, O(n log n) time, and O(n) more for each small weight. */
export function gaussRule(t: Tridiagonal, progress: Progress): Rule {
  const n = t.diag.length;
  if (n <= 1)
    return { nodes: t.diag.slice(), components: new Float64Array(n).fill(1), logarithms: new Float64Array(n) };
  return scoped(() => {
    reserve(2 * n + divisionSize(n), `a rule of ${n} nodes`);
    const rule = ruleByDivision(t, stage(progress, 0, 0.3));
    const scaled = loadScaled(t);
    sharpenSmall(scaled, t.offDiag, rule, stage(progress, 0.3, 1));
    return { ...rule, nodes: rule.nodes.map((x) => x * scaled.unit) };
  });
}
