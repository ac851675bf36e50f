/** What each operation does with one item. Every front end runs these. */
import type { Edit } from '../base/lines';
import { quote } from '../base/text';
import { failsRequirement } from '../certify/safety';
import { type Code, type Finding, finding, unlessAbandoned } from '../diagnostics/diagnostic';
import { findingsOf, problemsOf } from '../diagnostics/findings';
import { Refusal } from '../diagnostics/refusal';
import { wordUnsafe } from '../diagnostics/safety';
import { wordDepths } from '../diagnostics/story';
import { MOST_STEPS } from '../diagnostics/wording';
import { annotationEdit, erasureEdit, inferAnnotation, isAnnotatable } from '../edits/annotation';
import { rewriteItem, styleOf } from '../edits/rewrite';
import type { Document } from '../model/document';
import { isJudged } from '../model/entry-points';
import { expectationsBelow } from '../model/expectations';
import type { Item } from '../model/item';
import { isRunnable, obstaclesOf } from '../model/obstacles';
import { shadowedVariables } from '../model/shadowed-variables';
import { outcomeOf } from '../model/types/check';
import { isTypedAsWritten, usesRecursion } from '../model/types/outcome';
import { generalTypeOf, typingOf } from '../model/types/solution';
import { renderDiagram } from '../render/diagram';
import { format } from '../syntax/print/format';
import { printBareTerm } from '../syntax/print/print';
import { toAscii } from '../term/type';
import { appliesPaper, paperFields, traceOf } from './by-paper';
import { certify, safetyEverywhere } from './certification';
import { allFindings, findingsButSafety, isUnreadable, syntaxErrors } from './diagnose';
import { drawingOf, exportItem, mayExport } from './export';
import { whyUnsolved } from './grade';
import { supportFor } from './languages/language';
import type { OperationName } from './operations';
import type { Options, RunOptions } from './options';
import { findOracleUse } from './oracle';
import { type Result, solutionFields, type TypeReport } from './report';
import { reportExpectations } from './run/expectation';
import { watchRun } from './run/graph';
import { reportComparison } from './run/normal-form';
import { stepsForStepper, stepsOf } from './run/steps';
import { quickValueOf } from './run/value';
import { itemNamed, lastItem } from './selection';
import { skippedExpectations } from './unheeded-flags';

export interface Implementation {
  /** The items that a command takes without `--name`. The default is all definitions and bare terms. */
  readonly select?: (document: Document) => readonly Item[];
  /** The diagnostics that go with its results. `done` are the items on which it has succeeded. */
  readonly diagnose?: (document: Document, options: RunOptions, done: readonly Item[]) => Finding[];
  /** It runs the term or hands it to a runtime, so it tells of the warnings in all that the term uses. */
  readonly runsTerm?: boolean;
  /** Its output is the file's new text. This gets the edits of the items. */
  readonly rewrite?: (edits: readonly Edit[], document: Document, options: RunOptions) => readonly Edit[];
  /** Whether an editor offers it for an item that parses. */
  readonly applies?: (item: Item, options: Options) => boolean;
  /** The fields for the item's type. They are worked out apart, so that they stay if the run fails. */
  readonly types?: (item: Item, options: RunOptions) => TypeReport & Result;
  /** Without `--name`, such an item is listed and not run. */
  readonly skips?: (item: Item) => boolean;
  /** It runs twice if the solver has to be loaded. Without it, the command lists no items. */
  readonly run?: (item: Item, options: RunOptions) => object | Promise<object>;
}

const isNonRecursive = (item: Item): boolean => isRunnable(item) && !obstaclesOf(item).recursion;
const isEvaluated = (item: Item): boolean =>
  isJudged(item) && !obstaclesOf(item).unparsed && !obstaclesOf(item).choice;

