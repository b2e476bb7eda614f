import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// The folders of src/, lowest layer first. A folder may import only from those before it.
const LAYERS = [
  'common',
  'crossovers',
  'runtime',
  'matrix',
  'linear',
  'intervals',
  'tridiagonal',
  'dense',
  'band',
  'quasiseparable',
  'general',
  'svd',
  'polynomial',
  'sparse',
  'krylov',
  'homotopy',
  'bounds',
  'verbs',
  'parallel',
  'io',
  'cli',
];

// These are reached from outside through their index.ts alone.
const FAMILIES = LAYERS.slice(LAYERS.indexOf('intervals'), LAYERS.indexOf('verbs'));

/** One rule for each depth of file, since `../general/` in a folder of verbs/ is another folder of verbs. */
const forbidImports = (folder, folders, message) =>
  [1, 2].map((depth) => {
    const into = (names) => `^(\\.\\./){${depth}}(${names.join('|')})/`;
    const patterns = [
      { regex: into(folders), message },
      { regex: `${into(FAMILIES)}(?!index\\.js$)`, message: 'Import a family through its index.' },
    ];
    return {
      files: [`src/${folder}${'/*'.repeat(depth)}.ts`],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    };
  });
const internal = LAYERS.slice(0, LAYERS.indexOf('io'));
const layering = [
  ...internal.flatMap((folder, i) => forbidImports(folder, LAYERS.slice(i + 1), 'Calls go down the layers only.')),
  ...['io', 'cli'].flatMap((folder) => forbidImports(folder, internal, 'Build on the public API alone.')),
];

// Engines round these differently, and results must have the same bits everywhere.
const UNPORTABLE = 'acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow';
const portableArithmetic = {
  files: internal.map((folder) => `src/${folder}/**`),
  rules: {
    'no-restricted-properties': [
      'error',
      ...`${UNPORTABLE} random sin sinh tan tanh`.split(' ').map((property) => ({ object: 'Math', property })),
    ],
  },
};

// AssemblyScript allows decorators on functions and TypeScript's parser does not: blank them, positions intact.
const assemblyScript = {
  files: ['assembly/**/*.ts'],
  processor: {
    preprocess: (text) => [text.replace(/@(inline|lazy|unmanaged)\b/g, (decorator) => ' '.repeat(decorator.length))],
    postprocess: (messages) => messages.flat(),
  },
};

export default typescript.config(
  { ignores: ['**/dist', '.generated'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  { files: ['{src,build}/**/*.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  ...layering,
  portableArithmetic,
  // In AssemblyScript `==` is the strict comparison.
  { ...assemblyScript, rules: { eqeqeq: 'off' } },
);
