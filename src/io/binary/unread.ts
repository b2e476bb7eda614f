// Files that may hold a matrix but are not read, each with a way to a file that is.
import type { EigenError } from '../../index.js';
import { badFile } from '../errors.js';
import type { BinaryFormat } from '../format.js';

const SAVE_IN_PYTHON =
  "numpy.save('a.npy', numpy.asarray(a, float)), or scipy.sparse.save_npz('a.npz', a.tocsr()) if it is sparse";

export const ADVICE = {
  workbook: 'save the sheet as CSV',
  pickle: `if you trust it, load it in Python as a, and call ${SAVE_IN_PYTHON}`,
  objects: `if you trust it, take a = numpy.load(file, allow_pickle=True), or the .item() of that, and call ${SAVE_IN_PYTHON}`,
  matlab: "load it in MATLAB or Octave, and save('a.mat', '-v7', 'A')",
};

export const unread = (kind: string, advice: string): EigenError =>
  badFile(`the file is ${kind}, which is not read; ${advice}`);

/* eslint-disable no-control-regex -- signatures are bytes */
const UNREAD: [signature: RegExp, kind: string, advice: string][] = [
  [/^\xd0\xcf\x11\xe0/, 'an .xls workbook', ADVICE.workbook],
  [/^BZh[1-9]1AY&SY/, 'compressed with bzip2', 'unpack it with bzip2 -dk'],
  [/^\xfd7zXZ\0/, 'compressed with xz', 'unpack it with xz -dk'],
  [/^\x28\xb5\x2f\xfd/, 'compressed with Zstandard', 'unpack it with zstd -d'],
  [/^(7z\xbc\xaf|Rar!\x1a)/, 'a 7z or RAR archive', 'unpack it first'],
  [/^MATLAB 7\.3 MAT/, 'a MAT-file of version 7.3 (HDF5)', ADVICE.matlab],
  [/^Octave-1-[LB]/, "in Octave's binary format", ADVICE.matlab],
  // Five integers, of which the first is the type, the fourth 0 or 1 and the last the length of the name that follows.
  [
    /^([^]\0\0\0[^]{8}[\0\x01]\0\0\0[^\0]\0\0\0|\0\0[\x03\x04][^]{9}\0\0\0[\0\x01]\0\0\0[^\0])[A-Za-z]/,
    'a MAT-file of version 4',
    ADVICE.matlab,
  ],
  [/^\x89HDF/, 'HDF5', "in Python, call numpy.save('a.npy', h5py.File(file)[name][()])"],
  [
    /^(X\n\0\0\0[\x02\x03]|A\n[23]\n\d{6}\n\d{6}\n)/,
    "R's .rds",
    "in R, call write.csv(as.matrix(readRDS(file)), 'a.csv')",
  ],
  [/^RD[ABX][23]\n/, "R's .RData", "in R, load(file) and call write.csv(as.matrix(a), 'a.csv')"],
  [
    /^(\x80[\x02\x03][c}\](]|\x80[\x04\x05]\x95|c(numpy|copy_reg|scipy)[\w.]*\n_reconstruct)/,
    'a Python pickle',
    ADVICE.pickle,
  ],
  [/^(PAR1\x15|ARROW1\0)/, 'a Parquet or Arrow table', "load it in pandas, and call to_csv('a.csv')"],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'in UTF-32', 'save it as UTF-8'],
];
/* eslint-enable no-control-regex */

export const unreadFormats = UNREAD.map(([signature, kind, advice]): BinaryFormat => ({
  recognises: (start) => signature.test(start),
  readBytes() {
    throw unread(kind, advice);
  },
}));
