import { type ChannelResult, boundStates } from '../../analysis/channels/bound-states.js';
import {
  checkBoolean,
  checkChoice,
  checkFinite,
  checkFunction,
  checkInteger,
  checkOptions,
  checkPair,
  isObject,
} from '../../core/checks.js';
import { badInput } from '../../core/errors.js';
import type { Selection } from '../../core/request.js';
import { SMALLEST } from '../../core/scaling.js';
import type { RealRows } from '../../matrix/types.js';
import { type PotentialFunction, sampleDerivative, samplePotential } from './potential.js';

/** The options of `coupledChannels`. */
export interface ChannelOptions {
  /** The ends, where φ = 0. The potential is never evaluated there. */
  range: readonly [start: number, end: number];
  /** Grid points inside the range, so that the step is h = (end − start)/(points + 1). */
  points: number;
  /** K = ħ²/2μ, in units of energy·length². */
  kinetic: number;
  /** How many of the lowest levels, or all those below an energy. */
  levels: number | { below: number };
  /** The error falls as h² (the default) or h⁴. */
  order?: 2 | 4;
  /** Solve at h/2 as well, and cancel the leading error of the energies. */
  extrapolate?: boolean;
  wavefunctions?: boolean;
  /** A real antisymmetric T(r), which adds −(T·φ′ + (T·φ)′)/2 to the left side: the coupling of adiabatic channels. */
  derivative?: (r: number) => RealRows;
}

const KEYS = ['range', 'points', 'kinetic', 'levels', 'order', 'extrapolate', 'wavefunctions', 'derivative'];

function readRange(range: unknown): [number, number] {
  const [start, end] = checkPair(range, 'range', '[start, end]').map((x, k) => checkFinite(x, `range[${k}]`));
  if (start < end) return [start, end];
  throw badInput(`range must be [start, end] with start < end, but is [${start}, ${end}]`);
}

function readLevels(levels: unknown): Selection {
  if (!isObject(levels)) return { kind: 'lowest', count: checkInteger(levels, 'levels', 0) };
  return {
    kind: 'between',
    low: -Infinity,
    high: checkFinite(checkOptions(levels, 'levels', ['below']).below, 'levels.below'),
  };
}

/**
 * Bound states of −K·φ″ + V(r)·φ = E·φ. The potential gives a number, or a symmetric matrix with a row for each channel.
 * Each level costs O(points).
 *
 * @example
 * const options = { range: [-8, 8], points: 400, kinetic: 0.5, levels: 3, order: 4 };
 * coupledChannels((x) => (x * x) / 2, options).energies; // 0.5, 1.5, 2.5
 */
export function coupledChannels(
  potential: PotentialFunction,
  options: ChannelOptions & { wavefunctions: true },
): Required<ChannelResult>;
export function coupledChannels(potential: PotentialFunction, options: ChannelOptions): ChannelResult;
export function coupledChannels(potential: PotentialFunction, options: ChannelOptions): ChannelResult {
  checkFunction(potential, 'potential');
  const given = checkOptions(options, 'coupledChannels', KEYS);
  const [start, end] = readRange(given.range);
  const points = checkInteger(given.points, 'points', 1);
  const kinetic = checkFinite(given.kinetic, 'kinetic');
  const levels = readLevels(given.levels);
  const order = given.order === undefined ? 2 : checkChoice(given.order, 'order', [2, 4] as const);
  const extrapolate = checkBoolean(given.extrapolate, 'extrapolate', false);
  const wantsVectors = checkBoolean(given.wavefunctions, 'wavefunctions', false);
  const step = (end - start) / (points + 1);
  const t = kinetic / step / step;
  if (kinetic <= 0) throw badInput(`kinetic must be positive, but is ${kinetic}`);
  if (t < SMALLEST) throw badInput('kinetic/h² is below the smallest double; change the units');

  const stride = extrapolate ? 2 : 1;
  const sampled = samplePotential(potential, start, step / stride, stride * (points + 1) - 1);
  if (given.derivative !== undefined)
    sampled.derivative = sampleDerivative(checkFunction(given.derivative, 'derivative'), sampled, start, step / stride);
  return boundStates(sampled, { start, step, points, t, order, extrapolate }, levels, wantsVectors);
}
