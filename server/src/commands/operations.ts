/**
 * Everything that a user can ask lam to do with an item. The command line, the library, the server, the extension and
 * the playground all read this table. It is plain data, so that they need not load the analysis that is behind it.
 */
import type { RunOptions } from './options';

export type OfferOptions = Pick<RunOptions, 'to' | 'strategy'>;

/** A command of the terminal, and a function of the library. */
export interface Command {
  readonly about: string;
  readonly example: string;
}

/** A command of the server, which takes a document's URI, a position in an item, and options. */
export interface Job {
  readonly command: string;
  readonly progress: string;
  /** A `line` is a notification, and `prose` wraps. A client without views of its own is told all but a `file`. */
  readonly result: 'line' | 'prose' | 'text' | 'file';
  /** Of the document that shows the result. `%` stands for the item. */
  readonly title: string;
  /** Each is a code action of this kind, where the operation applies, and a command in VS Code's palette. */
  readonly offers: readonly (readonly [
    title: string,
    kind?: string,
    palette?: string,
    options?: OfferOptions,
  ])[];
}

export const OPERATIONS = {
  check: { about: 'show types and diagnostics', example: "-e 'two = \\f x. f (f x)'" },
  annotate: { about: 'write every item that has a type in NEAL', example: "-e 'two = \\f x. f (f x)'" },
  erase: { about: 'take the NEAL annotations out', example: "-e '\\x. !(y)[x/y]'" },
  explain: {
    about: "trace the paper's algorithm on one item",
    example: "-e '\\f x. f (f x)'",
    command: 'lam.trace',
    progress: "Running the paper's algorithm",
    result: 'file',
    title: 'trace of %.txt',
    offers: [["Trace the paper's algorithm", 'source.trace', 'lam.explain']],
  },
  linear: {
    about: 'decorate in linear logic, and show where the oracle is needed',
    example: "-e '(\\x. x x) (\\x. x x)'",
    command: 'lam.showOracle',
    progress: 'Looking for the fewest derelictions and diggings',
    result: 'text',
    title: 'where the oracle is needed.lam',
    offers: [['Show where the oracle is needed', 'quickfix', 'lam.showOracleAtCursor']],
  },
  story: {
    command: 'lam.story',
    progress: 'Explaining',
    result: 'prose',
    title: 'every step for %.txt',
    offers: [['Show every step of the explanation', 'quickfix']],
  },
  generalType: {
    command: 'lam.generalType',
    progress: 'Working out the general type',
    result: 'text',
    title: 'general type of %.txt',
    offers: [['Show the full general type', 'refactor.show.generalType', 'lam.showGeneralType']],
  },
  eval: {
    about: 'reduce the bare terms, or --name, to normal form',
    example: "--steps -e '2 (\\x. x)'",
    command: 'lam.evaluate',
    progress: 'Evaluating',
    result: 'line',
    title: 'normal form.lam',
    offers: [['Evaluate', 'refactor.run.evaluate', 'lam.evaluateAtCursor']],
  },
  compare: {
    command: 'lam.compare',
    progress: 'Running each engine',
    result: 'file',
    title: 'cost of %.txt',
    offers: [['Compare the engines', 'source.compare', 'lam.compareAtCursor']],
  },
  certify: {
    about: 'say on which runtimes the bare terms, or --name, or main are safe',
    example: "--run --labels unique -e '2 2'",
  },
  safety: {
    command: 'lam.certify',
    progress: 'Checking safety',
    result: 'prose',
    title: 'safety.txt',
    offers: [['Show where it is safe', 'refactor.run.certify', 'lam.certifyAtCursor']],
  },
  steps: {
    command: 'lam.steps',
    progress: 'Reducing',
    result: 'text',
    title: 'steps of %.lam',
    offers: [
      ['Steps', 'source.steps', undefined, { strategy: 'normal' }],
      ['Steps in NEAL', undefined, 'lam.showSteps'],
    ],
  },
  stepper: { command: 'lam.stepper', progress: 'Reducing', result: 'file', title: 'steps of %', offers: [] },
  graph: {
    command: 'lam.graph',
    progress: 'Drawing the sharing graph',
    result: 'file',
    title: 'graph of %.svg',
    offers: [],
  },
  export: {
    about: 'write one item as a diagram, a derivation or a program',
    example: "--to hvm -e '2 2'",
    command: 'lam.export',
    progress: 'Exporting',
    result: 'file',
    title: 'export',
    offers: [
      ['Export to SVG', undefined, 'lam.exportSvg', { to: 'svg' }],
      ['Export to HVM', 'source.export', 'lam.exportHvm', { to: 'hvm' }],
      ['Export to LaTeX', 'source.export', 'lam.exportLatex', { to: 'latex' }],
    ],
  },
  diagram: { command: 'lam.diagram', progress: 'Drawing', result: 'file', title: '%.svg', offers: [] },
  overview: { command: 'lam.overview', progress: 'Evaluating', result: 'file', title: '%', offers: [] },
  grade: { command: 'lam.grade', progress: 'Checking the exercise', result: 'file', title: '%', offers: [] },
  format: { about: 'lay the files out', example: "-e 'two=\\f.\\x.(f (f x))'" },
} as const satisfies Record<string, Command | Job>;

export type OperationName = keyof typeof OPERATIONS;

export const JOBS = (Object.entries(OPERATIONS) as [OperationName, Command | Job][]).flatMap(
  ([name, operation]) => ('command' in operation ? [{ name, ...operation }] : []),
);
