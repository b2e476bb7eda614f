// The loop one would write from a textbook: implicit QR sweeps with Wilkinson's shift, in plain JavaScript.
export function textbookEigenvalues(diag: Float64Array, offDiag: Float64Array): Float64Array {
  const [d, e] = [diag.slice(), offDiag.slice()];
  for (let last = d.length - 1, sweeps = 0; last > 0;) {
    let first = last;
    while (first > 0 && Math.abs(e[first - 1]) > Number.EPSILON * (Math.abs(d[first - 1]) + Math.abs(d[first])))
      first--;
    if (first === last) {
      last--;
      continue;
    }
    if (sweeps++ > 30 * d.length) throw new Error('the textbook loop did not converge');
    const half = (d[last - 1] - d[last]) / 2;
    const corner = e[last - 1] ** 2;
    let x = d[first] - d[last] + corner / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + corner));
    let bulge = e[first];
    for (let i = first; i < last; i++) {
      const length = Math.sqrt(x * x + bulge * bulge);
      const c = x / length;
      const s = bulge / length;
      if (i > first) e[i - 1] = length;
      const turn = (d[i + 1] - d[i]) * s + 2 * c * e[i];
      d[i] += s * turn;
      d[i + 1] -= s * turn;
      x = e[i] = c * turn - e[i];
      if (i + 1 < last) {
        bulge = s * e[i + 1];
        e[i + 1] *= c;
      }
    }
  }
  return d.sort();
}
