/** An item as a diagram, a derivation or an HVM program. */
import { quote } from '../../base/text';
import { awaitsLongerRun, runAndSettle } from '../../certify/flow-cache';
import { certificateOf, safetyOf } from '../../certify/safety';
import type { Finding } from '../../diagnostics/diagnostic';
import { problemsOf } from '../../diagnostics/findings';
import { Refusal, requireTerm } from '../../diagnostics/refusal';
import { withSafety, wordUnsafe } from '../../diagnostics/safety';
import { wordDepths } from '../../diagnostics/story';
import { inferAnnotation, isAnnotatable } from '../../edits/annotation';
import type { Typing } from '../../infer/index';
import type { Item } from '../../model/item';
import { isRunnable, obstaclesOf } from '../../model/obstacles';
import { isTyped, outcomeOf, verdictOf } from '../../model/types/check';
import { isTypedAsWritten } from '../../model/types/outcome';
import { aliasNamerFor } from '../../model/types/short-types';
import { solve } from '../../model/types/solution';
import { annotate } from '../../neal/annotate';
import { type Drawing, renderSvg, renderTikz } from '../../render/diagram';
import { renderHvm } from '../../render/hvm';
import { renderLatex } from '../../render/latex';
import { link } from '../../term/program';
import { isLeaf, type Term } from '../../term/term';
import { subterms } from '../../term/walk';
import { operation } from '../operation';
import { amount, choice, toggle } from '../options';
import type { Result } from '../report';
import type { Request } from '../request';
import { lastItem } from '../selection';

const FORMATS = ['svg', 'tikz', 'latex', 'hvm'] as const;

export type ExportFormat = (typeof FORMATS)[number];

export const exporting = operation({
  options: {
    to: choice(FORMATS, { argument: 'format', about: 'the format', isMandatory: true }),
    types: toggle('draw the diagram without its types', { default: true }),
    terms: toggle('leave the terms out of a derivation, or the term above a TikZ diagram', { default: true }),
    maxSteps: amount({ about: 'for hvm: change the limit on the steps of a run that shows it to be safe' }),
    maxMemory: amount({ argument: 'megabytes', about: 'change the limit on the memory of that run' }),
  },
  conflict: ({ to = 'svg', terms }) =>
    terms === false && to !== 'latex' && to !== 'tikz'
      ? `Only the formats \`latex\` and \`tikz\` can leave the terms out, and this is ${quote(to)}.`
      : undefined,
  command: {
    about: 'write one item as a diagram, a derivation or a program',
    example: "--to hvm -e '2 2'",
    flags: [],
    takesOneInput: true,
    select: lastItem,
  },
  job: {
    command: 'lam.export',
    progress: 'Exporting',
    result: 'file',
    title: 'export',
    applies: (item, { to = 'svg' }) => mayExport(item, to),
    offers: [
      { title: 'Export to SVG', palette: 'lam.exportSvg', options: { to: 'svg' } },
      {
        title: 'Export the diagram to TikZ',
        kind: 'source.export',
        palette: 'lam.exportTikz',
        options: { to: 'tikz' },
      },
      { title: 'Export to HVM', kind: 'source.export', palette: 'lam.exportHvm', options: { to: 'hvm' } },
      {
        title: 'Export to LaTeX',
        kind: 'source.export',
        palette: 'lam.exportLatex',
        options: { to: 'latex' },
      },
      {
        title: 'Export to LaTeX without terms',
        kind: 'source.export',
        palette: 'lam.exportLatexWithoutTerms',
        options: { to: 'latex', terms: false },
      },
    ],
  },
  runsTerm: true,
  run: (item, { to = 'svg', types = true, terms = true, limits }) =>
    exportItem(item, to, types, terms, limits),
});

export const diagram = operation({
  options: { types: toggle() },
  job: {
    command: 'lam.diagram',
    progress: 'Drawing',
    result: 'file',
    title: '%.svg',
    applies: (item) => !item.tree?.selfReference,
  },
  run: async (item, { types }) => ({ text: await renderSvg(drawingOf(item, types)) }),
});

