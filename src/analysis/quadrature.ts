// Gauss rules after Golub and Welsch: the nodes are the eigenvalues of the Jacobi matrix, and the weights go with the
// squared first components of its vectors. Divide and conquer gives all of those to a small absolute error, and the
// small ones are then found again, to a small relative error.
import { firstComponents, nodeBatch } from '#kernels/dense';
import { type Progress, stage } from '../core/progress.js';
import { EPSILON } from '../core/scaling.js';
import { type Scaled, type Tridiagonal, loadScaled } from '../operators/scaled-tridiagonal.js';
import { copyOut, doubles } from '../runtime/arrays.js';
import { allocate, reserve, scoped } from '../runtime/memory.js';
import { divisionSize, solveRange, startDivision } from '../solvers/tridiagonal/divide-and-conquer.js';

/** A component is small below this share of 1/√n, which is their root mean square. */
const SMALL = 0.125;
/** Divide and conquer errs by less than this many times nε in a node, or in a component outside a cluster. */
const NOISE = 32;

export interface Rule {
  nodes: Float64Array;
  /** |z₀| of each unit eigenvector. */
  components: Float64Array;
}

function ruleByDivision(t: Tridiagonal, progress: Progress): Rule {
  return scoped(() => {
    const division = startDivision(loadScaled(t), undefined);
    solveRange(division, 0, division.n, true, progress);
    return { nodes: copyOut(division.diag, division.n), components: copyOut(division.first, division.n).map(Math.abs) };
  });
}

function sharpenSmall({ n, diag, offDiag }: Scaled, { nodes, components }: Rule, progress: Progress): void {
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
      if (Math.abs(component[lane] - components[k]) <= noise) components[k] = component[lane];
    });
    progress(first / small.length);
  }
}

/** Takes O(n) memory, O(n log n) time, and O(n) more for each small weight. */
export function gaussRule(t: Tridiagonal, progress: Progress): Rule {
  const n = t.diag.length;
  if (n <= 1) return { nodes: t.diag.slice(), components: new Float64Array(n).fill(1) };
  return scoped(() => {
    reserve(2 * n + divisionSize(n), `a rule of ${n} nodes`);
    const rule = ruleByDivision(t, stage(progress, 0, 0.3));
    const scaled = loadScaled(t);
    sharpenSmall(scaled, rule, stage(progress, 0.3, 1));
    return { nodes: rule.nodes.map((x) => x * scaled.unit), components: rule.components };
  });
}
