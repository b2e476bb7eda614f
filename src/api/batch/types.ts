/** Numbers in one flat array, of either precision. The arithmetic is always in double precision. */
export type Floats = Float64Array | Float32Array;

/** Real and imaginary parts, each flat. */
export interface ComplexStack<F extends Floats = Float64Array> {
  re: F;
  im: F;
}

/** Symmetric tridiagonal matrices: `rows` numbers for each in `diag`, and `rows` − 1 in `offDiag`. */
export interface TridiagonalStack {
  diag: Floats;
  offDiag: Floats;
}

/** The options of every verb on a stack. */
export interface StackOptions<Out> {
  /** The rows of each matrix. */
  rows: number;
  /** Whether each matrix comes by rows, the default, or by columns as in gl-matrix and three.js. */
  order?: 'row' | 'column';
  /** Arrays in the shape of the result, to be filled and returned. */
  out?: Out;
}

/** The options of `eigh` and `eigvalsh`. */
export interface SymmetricStackOptions<Out> extends StackOptions<Out> {
  /** Use (A + Aᵀ)/2, or mirror one triangle, and do not test for symmetry. */
  symmetrize?: 'average' | 'lower' | 'upper';
}

/** The options of `svd` and `svdvals`. */
export interface SingularStackOptions<Out> extends StackOptions<Out> {
  /** The columns of each matrix; `rows` by default. */
  cols?: number;
}

/** The result of `eigh`. Value k of matrix m is at n·m + k, and its vector starts at n·(n·m + k). */
export interface SymmetricStackResult<F extends Floats = Float64Array> {
  values: F;
  vectors: F;
}

/** The result of `eig`, laid out like that of `eigh`. */
export interface GeneralStackResult<F extends Floats = Float64Array> {
  values: ComplexStack<F>;
  vectors: ComplexStack<F>;
}

/** The result of `svd`. With p = min(rows, cols), value k of matrix m is at p·m + k. */
export interface SingularStackResult<F extends Floats = Float64Array> {
  values: F;
  /** The vector of value j starts at rows·j. */
  left: F;
  /** The vector of value j starts at cols·j. */
  right: F;
}