/** Whether `exportItem` would not refuse, as far as that is known without waiting for the flow analysis. */
function mayExport(item: Item, format: ExportFormat): boolean {
  if (!isRunnable(item)) return false;
  if (format === 'svg' || format === 'tikz') return !item.tree?.selfReference;
  if (hasErrors(item)) return false;
  if (format === 'latex') return isAnnotatable(item);
  const isClosed = item
    .transitiveDependencies()
    .every((used) => !used.names.some((name) => used.isFree(name)));
  return (
    isClosed && (isTyped(item) || ['safe', 'pending'].includes(safetyOf(item, 'hvm-export', 'cached').kind))
  );
}

function hasErrors(item: Item): boolean {
  return verdictOf(item) === 'invalid' || outcomeOf(item).falseClaim !== undefined;
}

async function exportItem(
  item: Item,
  format: ExportFormat,
  showsTypes: boolean,
  showsTerms: boolean,
  limits: Request['limits'],
): Promise<Result> {
  if (obstaclesOf(item).choice) requireTerm(item, 'recursion');
  if (format === 'svg') return { text: await renderSvg(drawingOf(item, showsTypes)) };
  if (format === 'tikz') return { text: await renderTikz(drawingOf(item, showsTypes), showsTerms) };
  if (hasErrors(item))
    throw new Refusal('This is not exported until its errors are mended.', problemsOf(item));
  if (format === 'hvm') return exportToHvm(item, limits);
  if (!isAnnotatable(item))
    throw new Refusal(
      'This is not exported. Only a term with a NEAL form has a derivation.',
      problemsOf(item),
    );
  return { text: renderLatex(item.name, nealTypingOf(item), aliasNamerFor(item), showsTerms) };
}

const SAFE_BY_RUN = '// A run has shown that this is safe, for these very inputs only.\n';

function exportToHvm(item: Item, limits: Request['limits']): Result {
  requireTerm(item, 'recursion');
  const program = link(item);
  const free = subterms(program.pasted).find((term) => term.kind === 'name');
  if (free)
    throw new Refusal(`This is not exported. HVM has no free variables, and ${quote(free.name)} is one.`);
  if (!certificateOf(item, ['hvm-export']) && awaitsLongerRun(item, 'unique'))
    runAndSettle(item, 'unique', limits);
  const certificate = certificateOf(item, ['hvm-export', 'lamping']);
  const doubts = certificateOf(item, ['hvm-export']) ? [] : withSafety([wordUnsafe(item, ['hvm-export'])]);
  if (!certificate)
    throw new Refusal('This is not exported. HVM has no oracle, so it could give a wrong answer.', doubts);
  const findings = doubts.map((doubt): Finding => ({ ...doubt, severity: 'warning' }));
  return { text: (certificate === 'run' ? SAFE_BY_RUN : '') + renderHvm(program), findings };
}

/** Of the item's NEAL form, written or inferred. */
function nealTypingOf(item: Item): Typing {
  const neal = item.tree?.isNeal ? item.tree.term : inferAnnotation(item).neal;
  return solve(item, { term: neal, isNeal: true });
}

/** A term without a type is drawn with its fans alone, and with the cycle to blame if there is one. */
function drawingOf(item: Item, showsTypes = true): Drawing {
  const outcome = outcomeOf(item);
  const { name, start: offset } = item;
  if (!item.tree) throw new Refusal('This item could not be read.', problemsOf(item));
  if (item.tree.selfReference)
    throw new Refusal('A recursive `let` cannot be drawn. Make it a definition of its own.');
  if (isTypedAsWritten(outcome)) {
    const typing = nealTypingOf(item);
    const named = aliasNamerFor(item);
    return {
      name,
      term: typing.root,
      typeAt: showsTypes ? (term) => named(typing.typeAt(term)) : undefined,
      offset,
    };
  }
  const pure = item.term;
  const isVariable = (term: Term): boolean =>
    isLeaf(term) && (term.kind === 'variable' || item.isFree(term.name));
  const depths = new Map(subterms(pure).flatMap((node) => (isVariable(node) ? [] : [[node, 0]])));
  return {
    name,
    term: annotate(pure, depths),
    offset,
    cycle: outcome.kind === 'untyped' ? cycleOf(item) : undefined,
  };
}

/** The steps of the diagnostic, or its reason if those lie inside definitions. */
function cycleOf(item: Item): Drawing['cycle'] {
  const { span, reason, related } = wordDepths(item);
  return related.every(({ anchor }) => anchor === item) ? related : [{ span, message: `1. ${reason}` }];
}