const TABLE = {
  check: {
    diagnose: (document, options) => [...allFindings(document, options), ...skippedExpectations(document)],
    types: (item, options) =>
      options.algorithm === 'paper' && appliesPaper(item)
        ? paperFields(item, options)
        : solutionFields(item, options),
    run(item, options) {
      if (expectationsBelow(item).length > 0) return reportExpectations(item, options.limits);
      return supportFor(item.document).judge?.(item, options) ?? {};
    },
  },

  annotate: {
    diagnose: allFindings,
    rewrite: (edits) => edits,
    types: solutionFields,
    run(item, options) {
      if (!item.tree || !isAnnotatable(item)) return {};
      const pastes = options.inline === true && !usesRecursion(outcomeOf(item)) && !item.isSelfContained;
      const annotation = item.tree.isNeal && !pastes ? undefined : inferAnnotation(item, pastes);
      const [shadowed] = annotation && pastes ? shadowedVariables(item, annotation.neal).keys() : [];
      if (shadowed) {
        const headline = `This is left as it is, since a definition here has the name of the free variable ${quote(shadowed)} that it would get.`;
        return { findings: [finding('refused', item, item.head, { headline, severity: 'warning' })] };
      }
      const typing = pastes && annotation?.typing;
      return {
        ...(typing && { typing, boxes: typing.countBoxes().boxes }),
        neal: printBareTerm(annotation?.neal ?? item.tree.term, styleOf(item, options.ascii)),
        edit: annotation && annotationEdit(item, annotation, options.ascii),
      };
    },
  },

  erase: {
    diagnose: syntaxErrors,
    rewrite: (edits) => edits,
    run: (item, { ascii }) => ({ edit: erasureEdit(item, ascii) }),
  },

  explain: {
    select: lastItem,
    applies: isNonRecursive,
    run(item, { ascii }) {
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
      return isUnsafe ? wordUnsafe(item, item.document.required, true) : wordDepths(item, true);
    },
  },

  generalType: {
    applies: (item) => item.name !== undefined && isTypedAsWritten(outcomeOf(item)),
    run(item) {
      const typing = typingOf(item);
      if (!typing) throw new Refusal('This has no type.');
      const general = generalTypeOf(item);
      return { general, solution: general.valuesIn(typing) };
    },
  },

  eval: {
    select: (document) => supportFor(document).listedByEval(document),
    diagnose: (document, options, done) => [
      ...done.flatMap((item) =>
        unlessAbandoned(item, () => supportFor(document).doubtsAboutValue?.(item, options) ?? []),
      ),
      ...findingsButSafety(document, options),
    ],
    runsTerm: true,
    applies: isEvaluated,
    types: solutionFields,
    skips: (item) => !supportFor(item.document).isRunByEval(item),
    run: (item, options) => supportFor(item.document).valueOf(item, options),
  },

  compare: { runsTerm: true, applies: isEvaluated, run: reportComparison },

  certify: {
    select: (document) => supportFor(document).requireEntryPoints(document),
    diagnose: findingsButSafety,
    runsTerm: true,
    types: solutionFields,
    run: certify,
  },

  safety: { runsTerm: true, applies: isJudged, run: safetyEverywhere },

  steps: { applies: isRunnable, run: stepsOf },

  stepper: { applies: isRunnable, run: stepsForStepper },

  graph: { applies: isRunnable, run: watchRun },

  export: {
    select: lastItem,
    runsTerm: true,
    applies: (item, { to = 'svg' }) => mayExport(item, to),
    run: (item, { to = 'svg', types }) => exportItem(item, to, types),
  },

  diagram: {
    applies: (item) => !item.tree?.selfReference,
    run: async (item, { types }) => ({ text: await renderDiagram(drawingOf(item, types)) }),
  },

  overview: { runsTerm: true, run: quickValueOf },

  grade: {
    async run({ document }, { valueOfMain }) {
      const text = await whyUnsolved(document, valueOfMain);
      return { isSolved: text === undefined, text };
    },
  },

  format: {
    diagnose: syntaxErrors,
    rewrite(_, document, { name, ascii }) {
      const { text, items, dialect, fault } = document;
      if (fault || items.some(isUnreadable)) return [];
      if (name === undefined)
        return [{ start: 0, end: text.length, text: format(text, items, { dialect, ascii }) }];
      const item = itemNamed(document, name);
      return item.tree ? [rewriteItem(item, item.tree.term, ascii)] : [];
    },
  },
} satisfies Record<OperationName, Implementation>;

export const IMPLEMENTATIONS: Record<OperationName, Implementation> = TABLE;

export type ResultOf<Name extends OperationName> = (typeof TABLE)[Name] extends {
  run: (...args: never[]) => infer Data;
}
  ? Awaited<Data>
  : never;

/** Whether an editor offers the operation for the item. */
export function isOffered(name: OperationName, item: Item, options: Options): boolean {
  return (
    !!item.tree &&
    !!IMPLEMENTATIONS[name].applies?.(item, options) &&
    !supportFor(item.document).objectToItem?.(name, item, options)
  );
}

const HAS_STORY: readonly Code[] = ['not-eal', 'untypeable', 'uncertified'];

function isAbridged({ anchor, related }: Finding): boolean {
  return related.length === MOST_STEPS || related.some((label) => label.anchor !== anchor);
}
