// The parts of complex products, lane by lane.
import { Vec, minusProduct, plusProduct, times } from 'lanes';


@inline
export function productRe(aRe: Vec, aIm: Vec, bRe: Vec, bIm: Vec): Vec {
  return minusProduct(times(aRe, bRe), aIm, bIm);
}


@inline
export function productIm(aRe: Vec, aIm: Vec, bRe: Vec, bIm: Vec): Vec {
  return plusProduct(times(aRe, bIm), aIm, bRe);
}


@inline
export function squaredModulus(re: Vec, im: Vec): Vec {
  return plusProduct(times(re, re), im, im);
}
