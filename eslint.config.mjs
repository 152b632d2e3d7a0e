import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default tseslint.config(
  { ignores: ['**/dist', 'out', '.venv'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['notebooks/**/browser/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // Data flows one way: the physics never reaches for files, the terminal or the course's packages.
    files: ['lib/**/*.ts'],
    ignores: ['lib/index.ts', 'lib/io/**', 'lib/cli/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: ['**/io/*', '**/cli/*', 'node:fs*', 'danfojs-node', 'tslab'] }],
    },
  },
);
