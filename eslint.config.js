import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';
import mwdk from './scripts/eslint-layers.js';

const tests = ['**/*.test.ts', '**/*.cases.ts', '**/*.fixtures.ts', 'tests/**'];

const fpTs = {
  regex: '^fp-ts/(?!lib/.*\\.js$)',
  message: 'Import fp-ts/lib/Name.js: Node cannot load the short form.',
};
const dateFns = { regex: '^date-fns$', message: 'Import date-fns by subpath: the root loads every function.' };
const coreFile = {
  regex: '^@mwdk/([^/]+/src/|core/.*[./])',
  message: 'Import the core by its root, or by an entry in packages/core/src/internal. Only tests may name a file.',
};
const node = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'The core is pure and runs in a browser.' };

/** Lets a package import only the named workspaces. */
const imports = (name, allowed, ...more) => ({
  files: [`packages/${name}/src/**/*.ts`],
  ignores: tests,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          fpTs,
          dateFns,
          coreFile,
          {
            regex: `^(mwdk($|/)|@mwdk/(?!(${allowed.join('|')})($|/))|(\\.\\./)+[a-z-]+/src/)`,
            message: `${name} may import only these workspaces, by name: ${allowed.join(', ') || 'none'}.`,
          },
          ...more,
        ],
      },
    ],
  },
});

const impure = 'The core is pure: time, ids and I/O come in as arguments or through ports.';
const ambient = 'process Buffer fetch crypto performance console globalThis window document setTimeout setInterval';

export default defineConfig(
  { ignores: ['**/dist', 'coverage', 'tests/docs/.samples'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strict],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }] },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { mwdk },
    rules: {
      'mwdk/no-cycle': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  imports('core', [], node),
  imports('adapters-http', ['core']),
  imports('adapters-memory', ['core']),
  imports('adapters-postgres', ['core']),
  imports('fp', ['core', 'adapters-http']),
  imports('inspector', ['core', 'adapters-http']),
  imports('testing', ['core', 'adapters-http', 'adapters-memory']),
  imports('cli', ['core', 'adapters-http', 'adapters-memory', 'adapters-postgres', 'inspector', 'testing']),
  {
    files: ['packages/core/src/**/*.ts'],
    ignores: tests,
    rules: {
      'mwdk/layers': 'error',
      'no-restricted-globals': ['error', ...ambient.split(' ').map((name) => ({ name, message: impure }))],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: impure },
        { object: 'Math', property: 'random', message: impure },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name=/^(TZ)?Date$/][arguments.length=0]', message: impure },
        { selector: 'CallExpression[callee.name="Date"]', message: impure },
        { selector: 'ImportExpression', message: impure },
      ],
    },
  },
);
