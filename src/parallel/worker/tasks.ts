// The functions that a task can name. Each takes the task's input, what it owns, and a reporter of progress.
import { runBatch, runCall } from './calls.js';
import { joinValues, joinVectors, solveSlice } from './slices.js';
import { joinSpectra, mergeSubtrees, solveBlocks, solveSubtree } from './subtrees.js';

import { help } from './team.js';

export const TASKS = {
  help,
  runCall,
  runBatch,
  solveBlocks,
  solveSubtree,
  mergeSubtrees,
  joinSpectra,
  solveSlice,
  joinValues,
  joinVectors,
};
