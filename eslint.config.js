const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const ts = require('typescript-eslint');

const LAYERS = ['cli', 'api', 'services', 'store', 'formats', 'demo', 'web', 'core'];

/** Imports go one way: cli → api → services → (store, formats) → core. */
function layer(name, mayImport, ...patterns) {
  const barred = LAYERS.filter((other) => other !== name && !mayImport.includes(other));
  const direction = {
    regex: `^(\\.\\./)+(${barred.join('|')})(/|$)`,
    message: `src/${name} may import only ${mayImport.join(', ') || 'itself'}.`,
  };
  return {
    files: [`src/${name}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [direction, ...patterns] }] },
  };
}

module.exports = defineConfig(
  { ignores: ['dist', '.groundrules'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: {
      sourceType: 'commonjs',
      globals: { process: 'readonly', console: 'readonly', __dirname: 'readonly' },
    },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['src/**/*.ts', 'migrations/**/*.ts', 'bench/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  layer('cli', ['api', 'services', 'store', 'formats', 'demo', 'core']),
  layer('api', ['services', 'core']),
  layer('services', ['store', 'formats', 'core']),
  layer('store', ['core']),
  layer('formats', ['core']),
  layer('demo', ['core']),
  layer('web', ['formats'], { regex: '/formats/(?!display/)', message: 'A page may import only formats/display.' }),
  layer('core', [], { regex: '^(?!\\.|decimal\\.js$)', message: 'The core is pure: it depends on decimal.js alone.' }),
  {
    // Where the bigint forms may be used: see "Numbers" in docs/architecture.md.
    files: ['src/**'],
    ignores: [
      'src/core/{values,level,engine,live}/**',
      'src/core/{market/line,analysis/contributions,analysis/price-column,screens/traded-value,screens/trading-record}.ts',
      'src/{services,store}/{calculation,levels}/**',
    ],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportDeclaration[source.value=/values.(fixed|scaled)$/]', message: 'Use Decimal here.' },
      ],
    },
  },
  {
    files: ['src/core/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'console', 'fetch', 'setTimeout', 'parseFloat'],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
      ],
    },
  },
);
