// Short runs of real or complex numbers. An imaginary part lies `plane` bytes past its real part; 0 means real.
import { LANES, loadVec, minusProduct, splat, storeVec } from 'lanes';
import { at, get, set } from '../shared/memory';


@inline
export function planeOf(re: usize, im: usize): usize {
  return im ? im - re : 0;
}


@inline
export function imaginary(address: usize, plane: usize): f64 {
  return plane ? load<f64>(address + plane) : 0;
}


@inline
export function put(address: usize, plane: usize, re: f64, im: f64): void {
  store<f64>(address, re);
  if (plane) store<f64>(address + plane, im);
}

/** |re| + |im|. */
@inline
export function sizeAt(address: usize, plane: usize): f64 {
  return abs(load<f64>(address)) + abs(imaginary(address, plane));
}

/** target = (re + i·im)·source. */
@inline
export function putProduct(target: usize, plane: usize, re: f64, im: f64, source: usize, sourcePlane: usize): void {
  const x = load<f64>(source);
  if (plane) {
    const y = imaginary(source, sourcePlane);
    put(target, plane, re * x - im * y, re * y + im * x);
  } else store<f64>(target, re * x);
}

/** y −= α·x, for real runs. */
@inline
export function subtractReal(count: i32, alpha: f64, x: usize, y: usize): void {
  const factor = splat(alpha);
  let i = 0;
  for (; i + LANES <= count; i += LANES) storeVec(at(y, i), minusProduct(loadVec(at(y, i)), factor, loadVec(at(x, i))));
  if (i < count) set(y, i, get(y, i) - alpha * get(x, i));
}

/** y −= (re + i·im)·x, where y is complex. */
export function subtractComplex(count: i32, re: f64, im: f64, x: usize, xPlane: usize, y: usize, yPlane: usize): void {
  for (const end = at(x, count); x < end; x += 8, y += 8) {
    const u = load<f64>(x),
      v = imaginary(x, xPlane);
    store<f64>(y, load<f64>(y) - (re * u - im * v));
    store<f64>(y + yPlane, load<f64>(y + yPlane) - (re * v + im * u));
  }
}

/** y −= α·x, for the number α at `factor`, which has the plane of y. */
@inline
export function subtractMultiple(count: i32, factor: usize, x: usize, xPlane: usize, y: usize, yPlane: usize): void {
  if (yPlane) subtractComplex(count, load<f64>(factor), load<f64>(factor + yPlane), x, xPlane, y, yPlane);
  else subtractReal(count, load<f64>(factor), x, y);
}

/** target −= Σ aᵢ·xᵢ. The sum runs backwards, since a solve has only just written x₀. */
@inline
export function subtractDot(
  count: i32,
  a: usize,
  aPlane: usize,
  x: usize,
  xPlane: usize,
  target: usize,
  plane: usize,
): void {
  let re = load<f64>(target),
    im = imaginary(target, plane);
  if (plane) {
    for (let i = count - 1; i >= 0; i--) {
      const u = imaginary(at(a, i), aPlane),
        v = imaginary(at(x, i), xPlane);
      re -= get(a, i) * get(x, i) - u * v;
      im -= get(a, i) * v + u * get(x, i);
    }
  } else for (let i = count - 1; i >= 0; i--) re -= get(a, i) * get(x, i);
  put(target, plane, re, im);
}

export function swapRuns(count: i32, x: usize, y: usize, plane: usize): void {
  for (const end = at(x, count); x < end; x += 8, y += 8) {
    const re = load<f64>(x),
      im = imaginary(x, plane);
    put(x, plane, load<f64>(y), imaginary(y, plane));
    put(y, plane, re, im);
  }
}
