import type { StackVerb } from '../../api/batch/read.js';
import { type SolverFor, fillOutputs } from '../../api/batch/run.js';
import { generalSolver } from '../../solvers/batch/general.js';
import { rotationSolver, singularSolver } from '../../solvers/batch/singular.js';
import type { Stack } from '../../solvers/batch/stack.js';
import { symmetricSolver } from '../../solvers/batch/symmetric.js';
import type { StackPart } from '../stacks.js';

const SOLVERS: Record<StackVerb, SolverFor> = {
  eigvalsh: symmetricSolver,
  eigh: symmetricSolver,
  eigvals: generalSolver,
  eig: generalSolver,
  svdvals: singularSolver,
  svd: singularSolver,
  nearestRotation: rotationSolver,
};

/** The outputs for one part of a stack. */
export function runStack({ verb, first, sizes }: StackPart, stack: Stack): Float64Array[] {
  const outputs = sizes.map((size) => ({ array: new Float64Array(size * stack.count), size }));
  fillOutputs(stack, SOLVERS[verb], outputs, first);
  return outputs.map(({ array }) => array);
}
