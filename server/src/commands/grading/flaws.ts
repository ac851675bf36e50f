/** Why an answer cannot count, whatever its value: it is missing, broken or unfinished, or breaks a rule of the handout. */
import { quote } from '../../base/text';
import { misusedAlias } from '../../diagnostics/checks/declarations';
import { failedImport } from '../../diagnostics/checks/failed-import';
import { breachesOf } from '../../diagnostics/checks/forbidden';
import { freeVariablesOf } from '../../diagnostics/checks/free-variables';
import { parseErrorOf } from '../../diagnostics/checks/unreadable';
import { type Finding, finding } from '../../diagnostics/diagnostic';
import { placeName, wordUnresolved } from '../../diagnostics/wording';
import { declaredName, isGap, lineAbove, linesOf, ruleOfStep, stepsOf } from '../../model/blocks';
import type { Document } from '../../model/document';
import { reachOf } from '../../model/imports/direct-imports';
import { importedBy, importsOf, isShipped } from '../../model/imports/imports';
import type { Item } from '../../model/item';
import { aliasIn } from '../../model/types/aliases';
import { printTerm } from '../../syntax/print/print';
import { operatorOf } from '../../term/step';
import { isHoleName } from '../../term/term';
import { freePartsOf } from '../../term/type';
import { isUnreadable } from '../diagnose';
import type { FilledHandout } from './filled-handout';
import { type Handout, hasHoleInType, isOpenEnd } from './handout';

/** The definitions that a term names, or the aliases that a type does. */
function usedBy(item: Item): Item[] {
  const type = item.isTerm ? undefined : item.typeTree?.type;
  const used = type ? freePartsOf(type).map(({ name }) => aliasIn(item, name)) : item.targets;
  return used.filter((target) => target !== undefined);
}

/** These items and all that they use, the nearest first. */
export function closureOf(roots: readonly Item[]): Item[] {
  const reached = new Set(roots);
  for (const item of reached) for (const used of usedBy(item)) reached.add(used);
  return [...reached];
}

export class Flaws {
  constructor(
    private readonly handout: Handout,
    private readonly filled: FilledHandout,
    private readonly submission: Document,
  ) {}

  /** It is the student's own work, or in a file that only the submission imports. */
  isStudents(item: Item): boolean {
    const { document } = this.filled.sourceOf(item).origin;
    return !reachOf(this.handout.document).has(document) && !isShipped(document);
  }

  /** `item` is one that a test uses. */
  flawOf(item: Item): Finding | undefined {
    const { handed } = this.filled.sourceOf(item);
    if (this.isStudents(item)) return parseErrorOf(item) ?? this.unknownNameIn(item) ?? this.breachIn(item);
    if (!handed || !this.handout.open.has(handed)) return undefined;
    const answer = this.filled.answerTo(handed);
    if (!answer) return this.missing(handed);
    return handed.kind === 'block' ? this.changedEndOf(handed, answer) : undefined;
  }

  missing(open: Item): Finding {
    const name = quote(declaredName(open) ?? '');
    return finding('refused', open, open.head, {
      headline: `There is no ${open.kind} ${open.kind === 'signature' ? 'for' : 'named'} ${name}.`,
      reason: this.whyMissing(open),
    });
  }

  private whyMissing({ kind, name = '' }: Item): string | undefined {
    const { submission } = this;
    if (kind === 'alias' && submission.definitions.has('type'))
      return 'A line with no `⊸`, `!` or `∀` defines a function named `type`.';
    const unread = submission.items.find(isUnreadable);
    const broken = unread && parseErrorOf(unread);
    if (broken)
      return `The file has a syntax error on ${placeName(broken.anchor, broken.span, submission)}: ${broken.headline}`;
    return kind === 'definition' && importedBy(submission).definitions.has(name)
      ? 'An imported one does not count.'
      : undefined;
  }

  /** A step may have any free variable, and a definition those that the handout's definitions have. */
  private unknownNameIn(item: Item): Finding | undefined {
    const say = (span: Finding['span'], headline: string): Finding =>
      finding('free-variable', item, span, { headline });
    if (hasHoleInType(item)) return say(item.head, 'This type has a hole, which is still to be filled.');
    if (!item.isTerm) return misusedAlias(item);
    const isFreeInHandout = (name: string): boolean =>
      this.handout.document.items.some(
        (handed) => handed.kind === 'definition' && handed.names.includes(name) && handed.isFree(name),
      );
    for (const use of freeVariablesOf(item)) {
      if (isHoleName(use.name)) return say(use, `${quote(use.name)} is a hole, which is still to be filled.`);
      if (item.kind === 'definition' && !isFreeInHandout(use.name))
        return say(use, `${quote(use.name)} is not defined.`);
    }
    const unresolved = item.tree?.names.find(({ name }) => item.targetOf(name)?.kind === 'import');
    if (!unresolved) return undefined;
    const { document } = this.filled.sourceOf(item).origin;
    const failure = importsOf(document)
      .flatMap((entry) => failedImport(entry.item) ?? [])
      .at(0);
    return failure ?? say(unresolved, wordUnresolved(document, 'definitions', unresolved.name).reason);
  }

  private breachIn(item: Item): Finding | undefined {
    const { bans, document } = this.handout;
    const isImported = (used: Item): boolean =>
      used.document !== this.filled.document && !reachOf(document).has(used.document);
    const imported = bans.has('imports') && usedBy(item).find(isImported);
    if (imported)
      return finding('forbidden', item, item.head, {
        headline: `${quote(imported.name ?? '')} comes from an import, which this homework forbids.`,
      });
    return this.isGivenStep(item) ? undefined : breachesOf(item, bans).at(0);
  }

  /** A step that is handed out may be of a kind that is forbidden. */
  private isGivenStep(item: Item): boolean {
    const { handed } = this.filled.sourceOf(item);
    const keyOf = (step: Item): string =>
      JSON.stringify([
        spelling(lineAbove(step) as Item),
        operatorOf(ruleOfStep(step) ?? { kind: '?' }),
        spelling(step),
      ]);
    return (
      item.kind === 'step' &&
      stepsOf(handed as Item).some((given) => !isGap(given) && keyOf(given) === keyOf(item))
    );
  }

  private changedEndOf(handed: Item, written: Item): Finding | undefined {
    const [given, lines] = [linesOf(handed), linesOf(written)];
    const changed = (verb: string, line: Item, kept: Item): Finding | undefined =>
      parseErrorOf(line) ??
      (spelling(line) === spelling(kept) || isOpenEnd(kept)
        ? undefined
        : finding('refused', line, line.head, {
            headline: `The block must ${verb} with ${quote(spelling(kept))}.`,
          }));
    if (lines.length === 1)
      return finding('unfinished', written, written.head, { headline: 'The block has no step.' });
    return (
      changed('start', written, handed) ?? changed('end', lines[lines.length - 1], given[given.length - 1])
    );
  }
}

/** The term, apart from its layout. A renaming counts, since it is a step of its own. */
function spelling(line: Item): string {
  const { dialect } = line.document;
  return line.tree ? printTerm(line.tree.term, { dialect }) : line.text;
}
