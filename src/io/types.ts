import type {
  BandedMatrix,
  DenseMatrix,
  Entries,
  QuasiseparableMatrix,
  SparseMatrix,
  TridiagonalMatrix,
} from '../index.js';

export type { Entries };

/** The text or the bytes of a file. */
export type FileContent = string | ArrayBufferLike | ArrayBufferView;

/** The names of a table's rows and columns. */
export interface Labels {
  rowLabels?: string[];
  colLabels?: string[];
}

/** The kinds whose entries are stored one by one. */
export type Stored = DenseMatrix<Entries> | SparseMatrix<Entries> | TridiagonalMatrix<Entries> | BandedMatrix<Entries>;

/** What `readMatrix` returns: a matrix that any verb accepts, with the file's labels if it has them. */
export type FileMatrix<E extends Entries = Entries> = (
  DenseMatrix<E> | SparseMatrix<E> | TridiagonalMatrix<E> | BandedMatrix<E> | QuasiseparableMatrix<E>
) &
  Labels & {
    /** Of a dense or a sparse matrix. The other kinds are square, of the order `diag.length`. */
    rows?: number;
    cols?: number;
    /** What the reader took for granted, such as a code page or a mirrored triangle. Show these to the user. */
    notes?: string[];
  };

/** The options of `readMatrix`. Each settles something that is otherwise found from the content. */
export interface ReadOptions {
  /** The file holds two columns: the diagonal and off-diagonal of a symmetric tridiagonal matrix. */
  tridiagonal?: boolean;
  /** Two columns, or the STCollection layout, hold an upper bidiagonal matrix. */
  bidiagonal?: boolean;
  /** Whether the first row of a table holds column labels. */
  header?: boolean;
  /** Whether the first column of a table holds row labels. */
  rowLabels?: boolean;
  /** The character between the cells of a table; `' '` stands for any run of blanks. */
  delimiter?: string;
  /** The decimal mark of a table. The other mark may then group thousands. */
  decimal?: '.' | ',';
  /** The encoding of bytes without a byte-order mark, by any name that `TextDecoder` knows. */
  encoding?: string;
  /**
   * What the lines of a table hold: rows of the matrix; a row, a column and a value; or two nodes of a graph and
   * perhaps a weight, which gives the adjacency matrix with the nodes as labels.
   */
  layout?: 'table' | 'triplets' | 'edges';
  /** Each edge leads from its first node to its second only. Otherwise the adjacency matrix is symmetric. */
  directed?: boolean;
  /** Which matrix to take from a file that holds several: the name of a variable, or of a file in an archive. */
  variable?: string;
  /** Refuse a complex matrix with `BAD_FILE`. The result, and so the vectors of `eigh`, are then typed as real. */
  real?: boolean;
  /** Called now and then with a fraction that rises to 1. Throwing from it cancels the call. */
  onProgress?: (fraction: number) => void;
}
