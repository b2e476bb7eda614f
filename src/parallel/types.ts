// The public face of a pool: each verb's signature, with a promise for its result and `JobOptions` among its options.
import type { Entries } from '../core/complex.js';
import type * as E from '../index.js';
import type { List, RealList } from '../matrix/types.js';

/** The options of `createPool`. */
export interface PoolOptions {
  /** The most workers that run at once, from 1 to 256. The default is the number of cores. */
  threads?: number;
  /**
   * In a browser, the address of your own copy of `eigensolve/worker`, for a content security policy without `blob:`;
   * or of `eigensolve/worker-js`, for one without `'wasm-unsafe-eval'`.
   */
  workerUrl?: string | URL;
}

/** What every job takes besides its verb's options. */
export interface JobOptions {
  /** Aborting it stops the job, whose promise rejects with `signal.reason`. */
  signal?: AbortSignal;
  /** Called on your thread with a fraction that rises to 1. Throwing from it cancels the job. */
  onProgress?: (fraction: number) => void;
}

type Job<Options> = Options & JobOptions;
type CappedJob = Job<{ maxIterations?: number }>;
type WithB<B = E.Matrix> = Job<{ b?: B }>;
type SchurJob = Job<Omit<E.SchurOptions, 'first'>>;
type RefineStart<Value> = { value: Value; vector?: List };

/** The verbs, as promises. Each is documented with its namesake in `eigensolve`. */
export interface PoolVerbs {
  eigvalsh(a: E.Matrix, options?: Job<E.SymmetricOptions>): Promise<Float64Array>;
  eigh(a: E.RealMatrix, options?: Job<E.SymmetricOptions<E.RealMatrix>>): Promise<E.SymmetricResult>;
  eigh(a: E.ComplexMatrix, options?: Job<E.SymmetricOptions>): Promise<E.SymmetricResult<E.ComplexArray>>;
  eigh(a: E.Matrix, options?: Job<E.SymmetricOptions>): Promise<E.SymmetricResult<Entries>>;
  countBelow(a: E.Matrix, x: number, options?: WithB): Promise<number>;
  countBelow(a: E.Matrix, x: RealList, options?: WithB): Promise<Int32Array>;

  eigvals(a: E.Matrix, options?: Job<E.GeneralOptions>): Promise<E.ComplexArray>;
  eig(a: E.Matrix, options: Job<E.EigOptions & { left: true }>): Promise<E.TwoSidedResult>;
  eig(a: E.Matrix, options?: Job<E.EigOptions>): Promise<E.GeneralResult>;

  svdvals(a: E.Matrix, options?: Job<E.SingularValueOptions>): Promise<Float64Array>;
  svd(a: E.RealMatrix, options?: Job<E.SvdOptions>): Promise<E.SvdResult>;
  svd(a: E.ComplexMatrix, options?: Job<E.SvdOptions>): Promise<E.SvdResult<E.ComplexArray>>;
  svd(a: E.Matrix, options?: Job<E.SvdOptions>): Promise<E.SvdResult<Entries>>;
  rank(a: E.Matrix, options?: Job<E.RankOptions>): Promise<number>;
  pinv(a: E.RealMatrix, options?: Job<E.RankOptions>): Promise<E.DenseMatrix>;
  pinv(a: E.ComplexMatrix, options?: Job<E.RankOptions>): Promise<E.DenseMatrix<E.ComplexArray>>;
  pinv(a: E.Matrix, options?: Job<E.RankOptions>): Promise<E.DenseMatrix<Entries>>;
  nullSpace(a: E.RealMatrix, options?: Job<E.RankOptions>): Promise<Float64Array[]>;
  nullSpace(a: E.ComplexMatrix, options?: Job<E.RankOptions>): Promise<E.ComplexArray[]>;
  nullSpace(a: E.Matrix, options?: Job<E.RankOptions>): Promise<Entries[]>;
  lstsq(a: E.RealMatrix, b: RealList, options?: Job<E.RankOptions>): Promise<E.LeastSquaresResult>;
  lstsq(
    a: E.RealMatrix,
    b: ArrayLike<RealList>,
    options?: Job<E.RankOptions>,
  ): Promise<E.LeastSquaresResult<Float64Array[], Float64Array>>;
  lstsq(a: E.Matrix, b: List, options?: Job<E.RankOptions>): Promise<E.LeastSquaresResult<Entries>>;
  lstsq(
    a: E.Matrix,
    b: ArrayLike<List>,
    options?: Job<E.RankOptions>,
  ): Promise<E.LeastSquaresResult<Entries[], Float64Array>>;
  norm(a: E.Matrix, kind?: 1 | 2 | 'inf' | 'fro', options?: JobOptions): Promise<number>;
  cond(a: E.Matrix, options?: JobOptions): Promise<number>;

