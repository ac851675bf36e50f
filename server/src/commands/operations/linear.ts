/** Where a term needs the oracle: its decoration in linear logic, marked in the source. */
import { remember } from '../../base/collections';
import { quote, times } from '../../base/text';
import { type Finding, finding } from '../../diagnostics/diagnostic';
import { requireTerm } from '../../diagnostics/refusal';
import { describeTerm, identifyTerm } from '../../diagnostics/wording';
import { styleOf } from '../../edits/rewrite';
import { decorate } from '../../linear/decorate';
import { writeDecoration } from '../../linear/write';
import { Item } from '../../model/item';
import { isRunnable } from '../../model/obstacles';
import { interpretationOf, isTyped, outcomeOf } from '../../model/types/check';
import { LINE_WIDTH, printBareTerm, printDefinition } from '../../syntax/print/print';
import type { Linked, Origin } from '../../term/paste';
import { expressionsIn, link, type Program } from '../../term/program';
import type { Term } from '../../term/term';
import { subterms } from '../../term/walk';
import { operation } from '../operation';
import { amount, choice } from '../options';
import type { ItemReport, Result } from '../report';
import type { Request } from '../request';

const DIGGING = { code: 'digging', effect: 'gains', sign: 'δ', node: 'bracket' } as const;
const DERELICTION = { code: 'dereliction', effect: 'loses', sign: 'ε', node: 'croissant' } as const;

const OPTIONS = {
  minimise: choice(['oracle', 'boxes'], {
    argument: 'what',
    about: 'derelictions and diggings, or boxes',
    default: 'oracle',
  }),
  seconds: amount({
    about: 'the time to prove a minimum (default: 10, and none for a large item)',
    values: 'positive',
  }),
};

export const linear = operation({
  options: OPTIONS,
  command: {
    about: 'decorate in linear logic, and show where the oracle is needed',
    example: "-e '(\\x. x x) (\\x. x x)'",
    flags: ['full', 'json'],
  },
  job: {
    command: 'lam.showOracle',
    progress: 'Looking for the fewest derelictions and diggings',
    result: 'text',
    title: 'where the oracle is needed.lam',
    applies: (item) => isRunnable(item) && ['untyped', 'inconclusive'].includes(outcomeOf(item).kind),
    offers: [
      { title: 'Show where the oracle is needed', kind: 'quickfix', palette: 'lam.showOracleAtCursor' },
    ],
  },
  run: findOracleUse,
});

function findOracleUse(
  item: Item,
  options: Request<typeof OPTIONS>,
): Partial<ItemReport> & Required<Pick<Result, 'typing' | 'findings'>> {
  requireTerm(item, 'recursion');
  const program = link(item);
  const decoration = decorate(program, options.minimise ?? 'oracle', options.seconds);
  const { offsets, isMinimal } = decoration;
  const findings = marksIn(program, offsets).map((mark) => findingFor(item, mark));
  if (isTyped(item) && interpretationOf(item).elaboration)
    findings.unshift(
      finding('refused', item, item.head, {
        headline: 'A decoration has no quantifiers.',
        reason: 'With them this term has a type, and needs no oracle at all.',
        severity: 'warning',
      }),
    );

  const { definitions, term } = writeDecoration(program, decoration);
  const style = { ...styleOf(item, options.ascii), width: LINE_WIDTH };
  const text = [
    ...Array.from(definitions, ([name, value]) => printDefinition(name, value, style)),
    ...(term.kind === 'name' && term.name === item.name ? [] : [printBareTerm(term, style)]),
  ].join('\n');
  return {
    typing: decoration,
    decoration: text,
    boxes: [term, ...definitions.values()]
      .flatMap(subterms)
      .reduce((sum, part) => sum + (part.kind === 'box' ? part.count : 0), 0),
    derelictions: offsets.reduce((sum, offset) => sum + Math.max(0, -offset), 0),
    diggings: offsets.reduce((sum, offset) => sum + Math.max(0, offset), 0),
    minimal: isMinimal,
    findings,
  };
}

/** The marks of one kind on one piece of source, in all the copies of it that one use brings in. */
interface Mark extends Origin {
  readonly term: Term;
  offset: number;
}

function marksIn(program: Program, offsets: readonly number[]): Mark[] {
  const bySource = new Map<Linked, Map<string, Mark>>();
  for (const { id, term } of expressionsIn(program).filter(({ id }) => offsets[id] !== 0)) {
    const origin = program.origins.get(term) as Origin;
    const key = [origin.anchor.start, term.start, term.end, Math.sign(offsets[id])].join();
    const marks = remember(bySource, origin.source, () => new Map<string, Mark>());
    remember(marks, key, () => ({ ...origin, term, offset: 0 })).offset += offsets[id];
  }
  const all = [...bySource.values()].flatMap((marks) => [...marks.values()]);
  return all.sort((a, b) => a.anchor.start - b.anchor.start);
}

/** A mark inside a definition stands at its use, and points to the definition. */
function findingFor(item: Item, { term, offset, source, anchor, use }: Mark): Finding {
  const { code, effect, sign, node } = offset > 0 ? DIGGING : DERELICTION;
  const count = Math.abs(offset);
  const words = source instanceof Item ? identifyTerm(source, term) : 'a part';
  const inside = use ? ` inside ${quote(use.name.name)}` : '';
  const through = use?.outer ? `, which ${describeTerm(item, anchor)} uses,` : '';
  const related =
    source !== item && source instanceof Item
      ? [{ anchor: source, span: term, message: 'The mark is here.' }]
      : [];
  const headline = `${sign}: ${words}${inside}${through} ${effect} a \`!\` by ${code}${count > 1 ? `, ${times(count)}` : ''}. The oracle puts a ${node} here.`;
  return finding(code, item, anchor, { headline, related });
}
