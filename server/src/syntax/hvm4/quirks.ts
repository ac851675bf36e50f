/** Text that HVM4 accepts, and does not read as it is written. lam reads it as written, and so cannot speak for the run. */
import { addTo } from '../../base/collections';
import type { Message } from '../../base/message';
import type { Span } from '../../base/span';
import { plural, quote } from '../../base/text';
import { codeOf, isWideName, shortName, SUGAR_ARITIES } from '../../term/data';
import type { HvmVersion } from '../../term/runtimes';
import type { Binder, Data, Term } from '../../term/term';
import { bindersIn, childrenOf, occurrences, subterms } from '../../term/walk';
import { HVM4 } from '../dialects/hvm4';
import type { TermTree, VersionedForm } from '../parse/parsed';
import { tokenize } from '../tokens';
import { overrunsIn } from './overruns';

export interface Quirk extends Message {
  readonly span: Span;
  /** The newer versions read the text as it is written. */
  readonly isGoneInNewer?: boolean;
  /**
   * For syntax that the version which lam was run against rejects. It is `untested` if later versions of the chosen
   * kind read it, and the program is then still analysed.
   */
  readonly syntax?: 'rejected' | 'untested';
}

/** The bits in which a version holds a pattern, a label or a name. */
const BITS: Record<HvmVersion, number> = { ff2d021: 24, newer: 16 };

/** Of a definition. */
export function quirksIn(
  text: string,
  { term, versionedForms = [] }: TermTree,
  version: HvmVersion,
): Quirk[] {
  return [
    ...versionedForms.flatMap((form) => rejectionOf(form, version) ?? []),
    ...(version === 'newer' ? [] : capturedVariables(term)),
    ...unusableLabels(term, version),
    ...widePatterns(term, BITS[version]),
    ...splitCharacters(text),
    ...overrunsIn(text, term),
  ];
}

function rejectionOf({ form, ...span }: VersionedForm, version: HvmVersion): Quirk | undefined {
  const isOld = version !== 'newer';
  const say = (versions: string, reason?: string): Quirk => ({
    span,
    headline: `This ${form} needs ${versions}.`,
    reason,
    isGoneInNewer: isOld,
    syntax: 'rejected',
  });
  if (form === 'guarded reduction')
    return isOld ? undefined : say('HVM4 at commit ff2d021', 'The newer versions reject it.');
  if (form === 'long name')
    return isOld
      ? undefined
      : {
          span,
          headline: 'HVM4 rejects this name, since commit 563293d has only 16 bits for it.',
          advice: 'Give it one or two characters.',
        };
  if (form === 'unscoped λ')
    return isOld ? say('HVM4 at commit 563293d or later', 'Commit ff2d021 rejects it.') : undefined;
  return {
    ...say('a later HVM4 than commit 563293d', 'Commits ff2d021 and 563293d reject it.'),
    advice:
      form === 'dup with two names'
        ? 'Every version reads `!x&L = v`, with the copies `x₀` and `x₁`.'
        : undefined,
    syntax: isOld ? 'rejected' : 'untested',
  };
}

export function confusion(span: Span, name: string, other: string): Quirk {
  return {
    span,
    headline: `HVM4 takes ${quote(name)} for ${quote(other)}.`,
    reason:
      'Commit ff2d021 keeps only the last four characters of such a name, and a `_` at their start counts for nothing.',
    advice: 'Rename one of the two.',
    isGoneInNewer: true,
  };
}

/** HVM4 prints the constructors of its sugar without a look at their number of fields. `kept` is what it keeps of the name. */
export function misusedBuiltIn(constructor: Data, name: string, kept: string): Quirk | undefined {
  const arity = SUGAR_ARITIES.get(kept);
  if (arity === undefined) return undefined;
  if (name !== kept) return confusion(constructor, `#${name}`, `#${kept}`);
  if (constructor.parts.length === arity) return undefined;
  return {
    span: constructor,
    headline: `HVM4 takes ${quote(`#${name}`)} for its own constructor, which has ${plural(arity, 'field')}.`,
    advice: 'Give this one another name.',
  };
}

