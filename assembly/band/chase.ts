// Reduces a Hermitian band to tridiagonal form by plane rotations, chasing each bulge off the end (Schwarz).
// Column j is stored from its diagonal down in m + 2 places; the last takes the bulge. So entry (i, j) is number
// i + j·(m + 1), and a row's entries lie m + 1 apart.
import { LANES, gather, loadVec, minusProduct, plusProduct, scatter, splat, storeVec, times } from 'lanes';
import { at, get, set } from '../shared/memory';
import { hypotenuse } from '../shared/numbers';
import { planeOf, put, sizeAt } from './planes';

/** An entry this small is dropped, not chased: the largest is about 1, and squares must not underflow. */
const NEGLIGIBLE: f64 = 1e-100;


@inline
function rotateEntries(x: usize, y: usize, c: f64, s: f64): void {
  const u = load<f64>(x),
    v = load<f64>(y);
  store<f64>(x, c * u + s * v);
  store<f64>(y, c * v - s * u);
}

/** Rotates rows and columns p and p + 1 so that entry (p + 1, j) vanishes. `pair` is the address of entry (p, j). */
@inline
function rotateReal(pair: usize, diagonal: usize, step: usize, below: i32): void {
  const f = get(pair, 0),
    g = get(pair, 1),
    r = sqrt(f * f + g * g),
    c = f / r,
    s = g / r;
  set(pair, 0, r);
  set(pair, 1, 0);
  const cosine = splat(c),
    sine = splat(s);
  let x = pair + step;
  for (; x + <usize>(LANES - 1) * step < diagonal; x += <usize>LANES * step) {
    const u = gather(x, step),
      v = gather(x + 8, step);
    scatter(x, step, plusProduct(times(cosine, u), sine, v));
    scatter(x + 8, step, minusProduct(times(cosine, v), sine, u));
  }
  if (x < diagonal) rotateEntries(x, x + 8, c, s);

  // Written as a correction, the 2×2 block keeps its trace however c and s were rounded.
  const next = diagonal + step + 8,
    first = get(diagonal, 0),
    coupling = get(diagonal, 1),
    second = get(next, 0);
  const t = s * (second - first) + 2 * c * coupling;
  set(diagonal, 0, first + s * t);
  set(next, 0, second - s * t);
  set(diagonal, 1, c * t - coupling);

  let i = 0;
  for (; i + LANES <= below; i += LANES) {
    const left = at(diagonal, i + 2),
      u = loadVec(left),
      v = loadVec(left + step);
    storeVec(left, plusProduct(times(cosine, u), sine, v));
    storeVec(left + step, minusProduct(times(cosine, v), sine, u));
  }
  if (i < below) rotateEntries(at(diagonal, i + 2), at(next, i + 1), c, s);
}

/** (x, y) ← (c·x + s·y, c·y − s̄·x) for `count` pairs `step` bytes apart, with s = re + i·im. */
function rotateComplexRuns(count: i32, x: usize, y: usize, step: usize, plane: usize, c: f64, re: f64, im: f64): void {
  for (; count > 0; count--, x += step, y += step) {
    const xRe = load<f64>(x),
      xIm = load<f64>(x + plane),
      yRe = load<f64>(y),
      yIm = load<f64>(y + plane);
    put(x, plane, c * xRe + (re * yRe - im * yIm), c * xIm + (re * yIm + im * yRe));
    put(y, plane, c * yRe - (re * xRe + im * xIm), c * yIm - (re * xIm - im * xRe));
  }
}

/** The same with c = |f|/r and s = (f/|f|)·ḡ/r, where `before` entries of row p lie between `pair` and the diagonal. */
function rotateComplex(pair: usize, diagonal: usize, step: usize, before: i32, below: i32, plane: usize): void {
  const fRe = get(pair, 0),
    fIm = get(pair + plane, 0),
    gRe = get(pair, 1),
    gIm = get(pair + plane, 1);
  const f = hypotenuse(fRe, fIm),
    r = sqrt(f * f + gRe * gRe + gIm * gIm),
    c = f / r;
  const phaseRe = f > 1e-200 ? fRe / f : 1,
    phaseIm = f > 1e-200 ? fIm / f : 0;
  const re = (phaseRe * gRe + phaseIm * gIm) / r,
    im = (phaseIm * gRe - phaseRe * gIm) / r;
  put(pair, plane, phaseRe * r, phaseIm * r);
  put(pair + 8, plane, 0, 0);
  rotateComplexRuns(before, pair + step, pair + step + 8, step, plane, c, re, im);

  const next = diagonal + step + 8,
    gap = get(next, 0) - get(diagonal, 0),
    eRe = get(diagonal, 1),
    eIm = get(diagonal + plane, 1);
  const along = re * eRe - im * eIm,
    change = (re * re + im * im) * gap + 2 * c * along,
    t = c * gap - 2 * along;
  set(diagonal, 0, get(diagonal, 0) + change);
  set(next, 0, get(next, 0) - change);
  put(diagonal + 8, plane, eRe + t * re, eIm - t * im);
  rotateComplexRuns(below, diagonal + 16, next + 8, 8, plane, c, re, -im);
}

/** Clears column j below its subdiagonal; the columns before it must be clear already. */
export function chaseColumn(n: i32, m: i32, j: i32, a: usize, aIm: usize): void {
  const plane = planeOf(a, aIm),
    step = (<usize>(m + 1)) << 3;
  for (let start = min(j + m, n - 1) - 1; start > j; start--) {
    for (let p = start, column = j; p + 1 < n; column = p, p += m) {
      const pair = at(a, p + column * (m + 1)),
        diagonal = at(a, p * (m + 2)),
        below = min(m, n - 2 - p);
      if (sizeAt(pair + 8, plane) < NEGLIGIBLE) {
        put(pair + 8, plane, 0, 0);
        break;
      }
      if (plane) rotateComplex(pair, diagonal, step, p - column - 1, below, plane);
      else rotateReal(pair, diagonal, step, below);
    }
  }
}
