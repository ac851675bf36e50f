/** What an editor shows for the data that an operation returns. */
import type { CodeAction, Diagnostic } from 'vscode-languageserver-types';
import { printMessage } from '../base/message';
import { shorten } from '../base/text';
import type { DataOf, JobName } from '../commands/operations';
import type { GraphRun, Result, StepReport } from '../commands/report';
import type { ComparedRun } from '../commands/run/comparison';
import {
  ABOUT_COMPARISON,
  aboutRuntimes,
  comparisonTable,
  describeNormalForm,
  describeOracleUse,
  describeRun,
  describeStep,
  safetyTable,
} from '../commands/summary';
import { distinct, type Finding } from '../diagnostics/diagnostic';
import { safetySentence } from '../diagnostics/safety';
import { listSteps, titleOf } from '../diagnostics/wording';
import { printCondition } from '../infer/index';
import type { Document } from '../model/document';
import { isHomework } from '../model/homework';
import type { Item } from '../model/item';
import { LONGEST_HINT } from '../model/types/short-types';
import { LINE_WIDTH } from '../syntax/print/print';
import { printTypeWithin } from '../syntax/print/print-type';
import { elided } from '../term/abridge';
import { STRATEGIES } from '../term/strategy';
import { printType } from '../term/type';
import { INSERT_STEPS } from './actions/write-steps';
import { commandFor } from './code-actions';
import type { Context } from './common/context';
import { toLsp } from './diagnostics';
import { type Overview, overviewOf } from './overview';

export interface JobResult {
  /** One line for a notification, or else what the item is called. */
  readonly summary: string;
  /** The whole result: a normal form, a decorated term, a trace or an SVG picture. */
  readonly text: string;
  /** Lines that say how to read that. */
  readonly legend?: string;
  /** Marks to show in the document. */
  readonly diagnostics?: Diagnostic[];
  /** For a job that runs the term: the first warning about it or about what it uses. */
  readonly warning?: string;
  /** For the views that draw a result themselves. */
  readonly reduction?: DataOf<'stepper'>['reduction'];
  /** The action that writes the steps of that reduction into the file, unless it is homework. */
  readonly insertion?: CodeAction;
  readonly graph?: GraphRun;
  readonly overview?: Overview;
  readonly comparison?: readonly ComparedRun[];
  /** The lines above the table of a comparison. */
  readonly caption?: string;
  /** For an exercise. */
  readonly isSolved?: boolean;
}

type Renderer<Data> = (data: Data, item: Item, context: Context) => Partial<JobResult>;

const LONGEST_HEADING = 200;

const RENDERERS: { readonly [Name in JobName]?: Renderer<DataOf<Name>> } = {
  eval: (value) => ({
    text: value.normalForm,
    summary: value.engine && `${describeNormalForm(value)}  (${describeRun(value)})`,
  }),

  compare({ comparison = [], ...value }, item) {
    const caption = asLines(
      shorten(item.text.replace(/\s+/g, ' '), LONGEST_HEADING),
      value.normalForm
        ? `Its normal form is ${describeNormalForm(value)}`
        : 'No engine reached a normal form.',
    );
    return {
      comparison,
      caption,
      text: asLines(caption, ...comparisonTable(comparison), '', ...ABOUT_COMPARISON),
    };
  },

  safety({ wrong, findings = [], ...report }, item) {
    const paragraphs = [
      titleOf(item, 80),
      wrong && printMessage(wrong),
      safetyTable(report, Infinity)
        .map((row) => row.join(': '))
        .join('\n'),
      ...findings.flatMap((found) => [printMessage(found), listSteps(found)]),
      ...aboutRuntimes(report),
    ];
    return { summary: safetySentence(item), text: asLines(paragraphs.filter(Boolean).join('\n\n')) };
  },

  story: (found) => ({ text: asLines(printMessage(found), '', listSteps(found)) }),

  generalType({ general: { type, basis, conditions }, solution }, item) {
    const where = conditions.map((condition) => printCondition(condition).replace('>=', '≥'));
    const text = asLines(
      printTypeWithin(`${titleOf(item)} :`, type, LINE_WIDTH),
      ...Array.from(basis, ([name, given]) => printTypeWithin(`given ${name} :`, given, LINE_WIDTH)),
      ...(where.length > 0 ? [`\nwhere ${where.join('\n      ')}`] : []),
      `\nSolved by ${Array.from(solution, ([unknown, value]) => `${unknown} = ${value}`).join(', ')}.`,
    );
    return { text };
  },

  linear({ findings, typing, ...report }, _, context) {
    const lines = [
      `In linear logic: ${describeOracleUse(report)}.`,
      `The type is ${printType(elided(typing.type, LONGEST_HINT))}.`,
    ];
    return {
      text: report.decoration,
      summary: lines.join(' '),
      legend: [...lines, 'The oracle is needed at each ε, a dereliction, and each δ, a digging.'].join('\n'),
      diagnostics: marksIn(context.document, findings).map((found) => toLsp(context, found)),
    };
  },

  /** A file of terms and comments. */
  steps(run, item) {
    const isBeta = 'strategy' in run;
    const commentOn = (step: StepReport, index: number): string => {
      if (step.rule) return isBeta ? `${index}. ${describeStep(step)}` : `by ${step.rule}`;
      return `${titleOf(item)}, ${isBeta ? `by ${STRATEGIES[run.strategy].title}` : 'in NEAL'}`;
    };
    const ending = isBeta ? run.stop.message : run.failure && printMessage(run.failure.wording, '\n-- ');
    const entries = run.steps.map((step, index) => asLines(`-- ${commentOn(step, index)}`, step.term));
    return { text: [...entries, ...(ending ? [asLines(`-- ${ending}`)] : [])].join('\n') };
  },

  stepper({ reduction, text, redexes }, item, context) {
    if (isHomework(item.document)) return { reduction, text };
    const [insertion] = commandFor(context, item, { title: INSERT_STEPS }, redexes).arguments as CodeAction[];
    return { reduction, text, insertion };
  },

  export: ({ text, findings = [] }) => ({
    text,
    summary: findings.map((found) => printMessage(found)).join(),
  }),

  overview: (value, item) => ({ overview: overviewOf(item, value) }),
};

/** The data of an operation without a renderer goes to the editor as it is. */
export function renderResult(name: JobName, data: Result, item: Item, context: Context): Partial<JobResult> {
  const render = RENDERERS[name] as Renderer<Result> | undefined;
  const plain: Result = { ...data, findings: undefined, edit: undefined, typing: undefined };
  return render ? render(data, item, context) : plain;
}

function asLines(...lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

/** A mark inside a definition is shown there too. */
function marksIn(document: Document, marks: readonly Finding[]): Finding[] {
  const insideDefinitions = marks.flatMap((found) => {
    const related = [{ ...found, message: 'It is needed for this use.' }];
    return found.related.map(({ anchor, span }) => ({ ...found, anchor, span, related }));
  });
  return distinct([...marks, ...insideDefinitions].filter(({ anchor }) => anchor.document === document));
}
