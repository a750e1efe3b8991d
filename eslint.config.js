import js from '@eslint/js';
import hooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const FEATURES = [
  'start',
  'tag-browser',
  'editor',
  'write-list',
  'well-test',
  'sql-view',
  'settings',
  'export',
  'drawer',
  'script-module',
  'user-types',
  'grid',
  'import',
  'sync',
  'rehearsal',
  'audit',
  'application',
];

const ban = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const node = { regex: '^node:', message: 'Node belongs in electron/.' };
const desktop = { regex: '(^|/)electron(/|$)', message: 'Reach the desktop through the Host interface.' };
const page = { regex: '(^|/)renderer/', message: 'Share code through shared/.' };
const react = { regex: '^(react|dexie)', message: 'The core is plain TypeScript.' };
const rawElectron = { regex: '^electron$', message: 'Only electron/app/ imports Electron.' };
const insides = { regex: `^\\.\\./(${FEATURES.join('|')})/`, message: "Import a feature's index, not its insides." };

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['{shared,renderer,electron,resources}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
    },
  },
  {
    files: ['shared/**'],
    rules: {
      ...ban(node, desktop, page, react),
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'fetch'],
    },
  },
  { files: ['electron/**'], rules: ban(page, rawElectron) },
  { files: ['electron/app/**'], rules: ban(page) },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': hooks },
    rules: {
      ...ban(node, desktop, insides),
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
