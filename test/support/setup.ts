import fc from 'fast-check';
import { memoryDebugging } from '../../src/runtime/memory.js';

memoryDebugging.poison = true;
// NO_SHRINK=1 reports the first counterexample as it is, which can save minutes.
fc.configureGlobal({
  endOnFailure: Boolean(process.env.NO_SHRINK),
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 100),
});
