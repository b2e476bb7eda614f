// All values of a graded general pencil. Equilibrated for a size τ, QZ errs by ε·τ in the values below τ and by ε·|λ|²/τ
// in those above, so it is run at several sizes, and each gives the values in its own range.
import { selectPositions, takeValues } from '../../core/complex-selection.js';
import { type Numbers, modulus, numberAt } from '../../core/complex.js';
import { type Request, during } from '../../core/request.js';
import type { GeneralSolution } from '../../core/solution.js';
import type { Stored } from '../../matrix/checked.js';
import { toDense } from '../../matrix/convert.js';
import type { StoredProblem } from '../../matrix/problem.js';
import { pencilEigenpairs } from '../../solvers/schur/pencil-eigenpairs.js';
import { type RowSizes, evenCongruence, measureRowSizes } from '../equilibrate.js';
import { NO_SCALING, scaleProblem, unscaleVectors } from '../scaling.js';

/** The range of sizes that one run serves. Its values keep eleven digits, less their condition. */
const RANGE = 1e5;
/** Below this share of τ a run has only rounding errors, whose moduli must not be counted with the true values above. */
const NOISE = 1e-10;
/** Two runs are joined only where the moduli differ by this factor, so that no value is lost or taken twice. */
const GAP = 1 + 1e-6;

/** The least of the sizes, and then each next one that lies beyond the range of the last. */
export function spacedScales(least: number, sizes: Float64Array, range: number): number[] {
  const scales = [least];
  for (const size of sizes.sort()) if (size > range * scales[scales.length - 1] && size < Infinity) scales.push(size);
  return scales;
}

interface RunEntry {
  size: number;
  run: GeneralSolution;
  k: number;
}

/** Joins the runs at ascending scales, each of which finds all values. Undefined if all of them find the problem singular. */
export function joinScales(
  scales: number[],
  request: Request,
  solveAt: (tau: number, whole: Request) => GeneralSolution | undefined,
  noise = NOISE,
): GeneralSolution | undefined {
  let joined: RunEntry[] = [];
  for (const [s, tau] of scales.entries()) {
    const whole = {
      ...during(request, s / scales.length, (s + 1) / scales.length),
      selection: { kind: 'all' },
    } as const;
    const run = solveAt(tau, whole);
    if (run?.failure) return run;
    if (!run) continue;
    const entries = Array.from(run.values.re, (_, k) => ({ size: modulus(numberAt(run.values, k)), run, k })).sort(
      (p, q) => p.size - q.size || 0,
    );
    const border = Math.max(Math.sqrt(tau) * Math.sqrt(scales[s - 1] ?? 0), noise * tau);
    let cut = joined.length && entries.filter(({ size }) => size < border).length;
    while (
      cut > 0 &&
      cut < entries.length &&
      [joined, entries].some((list) => !(list[cut].size > GAP * list[cut - 1].size)) &&
      entries[cut].size < tau
    )
      cut++;
    joined = [...joined.slice(0, cut), ...entries.slice(cut)];
  }
  if (joined.length === 0) return undefined;
  const values = {
    re: Float64Array.from(joined, ({ run, k }) => run.values.re[k]),
    im: Float64Array.from(joined, ({ run, k }) => run.values.im[k]),
  };
  const positions = selectPositions(values, request.selection);
  const side = (name: 'vectors' | 'leftVectors'): Numbers[] | undefined =>
    joined[0].run[name] && positions.map((j) => (joined[j].run[name] as Numbers[])[joined[j].k]);
  return { values: takeValues(values, positions), vectors: side('vectors'), leftVectors: side('leftVectors') };
}

/** Undefined if the pencil is singular. */
export function gradedEigenpairs(
  problem: StoredProblem & { b: Stored },
  request: Request,
): GeneralSolution | undefined {
  const sizes = measureRowSizes(problem, false) as RowSizes;
  const { stiffness, mass, least } = sizes;
  const ratios = stiffness.map((root, i) => root && (root / mass[i]) * (root / mass[i]));
  return joinScales(spacedScales(least, ratios, RANGE), request, (tau, whole) => {
    const exponents = evenCongruence(problem, false, sizes, tau);
    const { a, b = problem.b } = exponents ? scaleProblem(problem, exponents, exponents) : problem;
    const found = pencilEigenpairs(toDense(a), toDense(b), whole);
    return found && unscaleVectors({ ...NO_SCALING, rows: exponents, columns: exponents }, found);
  });
}
