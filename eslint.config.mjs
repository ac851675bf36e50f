import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// A layer may import only from those before it. docs/architecture.md says what each one is for.
const LAYERS = [
  'syntax',
  'infer',
  'neal',
  'paper',
  'reduce',
  'render',
  'analysis',
  'ide',
  'worker',
  'lsp',
  'cli',
];
const WITH_IO = ['worker', 'lsp', 'cli'];

function importRule(layer, ...more) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [
    {
      group: ['../index', ...later.map((name) => `../${name}/*`)],
      message: `${layer}/ may import only from the layers before it.`,
    },
    ...(WITH_IO.includes(layer)
      ? []
      : [{ regex: '^(node:|vscode-languageserver(/|$))', message: `Only ${WITH_IO.join(', ')} do I/O.` }]),
    ...more,
  ];
  return { 'no-restricted-imports': ['error', { patterns }] };
}

export default defineConfig(
  { ignores: ['dist', '.editors', 'grammar'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.mocha, getComputedStyle: 'readonly' } } },
  {
    files: ['server/**/*.ts', 'client/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-console': ['error', { allow: ['clear'] }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  LAYERS.map((layer) => ({ files: [`server/src/${layer}/**`], rules: importRule(layer) })),
  {
    files: ['server/src/neal/{kernel,legality}.ts', 'server/src/paper/{synthesis,simple-types,formulas}.ts'],
    rules: importRule('neal', {
      group: ['../infer/*'],
      message: 'This checks infer/, so it shares no code with it.',
    }),
  },
);
