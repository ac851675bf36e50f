/** Safety in words. The lens, the hover, the diagnostics and the terminal all take them from here. */
import { joinSentences } from '../base/message';
import { capitalised, listOf, quote } from '../base/text';
import { copiedParametersOf } from '../certify/library';
import { type Certificate, certificateOf, type Safety, safetyOf, whyUnparsed } from '../certify/safety';
import { isJudged } from '../model/entry-points';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { isTyped, outcomeOf } from '../model/types/check';
import { HVM_RUNTIMES, HVM_TITLES, LABELS, type Target } from '../term/runtimes';
import { definedHere, type Finding, finding, lineOf, MISSING_TYPE } from './diagnostic';
import {
  describeWrongRun,
  storyOfDoubt,
  storyOfWrongRun,
  storyOfHazard,
  summariseHazard,
  whyUndecided,
} from './hazard';
import { storyOfQuirk } from './quirks';
import { storyOfMissingType, untypedIn } from './story';
import { summariseUnsupported, wordUnsupported } from './unsupported';
import { type Story, subjectOf } from './wording';

const TITLES: Record<Target, string> = {
  lamping: 'Lamping',
  'hvm-export': 'HVM-export',
  'hvm-source': 'HVM-source',
  'one-label': 'HVM with one label',
};

export function titleFor({ document }: Item, target: Target): string {
  return document.language.hvmOf && target === 'hvm-source' ? HVM_TITLES[document.hvm] : TITLES[target];
}

const PROOFS: Record<Certificate, string> = {
  eal: 'by its EAL type',
  stratified: 'by its recursive type',
  depths: 'by its depths',
  flow: 'by the flow analysis',
  run: 'by a run, which speaks for these very inputs only',
};

export interface Answer {
  readonly runtime: Target;
  readonly verdict: 'safe' | 'not-safe' | 'undecided';
  /** By what it is safe, or why not. */
  readonly reason: string;
}

function verdictIn({ kind }: Safety): Answer['verdict'] | 'pending' | 'unsupported' {
  return kind === 'untyped' || kind === 'hazard' || kind === 'wrong' ? 'not-safe' : kind;
}

export function answerFor(item: Item, runtime: Target, safety = safetyOf(item, runtime)): Answer {
  if (safety.kind === 'safe') return { runtime, verdict: 'safe', reason: PROOFS[safety.by] };
  if (safety.kind === 'undecided')
    return { runtime, verdict: 'undecided', reason: whyUndecided(item, safety) };
  if (safety.kind === 'unsupported')
    return { runtime, verdict: 'undecided', reason: summariseUnsupported(item, safety) };
  if (safety.kind === 'wrong') return { runtime, verdict: 'not-safe', reason: describeWrongRun(safety) };
  const reason = safety.kind === 'hazard' ? summariseHazard(item, safety) : 'It has no EAL type.';
  return { runtime, verdict: 'not-safe', reason };
}

/** Such as "safe for Lamping" and "not for HVM", as far as that is known without waiting. */
function clausesFor(
  item: Item,
  targets: readonly Target[],
): Partial<Record<ReturnType<typeof verdictIn>, string>> {
  const list = (verdict: string, lead: string, joint = ' and '): string | undefined => {
    const found = targets.filter((target) => verdictIn(safetyOf(item, target, 'cached')) === verdict);
    const isAllHvm = HVM_RUNTIMES.every((runtime) => found.includes(runtime));
    const titles = new Set(
      found.map((target) => (isAllHvm && target !== 'lamping' ? 'HVM' : titleFor(item, target))),
    );
    return found.length > 0 ? `${lead} ${[...titles].join(joint)}` : undefined;
  };
  const isByRun = targets.some((target) => certificateOf(item, [target], 'cached') === 'run');
  const safe = list('safe', 'safe for')?.concat(isByRun ? ' on these inputs only' : '');
  return {
    safe,
    'not-safe': list('not-safe', safe ? 'not for' : 'not safe for', ' or '),
    undecided: list('undecided', 'undecided for'),
    unsupported: list('unsupported', 'not judged for'),
    pending: list('pending', 'checking')?.concat('…'),
  };
}

/** For a lens. */
export function safetyTitle(item: Item): string {
  return capitalised(
    Object.values(clausesFor(item, item.document.language.runtimes)).filter(Boolean).join(' · '),
  );
}

/** It is empty while nothing is known. */
export function safetySentence(
  item: Item,
  targets: readonly Target[] = item.document.language.runtimes,
  subject = subjectOf(item),
): string {
  const { safe, 'not-safe': unsafe, undecided, unsupported } = clausesFor(item, targets);
  const joined = (joint: string, ...clauses: (string | undefined)[]): string =>
    clauses.filter((clause) => clause).join(joint);
  const whole = joined(', but ', safe, joined(', and ', unsafe, undecided, unsupported));
  return whole && `${subject} is ${whole}.`;
}

