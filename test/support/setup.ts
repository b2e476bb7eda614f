import fc from 'fast-check';
import { memoryDebugging } from '../../src/runtime/memory.js';

memoryDebugging.poison = true;
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) });
