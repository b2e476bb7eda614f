export const HELP = `Usage: eigensolve [FILE] [flags]

Prints the eigenvalues of the matrix in FILE, or its singular values if it is
not square. Without FILE, or with -, it reads standard input. It knows Matrix
Market, Harwell-Boeing, .npy and .npz, MAT-files, CSV and other tables, JSON,
pasted literals and printouts, and gzip, tar and zip archives of them.

Examples
  eigensolve stiffness.mtx --b mass.mtx --lowest 6
  eigensolve correlations.csv --highest 3 --vectors --plot components.svg
  eigensolve hamiltonian.npy --between -2 0.5 --format json
  eigensolve jacobian.mtx --nearest 4 --to -1+2i --out values.csv
  eigensolve edges.txt --laplacian --lowest 2 --vectors
  echo "[[2, 1], [1, 2]]" | eigensolve

Which values (all of them by default)
  --lowest K, --highest K  the K at that end (symmetric matrices)
  --above X, --below X     --lowest of those above X; --highest of those below
  --between LOW HIGH       LOW <= value < HIGH; an end may be inf (symmetric)
  --slice START END        by position from 0, END excluded (symmetric)
  --largest K              by modulus, or singular values
  --smallest K             the same, from the other end
  --rightmost K            by real part
  --nearest K --to X       the K closest to X
  --count-below X          only how many are below X (symmetric)

What to solve
  --b FILE                 A x = value B x, with B from this file
  --definite a             A is the positive definite one, as in buckling
  --cutoff C               leave out the directions where B, with a unit
                           diagonal, is at most C times its largest eigenvalue
  --symmetrize HOW         average with the transpose, or mirror the lower or
                           upper triangle
  --laplacian              D - A, of a list of edges or an adjacency matrix
  --svd                    singular values, of a square matrix too
  --vectors                the vectors too
  --left                   left and right vectors, and each value's condition
  --full                   the SVD with complete bases
  --bounds                 how far each eigenvalue can be off
  --method NAME            auto, ql, bisection, divide-and-conquer, jacobi, qr,
                           split-and-merge, lanczos, arnoldi, two-sided-lanczos,
                           subspace, power or dqds
  --explain                say which method would run, and why, without solving
  --tolerance X            the error allowed, relative to the matrix's norm
  --max-iterations N       a cap for iterative methods
  --no-balance             keep the scaling of a general matrix's rows
  --guess FILE             the JSON result of a nearby problem, to start from
  --threads N              share a large problem among N threads

Reading (for --b too)
  --variable NAME          which matrix, if FILE holds several
  --b-variable NAME        the same for --b, which may name FILE again
  --layout LAYOUT          table; triplets (row, column, value); or edges (two
                           nodes, perhaps a weight) for the adjacency matrix
  --directed               an edge leads from its first node to its second only
  --tridiagonal            two columns: diagonal and off-diagonal, symmetric
  --bidiagonal             the same, or the STCollection layout, upper bidiagonal
  --[no-]header            whether a table's first row holds labels
  --[no-]row-labels        whether its first column does
  --delimiter CHAR         a character, tab or space
  --decimal MARK           . or ,
  --encoding NAME          such as windows-1251

Output
  --format FORMAT          table, csv, tsv or json; by default as --out ends
  --out FILE               write the result here
  --plot FILE.svg          draw the spectrum, or with --vectors the mode shapes
  --non-normal             with --plot, draw the numerical range and the
                           pseudospectrum
  -h, --help, --version

The exit status is 0, 1 for a failure, or 2 for wrong usage.
`;