/** Nobody runs the flow analysis on a definition that has a type. */
function isJudgedByCalls(item: Item): boolean {
  return !isJudged(item) && isTyped(item);
}

/** For a diagnostic. */
function whereSafe(item: Item): string {
  if (!isJudgedByCalls(item)) return safetySentence(item);
  return `${safetySentence(item, ['lamping'])} For HVM, lam judges its calls.`;
}

/** For a hover. It is empty unless the item is known not to be safe on some runtime, and its file requires something. */
export function whereUnsafe(item: Item): string {
  const { requirement, language } = item.document;
  if (requirement === 'nothing' || isJudgedByCalls(item)) return '';
  return clausesFor(item, language.runtimes)['not-safe'] ? safetySentence(item) : '';
}

/** For a hover: what a caller of the definition must avoid. */
export function cautionFor(item: Item): string | undefined {
  const names = copiedParametersOf(item).map(quote);
  if (names.length === 0) return undefined;
  const who = names.length > 1 ? 'they must not themselves' : `${names[0]} must not itself`;
  return `${subjectOf(item)} copies ${listOf(names)}, so ${who} call ${subjectOf(item)} with a function.`;
}

/** For an item that is safe on none of these. It tells one story: of the missing type if a type would do, and else of the hazard. */
export function wordUnsafe(item: Item, targets: readonly Target[], allSteps = false, isRun = false): Finding {
  const target = targets[targets.length - 1];
  const safety = safetyOf(item, target, 'cached');
  if (safety.kind === 'unsupported') return wordUnsupported(item, safety);
  const { unparsed } = obstaclesOf(item);
  // Where the file asks for types, this is also the story that its own diagnostic tells.
  const lacksType = item.document.isProgram ? outcomeOf(item).kind === 'untyped' : !!untypedIn(item);
  const isAboutType = targets.includes('lamping') && (targets.length === 1 || lacksType);
  const { language } = item.document;
  const quirk = language.quirkInRunOf?.(item);
  let story: Story;
  if (unparsed)
    story = {
      reason: whyUnparsed(item, unparsed),
      advice: 'Mend that first.',
      related: [definedHere(unparsed)],
    };
  else if (quirk && quirk.syntax !== 'untested') story = storyOfQuirk(quirk, item.document);
  else if (!isAboutType && safety.kind === 'undecided') story = storyOfDoubt(item, safety);
  else if (!isAboutType && safety.kind === 'hazard') story = storyOfHazard(item, safety, target, allSteps);
  else if (!isAboutType && safety.kind === 'wrong') story = storyOfWrongRun(item, safety, target);
  else story = storyOfMissingType(item, allSteps);
  const headline = safetySentence(item, targets);
  const isDefault = target === 'lamping' || LABELS[target] === (language.labels ?? 'unique');
  const flag = isDefault ? '' : ` --labels ${LABELS[target]}`;
  const withRun = (how: string): string | undefined =>
    unparsed || quirk || isAboutType || isRun || safety.kind === 'wrong'
      ? story.advice
      : joinSentences(story.advice, `To see whether it really goes wrong, ${how}.`);
  return finding('uncertified', item, unparsed ? item.head : lineOf(item), {
    headline,
    ...story,
    advice: withRun('click the note on safety above it'),
    commandAdvice: withRun(`use \`lam certify --run${flag}\``),
  });
}

/** The flow analysis may take seconds, so only this many items of a file get it for the sake of a message. */
const MOST_JUDGED = 50;

/** The items whose messages about a missing type are to say whether they are safe for HVM all the same. */
export function itemsToJudge(findings: readonly Finding[]): Item[] {
  const items = findings.flatMap(({ code, anchor }) => (MISSING_TYPE.has(code) ? [anchor as Item] : []));
  return items.filter((item) => outcomeOf(item).kind === 'untyped' || isJudged(item)).slice(0, MOST_JUDGED);
}

/** Says where the term is safe, for each missing type and each term that is not safe where it must be. */
export function withSafety(findings: readonly Finding[]): Finding[] {
  const judged = new Set(itemsToJudge(findings));
  return findings.map((found) => {
    const item = found.anchor as Item;
    if (found.code === 'uncertified') {
      const elsewhere = item.document.language.runtimes.filter(
        (runtime) => safetyOf(item, runtime, 'cached').kind === 'safe',
      );
      return { ...found, safety: safetySentence(item, elsewhere) };
    }
    const isKnown =
      MISSING_TYPE.has(found.code) && (judged.has(item) || outcomeOf(item).kind !== 'inconclusive');
    return isKnown ? { ...found, safety: whereSafe(item) } : found;
  });
}
