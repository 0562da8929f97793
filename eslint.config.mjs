import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { accessRules } from './scripts/lint/access.mjs';
import { fileSystemRules } from './scripts/lint/file-system.mjs';
import { layersRule, TOP_LAYERS } from './scripts/lint/layers.mjs';

export default typescript.config(
  { ignores: ['dist', 'thrift-idl/generated'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: TOP_LAYERS.map((layer) => `${layer}/**/*.ts`),
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      'no-restricted-syntax': ['error', { selector: 'ExportDefaultDeclaration', message: 'Use named exports.' }],
    },
  },
  { files: ['**/*.browser.js'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.d.ts'], rules: { 'no-restricted-syntax': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: TOP_LAYERS.map((layer) => `${layer}/**`),
    plugins: { skep: { rules: { layers: layersRule } } },
    rules: { 'skep/layers': 'error' },
  },
  accessRules,
  fileSystemRules,
);