  tridiagonalize(a: E.RealMatrix, options?: JobOptions): Promise<E.Tridiagonalization>;
  tridiagonalize(a: E.ComplexMatrix, options?: JobOptions): Promise<E.Tridiagonalization<E.ComplexArray>>;
  tridiagonalize(a: E.Matrix, options?: JobOptions): Promise<E.Tridiagonalization<Entries>>;
  hessenberg(a: E.RealMatrix, options?: JobOptions): Promise<E.HessenbergResult>;
  hessenberg(a: E.ComplexMatrix, options?: JobOptions): Promise<E.HessenbergResult<E.ComplexArray>>;
  hessenberg(a: E.Matrix, options?: JobOptions): Promise<E.HessenbergResult<Entries>>;
  schur(a: E.RealMatrix, options?: SchurJob): Promise<E.SchurResult>;
  schur(a: E.ComplexMatrix, options?: SchurJob): Promise<E.SchurResult<E.ComplexArray>>;
  schur(a: E.Matrix, options?: SchurJob): Promise<E.SchurResult<Entries>>;
  qz(a: E.RealMatrix, b: E.RealMatrix, options?: CappedJob): Promise<E.QzResult>;
  qz(a: E.ComplexMatrix, b: E.Matrix, options?: CappedJob): Promise<E.QzResult<E.ComplexArray>>;
  qz(a: E.Matrix, b: E.Matrix, options?: CappedJob): Promise<E.QzResult<Entries>>;

  polyeig(
    coefficients: ArrayLike<E.Matrix>,
    options: Job<E.PolyeigOptions & { left: true }>,
  ): Promise<E.TwoSidedResult>;
  polyeig(coefficients: ArrayLike<E.Matrix>, options?: Job<E.PolyeigOptions>): Promise<E.GeneralResult>;
  roots(coefficients: List, options?: CappedJob): Promise<E.ComplexArray>;
  realRoots(coefficients: ArrayLike<number | bigint>, options?: Job<E.RealRootOptions>): Promise<E.RealRoot[]>;
  gaussQuadrature(jacobiMatrix: E.Matrix, mass: number, options?: JobOptions): Promise<E.QuadratureRule>;

  characteristic(a: E.RealMatrix, x: number, options?: WithB<E.RealMatrix>): Promise<E.Characteristic>;
  characteristic(a: E.Matrix, x: E.Complex, options?: WithB): Promise<E.Characteristic<E.Complex>>;
  characteristic(a: E.Matrix, x: number | E.Complex, options?: WithB): Promise<E.Characteristic<number | E.Complex>>;
  refine(
    a: E.Matrix,
    start: RefineStart<E.Complex>,
    options?: Job<E.RefineOptions>,
  ): Promise<E.Eigenpair<E.Complex, E.ComplexArray>>;
  refine(a: E.Matrix, start: RefineStart<number | E.Complex>, options?: Job<E.RefineOptions>): Promise<E.Eigenpair>;
  gershgorin(a: E.Matrix, options?: Job<{ by?: 'rows' | 'columns' | number }>): Promise<E.GershgorinDiscs>;
  bendixson(a: E.Matrix, options?: JobOptions): Promise<E.Rectangle>;
  numericalRange(a: E.Matrix, options?: Job<E.RangeOptions>): Promise<E.ComplexArray>;
  pseudospectrum(a: E.Matrix, options: Job<E.PseudospectrumOptions>): Promise<E.DenseMatrix>;
  errorBounds(a: E.Matrix, result: Parameters<typeof E.errorBounds>[1], options?: WithB): Promise<E.ErrorBounds>;
  enclose(a: E.Matrix, options?: Job<NonNullable<Parameters<typeof E.enclose>[1]>>): Promise<E.Enclosures>;
}

/** The verbs that take one matrix, or one list of coefficients, and then options. */
type MappedVerb = Exclude<
  keyof PoolVerbs,
  'countBelow' | 'lstsq' | 'norm' | 'qz' | 'gaussQuadrature' | 'characteristic' | 'refine' | 'errorBounds'
>;
type Mapped<Verb extends MappedVerb> = Parameters<PoolVerbs[Verb]>;

/** What `createPool` returns. */
export interface Pool extends PoolVerbs {
  /** The most workers that run at once. */
  readonly threads: number;

  /**
   * One verb on many matrices, spread over the threads. The results are in the order of the matrices.
   * The first failure rejects the whole, and its message gives the matrix's position.
   *
   * @example
   * const spectra = await pool.map('eigvalsh', matrices, { lowest: 3 });
   */
  map(
    verb: 'eigh',
    matrices: ArrayLike<E.RealMatrix>,
    options?: Job<E.SymmetricOptions<E.RealMatrix>>,
  ): Promise<E.SymmetricResult[]>;
  map(verb: 'svd', matrices: ArrayLike<E.RealMatrix>, options?: Job<E.SvdOptions>): Promise<E.SvdResult[]>;
  map(
    verb: 'eig',
    matrices: ArrayLike<E.Matrix>,
    options: Job<E.EigOptions & { left: true }>,
  ): Promise<E.TwoSidedResult[]>;
  map<Verb extends MappedVerb>(
    verb: Verb,
    matrices: ArrayLike<Mapped<Verb>[0]>,
    options?: Mapped<Verb>[1],
  ): Promise<Awaited<ReturnType<PoolVerbs[Verb]>>[]>;

  /**
   * Lets the jobs already given finish, and then ends the workers. Later jobs are refused.
   *
   * @example
   * await pool.close();
   */
  close(): Promise<void>;
}