function capturedVariables(root: Term): Quirk[] {
  const found: Quirk[] = [];
  const scope = new Map<string, Binder[]>();
  const keyOf = ({ name, dup }: Binder): string => `${shortName(name)} ${dup !== undefined}`;
  // A browser's stack is too small to recurse, so a step stands for the entry into a scope, or the exit from it.
  const pending: (Term | (() => void))[] = [root];
  for (let step = pending.pop(); step; step = pending.pop()) {
    if (typeof step === 'function') step();
    else if (step.kind === 'variable') {
      const nearest = scope.get(keyOf(step.binder))?.at(-1) as Binder;
      if (nearest !== step.binder) found.push(confusion(step, step.binder.name, nearest.name));
    } else if (step.kind === 'lambda' || step.kind === 'let') {
      const { binder } = step;
      const enter = (): unknown => addTo(scope, keyOf(binder), binder);
      const exit = (): unknown => scope.get(keyOf(binder))?.pop();
      pending.push(exit, step.body, enter, ...(step.kind === 'let' ? [step.value] : []));
    } else pending.push(...childrenOf(step).reverse());
  }
  return found;
}

/** So many are kept clear in any program. */
const USUAL_FRESH_LABELS = 16_384;

/** At least as many as HVM4 hands out for a definition: one for each dup, and for each further use of a variable. */
export function freshLabelsIn(root: Term): number {
  const uses = occurrences(root);
  const countFor = (binder: Binder): number => (uses.get(binder)?.length ?? 1) - Number(!binder.dup);
  return bindersIn(root).reduce((sum, binder) => sum + countFor(binder), 0);
}

/** The least label means none, the greatest a dynamic one, and those that HVM4 hands out count up from the middle. */
export function unusableLabels(root: Term, version: HvmVersion, freshLabels = USUAL_FRESH_LABELS): Quirk[] {
  const range = 2 ** BITS[version];
  const faultOf = (label: string): string | undefined => {
    const code = codeOf(label);
    if (version === 'newer' && isWideName(label))
      return `HVM4 rejects the label ${quote(label)}, since commit 563293d has only 16 bits for one.`;
    const isReserved =
      code === 0 || code === range - 1 || (code >= range / 2 && code < range / 2 + freshLabels);
    return isReserved ? `HVM4 uses the label ${quote(label)} itself.` : undefined;
  };
  return bindersIn(root).flatMap(({ start, end, dup }) => {
    const headline = dup?.label && faultOf(dup.label);
    return headline
      ? { span: { start, end }, headline, advice: 'Give this dup a label of one or two characters.' }
      : [];
  });
}

function widePatterns(root: Term, bits: number): Quirk[] {
  return subterms(root).flatMap((term) => {
    const pattern = term.kind === 'data' && term.form.kind === 'match' && term.form.pattern;
    if (typeof pattern !== 'number' || pattern < 2 ** bits) return [];
    return {
      span: { start: term.start, end: childrenOf(term)[0].start },
      headline: `HVM4 takes the pattern ${quote(String(pattern))} for ${quote(String(pattern % 2 ** bits))}.`,
      reason: `A number has 32 bits, but HVM4 keeps only ${bits} of a pattern.`,
      advice: 'Test for this number with `==`.',
    };
  });
}

function splitCharacters(text: string): Quirk[] {
  const isSplit = ({ start, end }: Span): boolean =>
    /\\\P{ASCII}|[\uFFFD\p{Surrogate}]/u.test(text.slice(start, end).replaceAll('\\\\', ''));
  return tokenize(text, HVM4)
    .filter((token) => token.kind === 'path' && isSplit(token))
    .map((span) => ({
      span,
      headline: 'HVM4 reads other characters here than the ones that are written.',
      advice: 'Save the file as UTF-8, and put a `\\` only before a character of ASCII.',
    }));
}
