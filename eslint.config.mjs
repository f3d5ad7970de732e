import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SOURCE = ['{cli,client,disk,engine,scripts,server,syntaxes,webview}/**/*.{ts,tsx}'];
const NODE = { regex: '^node:', message: 'This layer also runs in a browser.' };
const EDITOR = { regex: '^vscode$', message: 'Only the client talks to VS Code.' };
const LSP = { regex: '^vscode-language', message: 'This layer knows nothing of LSP.' };

/** Forbids imports from the named folders, except their message types and the page's HTML. */
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/(?!(protocol|html)$)`,
  message: 'Imports point one way: see docs/architecture.md.',
});

const layer = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const ABOVE_ENGINE = ['cli', 'client', 'disk', 'server', 'webview'];

export default defineConfig(
  { ignores: ['dist', '.vscode-test', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: SOURCE,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layer(['engine/**'], NODE, EDITOR, LSP, folders(...ABOVE_ENGINE)),
  layer(
    ['engine/{syntax,datatypes,voxels,mesh,project,formats}/**'],
    NODE,
    EDITOR,
    LSP,
    folders(...ABOVE_ENGINE, 'runtime', 'roblox'),
  ),
  {
    files: ['engine/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'fetch'],
    },
  },
  layer(['server/**'], EDITOR, folders('cli', 'client', 'webview')),
  layer(['server/{analysis,rules}/**'], NODE, EDITOR, LSP, folders('cli', 'client', 'webview')),
  layer(['webview/**'], NODE, EDITOR, LSP, folders('cli', 'client', 'disk', 'server')),
  layer(['client/**'], folders('cli', 'server', 'webview')),
  layer(['cli/**'], EDITOR, folders('client', 'webview')),
);
