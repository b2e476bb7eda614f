// Rearranges a bundle so that it minifies and gzips smaller in an app, while it keeps its names and stays readable.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import ts from 'typescript';

/** From the bottom up. A layer imports only from those before it, so this order of evaluation is valid too. */
const LAYERS = [
  'kernels:',
  'src/core',
  'src/runtime',
  'src/matrix',
  'src/linear',
  'src/operators',
  'src/solvers',
  'src/plan',
  'src/analysis',
];
/** The comment with which esbuild starts each module. */
const MODULE_START = /^(?=\/\/ (?:src\/|kernels:))/m;

function layerOf(module: string): number {
  const layer = LAYERS.findIndex((name) => module.startsWith(`// ${name}`));
  return layer < 0 ? LAYERS.length : layer;
}

/** A number with more digits than this is shorter by its name. */
const LONGEST_INLINED = 12;

/** The text that stands for each constant so far. esbuild has made their names unique in the bundle. */
type Constants = Map<string, string>;

function isArithmetic(node: ts.Expression | undefined, constants: Constants): boolean {
  if (!node) return false;
  if (ts.isParenthesizedExpression(node)) return isArithmetic(node.expression, constants);
  if (ts.isPrefixUnaryExpression(node)) return isArithmetic(node.operand, constants);
  if (ts.isBinaryExpression(node)) return isArithmetic(node.left, constants) && isArithmetic(node.right, constants);
  return ts.isNumericLiteral(node) || constants.has(node.getText());
}

/** Whether it declares a field that the constructor always fills, and so is needless. */
function isFilledField(node: ts.Node): boolean {
  if (!ts.isPropertyDeclaration(node) || node.initializer || !ts.isIdentifier(node.name)) return false;
  const assignment = `this.${node.name.text} = `;
  const statements = node.parent.members.find(ts.isConstructorDeclaration)?.body?.statements ?? [];
  return statements.some((statement) => statement.getText().startsWith(assignment));
}

/** The node's text with each constant written out, and its name in a comment, as TypeScript does for a const enum. */
function inlined(node: ts.Node, constants: Constants): string {
  const source = node.getSourceFile().text;
  let [text, end] = ['', node.getStart()];
  const visit = (child: ts.Node): void => {
    if (isFilledField(child)) [text, end] = [text + source.slice(end, child.pos), child.end];
    const value = ts.isIdentifier(child) && constants.get(child.text);
    if (!value) return void child.forEachChild(visit);
    const shorthand = ts.isShorthandPropertyAssignment(child.parent);
    if (!shorthand && (child.parent as ts.NamedDeclaration).name === child) return;
    text += source.slice(end, child.getStart()) + (shorthand ? `${child.text}: ${value}` : value);
    end = child.end;
  };
  visit(node);
  return text + source.slice(end, node.end);
}

/** Whether the statement declared a constant that is to be written out from now on. */
function takeConstant(statement: ts.Statement, constants: Constants): boolean {
  const [only, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const [name, value] = [only?.name.getText(), only?.initializer];
  if (!value || second || !/^[A-Z][A-Z_\d]*$/.test(name) || !isArithmetic(value, constants)) return false;
  const long = ts.isNumericLiteral(value) && value.getWidth() > LONGEST_INLINED;
  const text = `${inlined(value, constants)} /* ${name} */`;
  constants.set(name, long ? name : ts.isNumericLiteral(value) ? text : `(${text})`);
  return !long;
}

function suitsArrow(node: ts.Statement): node is ts.FunctionDeclaration {
  const plain = ts.isFunctionDeclaration(node) && !node.asteriskToken && !node.modifiers;
  return plain && !/\b(this|arguments)\b/.test(node.getText());
}

/** Its functions become arrows, which are not hoisted, and so come first. */
function arrangeModule(text: string, constants: Constants): string {
  const { statements } = ts.createSourceFile('module.js', text, ts.ScriptTarget.ES2022, true);
  const kept = statements.filter((statement) => !takeConstant(statement, constants));
  const arrows = kept.filter(suitsArrow).map(({ name, parameters, body }) => {
    const list = parameters.map((parameter) => inlined(parameter, constants)).join(', ');
    return `const ${name?.text} = (${list}) => ${inlined(body as ts.Block, constants)};`;
  });
  const others = kept.filter((statement) => !suitsArrow(statement)).map((statement) => inlined(statement, constants));
  return [text.slice(0, text.indexOf('\n')), ...arrows, ...others, ''].join('\n');
}

/** Layer by layer, like code stands together, within the reach of gzip. */
function arrange(bundle: string): string {
  const constants: Constants = new Map();
  const modules = bundle.split(MODULE_START).sort((x, y) => layerOf(x) - layerOf(y));
  return modules.map((module) => arrangeModule(module, constants)).join('\n');
}

/** For an ES module that imports nothing. */
export const arrangePlugin: Plugin = {
  name: 'arrange',
  setup(build) {
    const file = build.initialOptions.outfile as string;
    build.onEnd(({ errors }) => {
      if (errors.length === 0 && build.initialOptions.format === 'esm')
        writeFileSync(file, arrange(readFileSync(file, 'utf8')));
    });
  },
};
