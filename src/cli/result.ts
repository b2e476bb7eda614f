// What a solver gives the command.
import type { ErrorBounds } from '../index.js';
import type { Entries } from '../io/types.js';

export type Solver = 'symmetric solver' | 'general solver' | 'SVD';

/** The fields of any verb's result. */
export interface Result {
  values: Entries;
  vectors?: Entries[];
  leftVectors?: Entries[];
  left?: Entries[];
  right?: Entries[];
  conditions?: Float64Array;
  residuals?: Float64Array;
  products?: number;
  bounds?: ErrorBounds;
}

export interface Solution {
  solver: Solver;
  result: Result;
}
