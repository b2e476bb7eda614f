// An exported function with a record as a parameter would bring in the compiler's runtime, so these take addresses.
import * as balance from './balance';
import * as hessenberg from './hessenberg';
import * as iterate from './iterate';
import * as matrices from './matrix';
import * as pencils from './pencil';
import * as qz from './qz';
import * as reorder from './reorder';
import * as replays from './replay';
import * as steps from './step';
import * as vectors from './substitute';
import * as sweep from './sweep';

export { isExceptional } from './iterate';
export { solveSmall } from './small';

function matrix(address: usize): matrices.Matrix {
  return changetype<matrices.Matrix>(address);
}

function pencilAt(address: usize): pencils.Pencil {
  return changetype<pencils.Pencil>(address);
}

function stepAt(address: usize): steps.Step {
  return changetype<steps.Step>(address);
}

export function describeMatrix(m: usize, re: usize, im: usize, stride: i32, rows: i32): void {
  matrices.describeMatrix(matrix(m), re, im, stride, rows);
}

export function flipAdjoint(m: usize): void {
  matrices.flipAdjoint(matrix(m));
}

export function heightOfPair(m: usize, k: i32): f64 {
  return matrix(m).heightOfPair(k);
}

export function largestPart(m: usize): f64 {
  return matrices.largestPart(matrix(m));
}

export function replay(log: usize, count: i32, m: usize): void {
  replays.replay(stepAt(log), count, matrix(m));
}

export function evenOut(a: usize, low: i32, high: i32, factors: usize): bool {
  return balance.evenOut(matrix(a), low, high, factors);
}

export function isolate(a: usize, rows: bool, high: i32, origins: usize, counts: usize): i32 {
  return balance.isolate(matrix(a), rows, high, origins, counts);
}

export function rotateToHessenberg(h: usize, z: usize, low: i32, high: i32, step: usize): void {
  hessenberg.rotateToHessenberg(matrix(h), matrix(z), low, high, stepAt(step));
}

export function chaseBulge(log: usize, h: usize, low: i32, high: i32, from: i32, to: i32, top: i32, end: i32): void {
  sweep.chaseBulge(stepAt(log), matrix(h), low, high, from, to, top, end);
}

export function startBulge(step: usize, h: usize, k: i32, re: f64, im: f64, otherRe: f64): void {
  sweep.startBulge(stepAt(step), matrix(h), k, re, im, otherRe);
}

export function findActive(h: usize, high: i32, stalled: i32, pencil: bool): i32 {
  return iterate.findActive(matrix(h), high, stalled, pencil);
}

export function finishBlock(h: usize, z: usize, low: i32, high: i32, step: usize): bool {
  return iterate.finishBlock(matrix(h), matrix(z), low, high, stepAt(step));
}

export function sweepOnce(h: usize, z: usize, low: i32, high: i32, stalled: i32, log: usize): void {
  iterate.sweepOnce(matrix(h), matrix(z), low, high, stalled, stepAt(log));
}

export function iterateBySweeps(h: usize, z: usize, cap: i32, log: usize): i32 {
  return iterate.iterateBySweeps(matrix(h), matrix(z), cap, stepAt(log));
}

export function raiseBlock(t: usize, z: usize, from: i32, order: i32, to: i32, work: usize): i32 {
  return reorder.raiseBlock(matrix(t), matrix(z), from, order, to, work);
}

export function sortOutConverged(t: usize, v: usize, coupling: f64, work: usize): i32 {
  return reorder.sortOutConverged(matrix(t), matrix(v), coupling, work);
}

export function substitute(
  s: usize,
  t: usize,
  length: i32,
  alphaRe: f64,
  alphaIm: f64,
  beta: f64,
  x: usize,
  block: usize,
): void {
  vectors.substitute(matrix(s), matrix(t), length, alphaRe, alphaIm, beta, matrix(x), matrix(block));
}

/** Fills in a record of four doubles. */
export function describePencil(p: usize, s: usize, t: usize, q: usize, z: usize, local: usize, step: usize): void {
  const pencil = pencilAt(p);
  pencil.s = matrix(s);
  pencil.t = matrix(t);
  pencil.q = matrix(q);
  pencil.z = matrix(z);
  pencil.local = matrix(local);
  pencil.step = stepAt(step);
  confinePencil(p, 0, pencil.s.rows);
}

export function confinePencil(p: usize, top: i32, end: i32): void {
  pencilAt(p).top = top;
  pencilAt(p).end = end;
}

export function reduceColumn(p: usize, j: i32): void {
  pencils.reduceColumn(pencilAt(p), j);
}

export function sweepPencil(p: usize, low: i32, high: i32, stalled: i32): void {
  qz.sweepPencil(pencilAt(p), low, high, stalled);
}

export function splitOffInfinite(p: usize, low: i32, high: i32, floor: f64): bool {
  return qz.splitOffInfinite(pencilAt(p), low, high, floor);
}

export function standardizePair(p: usize, k: i32, floor: f64, value: usize): bool {
  return qz.standardizePair(pencilAt(p), k, floor, value);
}
