import { gzip } from './archives/gzip.js';
import { tar } from './archives/tar.js';
import { zip } from './archives/zip.js';
import { matFile } from './binary/mat-file.js';
import { npy } from './binary/npy.js';
import { unreadFormats } from './binary/unread.js';
import type { Format } from './format.js';
import { bareLiteral } from './pasted/bare-literal.js';
import { fence } from './pasted/fence.js';
import { latex } from './pasted/latex.js';
import { literal } from './pasted/literal.js';
import { printout } from './pasted/printout.js';
import { rCall } from './pasted/r-call.js';
import { sparsePrintout } from './pasted/sparse-printout.js';
import { transcript } from './pasted/transcript.js';
import { quotedTable, table } from './table/table.js';
import { harwellBoeing } from './text/harwell-boeing.js';
import { json } from './text/json.js';
import { matrixMarket } from './text/matrix-market.js';
import { octaveText } from './text/octave.js';

/** The first that recognises a file reads it. Wrappings come before what they may hold, and the table takes the rest. */
export const FORMATS: Format[] = [
  npy,
  matFile,
  gzip,
  zip,
  tar,
  ...unreadFormats,
  quotedTable,
  fence,
  matrixMarket,
  harwellBoeing,
  octaveText,
  json,
  latex,
  transcript,
  rCall,
  sparsePrintout,
  literal,
  printout,
  bareLiteral,
  table,
];
