import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import layers from './scripts/layers.js';
import noCircles from './scripts/no-circles.js';
import printedText from './scripts/printed-text.js';

const NOT_PURE = '^node:|^electron$|^svelte|(#|/src-)(main|renderer)/';
const WINDOW = '^electron$|(#|/src-)renderer/';
const AROUND_SOLVERS = `${WINDOW}|/(planner|store|hosts|exchange|workers|checker)/`;

const forbid = (files, regex, message, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  globalIgnores(['electron.vite.config.*.mjs', 'out', 'dist', 'test-results']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },

  {
    files: ['src-*/**'],
    plugins: { shopwright: { rules: { 'no-circles': noCircles, layers, 'printed-text': printedText } } },
    rules: { 'shopwright/no-circles': 'error' },
  },
  { files: ['src-shared/**'], rules: { 'shopwright/layers': 'error' } },
  {
    files: [
      'src-shared/{documents,working}/**',
      'src-shared/{advice/words,learn/review,morning/brief,what-if/tables}.ts',
      'src-shared/explain/{cause,hindrances,supplies}.ts',
    ],
    rules: { 'shopwright/printed-text': 'error' },
  },

  {
    files: ['src-renderer/**/*.svelte'],
    ignores: ['src-renderer/ui/DateInput.svelte'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'SvelteAttribute[key.name="type"] :matches(SvelteLiteral, Literal)[value=/^(number|date|time)/]',
          message: "The browser's fields follow the display language. Use NumberInput or DateInput.",
        },
      ],
    },
  },

  // Data moves one way; these rules hold the import directions. A later rule replaces an earlier one for its files.
  forbid(['src-shared/**'], NOT_PURE, 'src-shared is pure TypeScript.'),
  forbid(['src-renderer/**'], '^node:|^electron$|(#|/src-)main/', 'The window reaches the back end through commands.'),
  forbid(['src-main/**'], WINDOW, 'Only the Electron host may import Electron.', ['src-main/hosts/electron/**']),
  forbid(
    ['src-main/solvers/**', 'src-main/simulation/**', 'src-main/what-if/**'],
    AROUND_SOLVERS,
    'Solvers see only the problem, and share no code with the checker.',
  ),
  forbid(['src-main/solvers/rules/**'], `${AROUND_SOLVERS}|/(search|classical)/`, 'The searches build on the rules.'),
  forbid(['src-shared/{problem,timing,schedule}/**'], `${NOT_PURE}|/checker/`, 'The checker stands apart.'),
  forbid(
    ['src-shared/checker/**'],
    `${NOT_PURE}|/shop/(timetable|open-time)`,
    'The checker shares no code with the solvers.',
  ),
);
