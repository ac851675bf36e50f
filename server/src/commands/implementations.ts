/** What each operation does with one item. Every front end runs these. */
import type { Edit } from '../base/lines';
import { printMessage } from '../base/message';
import { quote } from '../base/text';
import { failsRequirement } from '../certify/safety';
import { type Code, type Finding, finding } from '../diagnostics/diagnostic';
import { findingsOf, problemsOf } from '../diagnostics/findings';
import { Refusal } from '../diagnostics/refusal';
import { wordUnsafe } from '../diagnostics/safety';
import { wordDepths } from '../diagnostics/story';
import { listSteps, MOST_STEPS, titleOf } from '../diagnostics/wording';
import { annotationEdit, erasureEdit, inferAnnotation, isAnnotatable } from '../edits/annotation';
import { rewriteItem, styleOf } from '../edits/rewrite';
import { printCondition } from '../infer/index';
import { Document } from '../model/document';
import { definitionNamed, isJudged } from '../model/entry-points';
import { expectationsBelow } from '../model/expectations';
import { Item } from '../model/item';
import { isRunnable, obstaclesOf } from '../model/obstacles';
import { shadowedVariables } from '../model/shadowed-variables';
import { outcomeOf } from '../model/types/check';
import { isTypedAsWritten, usesRecursion } from '../model/types/outcome';
import { generalTypeOf, typingOf } from '../model/types/solution';
import { renderDiagram } from '../render/diagram';
import { format } from '../syntax/print/format';
import { LINE_WIDTH, printBareTerm } from '../syntax/print/print';
import { printTypeWithin } from '../syntax/print/print-type';
import { toAscii } from '../term/type';
import { appliesPaper, paperFields, traceOf } from './by-paper';
import { certify, judge } from './certification';
import { drawingOf, exportItem, mayExport } from './export';
import { whyUnsolved } from './grade';
import { refusalOfItem, reportValue } from './hvm4';
import { JOBS, type OperationName } from './operations';
import { type Options, type RunOptions, UsageError } from './options';
import { findOracleUse } from './oracle';
import { overviewOf } from './overview';
import { type ItemReport, type Overview, type Result, solutionFields, typeFields } from './report';
import { reportExpectations } from './run/expectation';
import { watchRun } from './run/graph';
import { reportComparison, reportEvaluation } from './run/normal-form';
import { stepsAsText, stepsForStepper } from './run/steps';

export interface Implementation {
  /** Which items a command takes without `--name`. The default is all, and the text of the `last` is its output. */
  readonly items?: 'entry-points' | 'last' | 'none';
  /** Which of the file's diagnostics go with it. */
  readonly diagnostics?: 'all' | 'except-safety' | 'syntax';
  /** It runs the term or hands it to a runtime, so it tells of the warnings in all that the term uses. */
  readonly runsTerm?: boolean;
  /** Its output is the file's new text. This gets the edits of the items. */
  readonly rewrite?: (edits: readonly Edit[], document: Document, options: RunOptions) => readonly Edit[];
  /** Whether an editor offers it for an item that parses. */
  readonly applies?: (item: Item, options: Options) => boolean;
  /** It runs twice if the solver has to be loaded. What it has put in the report stays if it throws. */
  run(item: Item, report: ItemReport, options: RunOptions): Result | void | Promise<Result>;
}

const isNonRecursive = (item: Item): boolean => isRunnable(item) && !obstaclesOf(item).recursion;
const isEvaluated = (item: Item): boolean =>
  isJudged(item) && !obstaclesOf(item).unparsed && !obstaclesOf(item).choice;

