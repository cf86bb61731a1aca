import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const forbid = (files, regex, message, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },

  // Data moves one way; these rules hold the import directions.
  forbid(['src-shared/**'], '^node:|^electron$|^svelte|/src-main/|/src-renderer/', 'src-shared is pure TypeScript.'),
  forbid(['src-renderer/**'], '^node:|^electron$|/src-main/', 'The window reaches the back end through commands.'),
  forbid(['src-main/**'], '^electron$|/src-renderer/', 'Only the Electron host may import Electron.', [
    'src-main/hosts/electron/**',
  ]),
  forbid(
    ['src-main/solvers/**', 'src-main/simulation/**'],
    '^electron$|/src-renderer/|/(planner|store|hosts|exchange|checker)/',
    'Solvers see only the problem, and share no code with the checker.',
  ),
  forbid(
    ['src-shared/checker/**'],
    '^node:|/src-main/|/schedule/|/shop/(timetable|open-time)',
    'The checker shares no code with the solvers.',
  ),
);
