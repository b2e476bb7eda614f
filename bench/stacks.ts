// Stacks of small matrices in one flat array, and the judge of their answers, which checks every matrix.
import { type DenseMatrix, type Entries, dense } from 'eigensolve';
import type { Stored } from './entries.js';
import { type Verb, errorOfAnswer } from './jobs.js';
import { type Answer, answerOfFlat, largest, part, vectorOf } from './judge.js';
import { randomDense, randomSymmetric, range } from './models/index.js';

export function randomStack(size: number, n: number, symmetric: boolean) {
  const data = new Float64Array(size * n * n);
  for (let m = 0; m < size; m++) data.set((symmetric ? randomSymmetric(n, m) : randomDense(n, n, m)).data, m * n * n);
  const matrixAt = (m: number): DenseMatrix => dense(data.subarray(m * n * n, (m + 1) * n * n), { rows: n, cols: n });
  return { data, matrixAt };
}

export function judgeStack(verb: Verb, size: number, n: number, matrixAt: (m: number) => Stored) {
  const answerAt = ({ values, vectors, left }: Answer, m: number): Answer => ({
    values: part(values, m * n, n),
    vectors: vectors?.slice(m * n, (m + 1) * n),
    left: left?.slice(m * n, (m + 1) * n),
  });
  return (answer: Answer, other?: Answer): number => {
    if (answer.values.re.length !== size * n) return Infinity;
    const errorAt = (m: number) =>
      errorOfAnswer(verb, { a: matrixAt(m) }, answerAt(answer, m), other && answerAt(other, m)) ?? NaN;
    return largest(range(size).map(errorAt));
  };
}

interface FlatResult {
  values: Entries;
  vectors?: Entries;
  left?: Entries;
  right?: Entries;
}

export function answerOfStack(result: FlatResult): Answer {
  const [vectors, left] = [result.vectors ?? result.right, result.left].map((flat) => flat && vectorOf(flat));
  return answerOfFlat({ values: vectorOf(result.values), vectors, left });
}