export const IMPLEMENTATIONS: Record<OperationName, Implementation> = {
  check: {
    diagnostics: 'all',
    run(item, report, options) {
      const isByPaper = options.algorithm === 'paper' && appliesPaper(item);
      Object.assign(report, isByPaper ? paperFields(item, options) : solutionFields(item, options));
      if (expectationsBelow(item).length > 0)
        return reportExpectations(item, report, options.limits).then(() => ({}));
      return item.document.isHvm4 && (isJudged(item) || options.name !== undefined)
        ? judge(item, report, options)
        : {};
    },
  },

  annotate: {
    diagnostics: 'all',
    rewrite: (edits) => edits,
    run(item, report, options) {
      Object.assign(report, solutionFields(item, options));
      if (!item.tree || !isAnnotatable(item)) return {};
      const pastes = options.inline === true && !usesRecursion(outcomeOf(item)) && !item.isSelfContained;
      const annotation = item.tree.isNeal && !pastes ? undefined : inferAnnotation(item, pastes);
      const [shadowed] = annotation && pastes ? shadowedVariables(item, annotation.neal).keys() : [];
      if (shadowed) {
        const headline = `This is left as it is, since a definition here has the name of the free variable ${quote(shadowed)} that it would get.`;
        return { findings: [finding('refused', item, item.head, { headline, severity: 'warning' })] };
      }
      const edit = annotation && annotationEdit(item, annotation, options.ascii);
      if (annotation && pastes)
        Object.assign(report, typeFields(annotation.typing, options), {
          boxes: annotation.typing.countBoxes().boxes,
        });
      report.neal = printBareTerm(annotation?.neal ?? item.tree.term, styleOf(item, options.ascii));
      return { edit };
    },
  },

  erase: {
    diagnostics: 'syntax',
    rewrite: (edits) => edits,
    run: (item, _, { ascii }) => ({ edit: erasureEdit(item, ascii) }),
  },

  explain: {
    items: 'last',
    applies: isNonRecursive,
    run(item, _, { ascii }) {
      const trace = `${traceOf(item)}\n`;
      return { text: ascii ? toAscii(trace) : trace, findings: problemsOf(item) };
    },
  },

  linear: {
    applies: (item) => isRunnable(item) && ['untyped', 'inconclusive'].includes(outcomeOf(item).kind),
    run: findOracleUse,
  },

  story: {
    applies: (item) => findingsOf(item).some((found) => HAS_STORY.includes(found.code) && isAbridged(found)),
    run(item) {
      const isUnsafe = failsRequirement(item);
      if (!isUnsafe && outcomeOf(item).kind !== 'untyped')
        throw new Refusal('There is no missing type to explain here.');
      const found = isUnsafe ? wordUnsafe(item, item.document.required, true) : wordDepths(item, true);
      return { text: `${printMessage(found)}\n\n${listSteps(found)}\n` };
    },
  },

  generalType: {
    applies: (item) => item.name !== undefined && isTypedAsWritten(outcomeOf(item)),
    run(item) {
      const typing = typingOf(item);
      if (!typing) throw new Refusal('This has no type.');
      const general = generalTypeOf(item);
      const conditions = general.conditions.map((condition) => printCondition(condition).replace('>=', '≥'));
      const lines = [
        printTypeWithin(`${titleOf(item)} :`, general.type, LINE_WIDTH),
        ...Array.from(general.basis, ([name, type]) => printTypeWithin(`given ${name} :`, type, LINE_WIDTH)),
        ...(conditions.length > 0 ? [`\nwhere ${conditions.join('\n      ')}`] : []),
        `\nSolved by ${Array.from(general.valuesIn(typing), ([unknown, value]) => `${unknown} = ${value}`).join(', ')}.`,
      ];
      return { text: `${lines.join('\n')}\n` };
    },
  },

  eval: {
    diagnostics: 'except-safety',
    runsTerm: true,
    applies: isEvaluated,
    run(item, report, options) {
      Object.assign(report, solutionFields(item, options));
      if (item.document.isHvm4) return reportValue(item, report, options);
      if (item.kind !== 'term' && options.name === undefined && !options.inEditor) return {};
      return (options.compare ? reportComparison : reportEvaluation)(item, report, options);
    },
  },

  compare: { runsTerm: true, applies: isEvaluated, run: reportComparison },

  certify: {
    items: 'entry-points',
    diagnostics: 'except-safety',
    runsTerm: true,
    applies: isJudged,
    run: certify,
  },

  steps: { applies: isRunnable, run: (item, _, options) => stepsAsText(item, options) },

  stepper: { applies: isRunnable, run: (item, _, options) => stepsForStepper(item, options) },

  graph: { applies: isRunnable, run: (item, _, options) => watchRun(item, options) },

  export: {
    items: 'last',
    runsTerm: true,
    applies: (item, { to = 'svg' }) => mayExport(item, to),
    run: async (item, _, { to = 'svg', types }) => ({ summary: '', ...(await exportItem(item, to, types)) }),
  },

  diagram: {
    applies: (item) => !item.tree?.selfReference,
    run: async (item, _, { types }) => ({ text: await renderDiagram(drawingOf(item, types)) }),
  },

  overview: {
    runsTerm: true,
    // The offers come last, since some depend on the verdicts of the flow analysis.
    run: async (item, report, options) => ({
      overview: { ...(await overviewOf(item, report, options)), offers: offersFor(item) },
    }),
  },

  grade: {
    async run({ document }, _, { valueOfMain }) {
      const text = await whyUnsolved(document, valueOfMain);
      return { isSolved: text === undefined, text };
    },
  },

  format: {
    items: 'none',
    diagnostics: 'syntax',
    run: () => undefined,
    rewrite(_, document, { name, ascii }) {
      const { text, items, dialect, fault } = document;
      if (fault || items.some(isUnreadable)) return [];
      if (name === undefined)
        return [{ start: 0, end: text.length, text: format(text, items, { dialect, ascii }) }];
      const item = itemNamed(document, name);
      return item.tree ? [rewriteItem(item, item.tree.term, ascii)] : [];
    },
  },
};

/** Whether an editor offers the operation for the item. */
export function isOffered(name: OperationName, item: Item, options: Options): boolean {
  return (
    !!item.tree && !!IMPLEMENTATIONS[name].applies?.(item, options) && !refusalOfItem(name, item, options)
  );
}

function offersFor(item: Item): Overview['offers'] {
  return JOBS.flatMap(({ name, command, offers }) => {
    const formats = new Set(offers.length > 0 ? offers.map(([, , , options]) => options?.to) : [undefined]);
    return [...formats].flatMap((to) => (isOffered(name, item, { to }) ? { command, to } : []));
  });
}

const HAS_STORY: readonly Code[] = ['not-eal', 'untypeable', 'uncertified'];

function isAbridged({ anchor, related }: Finding): boolean {
  return related.length === MOST_STEPS || related.some((label) => label.anchor !== anchor);
}

export function isUnreadable({ parsed }: Item): boolean {
  return parsed.kind === 'broken' || parsed.kind === 'abandoned';
}

export function itemNamed(document: Document, name: string): Item {
  const named = definitionNamed(document, name);
  if (!named) throw new UsageError(`There is no definition named ${name}.`);
  return named;
}
