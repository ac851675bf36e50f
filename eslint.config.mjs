import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// A layer may import only from those before it. docs/architecture.md says what each one is for.
const LAYERS = [
  'base',
  'term',
  'syntax',
  'infer',
  'neal',
  'paper',
  'linear',
  'reduce',
  'hvm',
  'flow',
  'render',
  'model',
  'mend',
  'certify',
  'diagnostics',
  'edits',
  'commands',
  'ide',
  'service',
  'host',
  'lsp',
  'cli',
];
const WITH_NODE = ['server/src/cli/**', 'server/src/host/node*.ts'];

const NO_NODE = { regex: '^node:|/node$', message: 'Node comes in through host/.' };
const PAST_FRONT_DOOR = { regex: '/infer/(?!index$)', message: 'Inference is used through infer/index.ts.' };
/** The threads that start a program load no analysis, so that they start at once. */
const NO_ANALYSIS = {
  regex:
    '/(syntax/(parse|print)|infer|neal|paper|linear|reduce|hvm|flow|render|diagnostics|edits)/|/model/(?!files)|/commands/(?!catalogue|options|summary)|/service/(?!messages)',
  allowTypeImports: true,
  message: 'Analysis runs on a worker.',
};

const LANGUAGE = [
  'Literal[value=/^\\.?(lam|hvm4)$|^\\.hvm$/]',
  'Identifier[name=/^(HVM4|(LAM|HVM4)_LANGUAGE)$/]',
  'MemberExpression[object.name=/^(HVM4|LANGUAGES|(LAM|HVM4)_LANGUAGE)$/][computed=false]',
].join();
const NO_QUESTION_OF_LANGUAGE = {
  selector: `:matches(BinaryExpression[operator=/^[!=]==$/], SwitchCase) > :matches(${LANGUAGE})`,
  message: 'Ask the Language of the document, or add to the table in the languages.ts of this layer.',
};

function importRule(layer, ...more) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const order = {
    regex: `^(\\.\\./)+(${['index$', ...later.map((name) => `${name}/`)].join('|')})`,
    message: `${layer}/ may import only from the layers before it.`,
  };
  return { 'no-restricted-imports': ['error', { patterns: [order, PAST_FRONT_DOOR, ...more] }] };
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
      // Ohm wants an action to have a parameter for each part of its rule.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'no-console': ['error', { allow: ['clear'] }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['server/**/*.ts', 'client/**/*.ts'],
    // choose.ts decides which language a text is in.
    ignores: ['**/languages.ts', '**/languages/**', 'server/src/syntax/dialects/choose.ts'],
    rules: { 'no-restricted-syntax': ['error', NO_QUESTION_OF_LANGUAGE] },
  },
  LAYERS.map((layer) => ({
    files: [`server/src/${layer}/**`],
    ignores: WITH_NODE,
    rules: {
      ...importRule(layer, NO_NODE),
      'no-restricted-globals': [
        'error',
        'Buffer',
        'process',
        'require',
        'global',
        'setImmediate',
        '__dirname',
        ...(layer === 'host' ? [] : ['self', 'Worker', 'fetch', 'location', 'importScripts']),
      ],
    },
  })),
  { files: ['server/src/host/node*.ts'], rules: importRule('host') },
  { files: ['server/src/host/node.ts'], rules: importRule('host', NO_ANALYSIS) },
  { files: ['server/src/lsp/**'], rules: importRule('lsp', NO_NODE, NO_ANALYSIS) },
  { files: ['server/src/cli/**'], rules: importRule('cli', NO_ANALYSIS) },
  {
    files: ['server/src/index.ts'],
    rules: importRule('cli', NO_ANALYSIS, {
      regex: '^./(lsp|cli)/',
      message: 'The library needs no other front end.',
    }),
  },
  {
    files: [
      'server/src/neal/{kernel,formula,legality}.ts',
      'server/src/paper/{synthesis,simple-types,formulas}.ts',
    ],
    rules: importRule('neal', NO_NODE, {
      group: ['../infer/*'],
      message: 'This checks infer/, so it shares no code with it.',
    }),
  },
);
