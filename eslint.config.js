import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

// The folders of src/, lowest layer first. A folder may import only from those before it.
const LAYERS = [
  'core',
  'runtime',
  'matrix',
  'linear',
  'operators',
  ...'bisection tridiagonal hermitian band quasiseparable schur polynomial real-roots svd krylov aberth batch'
    .split(' ')
    .map((family) => `solvers/${family}`),
  'plan',
  'analysis',
  'api',
  'parallel',
];

const zone = (target, from, message) => ({ target: `src/${target}`, from: from.map((name) => `src/${name}`), message });
const layering = {
  files: ['src/**/*.ts'],
  plugins: { 'import-x': importX },
  settings: {
    'import-x/extensions': ['.ts'],
    'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
    'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts'] } })],
  },
  rules: {
    'import-x/no-cycle': 'error',
    'import-x/no-restricted-paths': [
      'error',
      {
        zones: [
          ...LAYERS.map((folder, i) => zone(folder, [...LAYERS.slice(i + 1), 'io', 'cli'], 'Calls go down only.')),
          zone('api', ['linear', 'operators'], 'The verbs do no numerics.'),
          zone('io', [...LAYERS, 'cli'], 'Build on the public API alone.'),
          zone('cli', LAYERS.slice(0, -1), 'Build on the public API alone.'),
        ],
      },
    ],
  },
};

// Engines round these differently, and results must have the same bits everywhere.
const UNPORTABLE = 'acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow';
const portableArithmetic = {
  files: LAYERS.map((folder) => `src/${folder}/**`),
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
  layering,
  portableArithmetic,
  // In AssemblyScript `==` is the strict comparison.
  { ...assemblyScript, rules: { eqeqeq: 'off' } },
);
