// The small eigenvalues of Frank's matrix are very ill conditioned. errorBounds says so, and refine recovers them.
// They come in reciprocal pairs, so the reciprocal of each large one shows the true error of a small one.
import { eig, errorBounds, refine } from 'eigensolve';

const n = 14;
const frank = Array.from({ length: n }, (_, i) =>
  Array.from({ length: n }, (_, j) => (j < i - 1 ? 0 : n - Math.max(i, j))),
);

const result = eig(frank);
const { conditions, errors } = errorBounds(frank, result);
const polished = result.values.re.map((value) => refine(frank, { value }).value);

const cells = (texts) => texts.map((text) => text.padStart(16)).join('');
console.log(cells(['value', 'condition', 'error estimate', 'error of QR', 'after refine']));
for (let k = 0; k < n / 2; k++) {
  const errorOf = (value) => Math.abs(value - 1 / polished[n - 1 - k]);
  const figures = [conditions[k], errors[k], errorOf(result.values.re[k]), errorOf(polished[k])];
  console.log(cells([polished[k].toFixed(10), ...figures.map((x) => x.toExponential(1))]));
}
