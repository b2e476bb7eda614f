// `Blob`, `fetch` and WebGPU take only an array whose type rules out shared memory. Every result is such a copy.
// The sources compute with plain `Float64Array` throughout, so the published declarations are narrowed here.
import ts from 'typescript';

/** `Float64Array<ArrayBuffer>`, for one, in a spelling that compilers before TypeScript 5.7 can read. */
const unshared = (array: string): string => `ReturnType<${array}['slice']>`;

const NARROWED: Record<string, string> = {
  Float64Array: unshared('Float64Array'),
  Int32Array: unshared('Int32Array'),
  ComplexArray: `ComplexArray<${unshared('Float64Array')}>`,
};

/** What the caller supplies may lie in any memory: parameters, options, and the bounds of type parameters. */
function isInput(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isParameter(node) ||
    (ts.isInterfaceDeclaration(node) && node.name.text.endsWith('Options')) ||
    (ts.isTypeParameterDeclaration(parent) && parent.constraint === node) ||
    (ts.isConditionalTypeNode(parent) && parent.extendsType === node)
  );
}

/** The text of a declaration file, with the arrays of its results on `ArrayBuffer`. */
export function narrowResults(text: string): string {
  const file = ts.createSourceFile('results.d.ts', text, ts.ScriptTarget.Latest, true);
  let [narrowed, copied] = ['', 0];
  const visit = (node: ts.Node): void => {
    if (isInput(node)) return;
    if (!ts.isTypeReferenceNode(node) || !Object.hasOwn(NARROWED, node.getText())) return node.forEachChild(visit);
    narrowed += text.slice(copied, node.getStart()) + NARROWED[node.getText()];
    copied = node.end;
  };
  file.forEachChild(visit);
  return narrowed + text.slice(copied);
}
