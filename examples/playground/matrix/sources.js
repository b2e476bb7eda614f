// Where a matrix comes from. A source has `read()`, and `code(matrix)`, which gives the `imports` and the `lines` of a
// program that defines it as `a`. One that fits in the box has its `text`, and one that does not has a `name`.
import { toRows } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';

/** Files are read on the page's own thread, which a larger one would hold up. */
const MOST_BYTES = 20e6;
/** Up to this many entries, code shows a real matrix as an array of rows. */
const MOST_LITERAL = 10_000;
const IMPORT_READER = "import { readMatrix } from 'eigensolve/io';";

export const fromText = (text) => ({
  text,
  read() {
    if (text.trim() === '') throw new Error('Paste a matrix, or choose an example or a file.');
    return readMatrix(text);
  },
  code(matrix) {
    if (matrix.kind !== 'dense' || matrix.data.re || matrix.data.length > MOST_LITERAL) {
      return { imports: [IMPORT_READER], lines: [`const a = readMatrix(${JSON.stringify(text)});`] };
    }
    return { lines: ['const a = [', ...toRows(matrix).map((row) => `  [${row.join(', ')}],`), '];'] };
  },
});

export const fromFile = (file) => ({
  name: file.name,
  async read() {
    if (file.size > MOST_BYTES) {
      throw new Error(`${file.name} is over ${MOST_BYTES / 1e6} MB; use the eigensolve command`);
    }
    return readMatrix(await file.arrayBuffer());
  },
  code: () => ({
    imports: [IMPORT_READER, "import { readFileSync } from 'node:fs';"],
    lines: [`const a = readMatrix(readFileSync(${JSON.stringify(file.name)}));`],
  }),
});

/** A program that repeats the solution's call. */
export function programOf(source, matrix, { verb, options }) {
  const { names = [], imports = [], lines } = source.code(matrix);
  const call = options.largest ? `${verb}(a, { largest: ${options.largest} })` : `${verb}(a)`;
  const head = `import { ${[verb, ...names].join(', ')} } from 'eigensolve';`;
  return [head, ...imports, '', ...lines, `const result = ${call};`, 'console.log(result);', ''].join('\n');
}
