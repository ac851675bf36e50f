/** Judges a step of a block, and says what is wrong with it. */
import type { Message } from '../../base/message';
import { capitalised, quote } from '../../base/text';
import { requireTerm } from '../../diagnostics/refusal';
import { printResult, styleOf } from '../../edits/rewrite';
import { ruleOfStep } from '../../model/blocks';
import { type ExpectationVerdict, namesIn, termAbove, type WrongStep } from '../../model/expectations';
import type { Item } from '../../model/item';
import { readingOf } from '../../model/reading';
import { STRATEGY_OF, type StepLimits, WrittenStep } from '../../reduce/beta/judge';
import { type Mistake, mistakeIn } from '../../reduce/beta/mistake';
import { printTerm } from '../../syntax/print/print';
import { formRequiredBy, operatorOf, STEP_KINDS, type StepRule } from '../../term/step';
import { STRATEGIES } from '../../term/strategy';
import type { Term } from '../../term/term';

/** It throws a `Refusal` or a `LimitError` if there is no verdict. */
export function judgeStep(item: Item, limits: StepLimits): ExpectationVerdict {
  const [above, rule] = [termAbove(item) as Item, ruleOfStep(item) as StepRule];
  for (const line of [above, item]) requireTerm(line, 'recursion');
  const [source, target] = rule.isReversed ? [item, above] : [above, item];
  const step = new WrittenStep([source.term, target.term], (term) => item.linked(term), limits);
  if (step.holds(rule)) return { kind: 'holds' };
  const { message, answer, part, names = [] } = wordMistake(item, rule, mistakeIn(step, rule));
  const isOwn = part && !rule.isReversed && part.start >= 0;
  return {
    kind: 'wrong',
    message,
    answer,
    names,
    part: isOwn ? { start: part.start, end: part.end } : undefined,
  };
}

const COUNTS = ['no', 'one', 'two', 'three', 'four'];

function wordMistake(
  item: Item,
  rule: StepRule,
  mistake: Mistake,
): Partial<WrongStep> & { message: Message } {
  const operator = quote(operatorOf(rule));
  const [source, target] = rule.isReversed
    ? ['this term', 'the term above']
    : ['the term above', 'this term'];
  const show = (term: Term): string => quote(printTerm(term, styleOf(item)));
  const say = (headline: string, reason?: string, advice?: string): { message: Message } => ({
    message: { headline, reason, advice },
  });
  const meaning = `${operator} is ${STEP_KINDS[rule.kind]}.`;
  const contrast = `But ${meaning}`;
  const order = STRATEGIES[STRATEGY_OF[rule.kind] ?? 'normal'].title;
  const ownStep = (other: string): string => `Do that in a step of its own, with \`${other}\`.`;

  switch (mistake.kind) {
    case 'not-normal':
      return say(
        `This term is not in ${formRequiredBy(rule)?.title}, which ${operator} asks for.`,
        `${show(mistake.redex)} can still be reduced.`,
      );
    case 'captured':
      return say(
        `${quote(mistake.name)} would be captured.`,
        `The step puts ${quote(mistake.name)} under a λ that binds the same name.`,
        `First rename the variable of that λ, with \`=a>\`.`,
      );
    case 'renamed':
      return {
        ...say(
          'This is right but for a renaming.',
          `${capitalised(target)} has ${quote(mistake.to)} for ${quote(mistake.from)}, and ${operator} renames nothing.`,
          ownStep('=a>'),
        ),
        part: mistake.written,
      };
    case 'unfolded':
    case 'folded':
      return say(
        `This ${rule.kind === 'a' ? '' : 'also '}${mistake.kind === 'folded' ? 'folds' : 'unfolds'} ${quote(mistake.name)}, which ${operator} does not do.`,
        undefined,
        ownStep('=d>'),
      );
    case 'hidden':
      return say(
        `${quote(mistake.name)} must be unfolded first.`,
        `${operator} does not look inside definitions.`,
        ownStep('=d>'),
      );
    case 'unchanged':
      return say('This is the same term as the one above.', contrast);
    case 'other-rule':
      return say(
        `This is ${STEP_KINDS[mistake.rule.kind]}.`,
        contrast,
        `Write ${quote(operatorOf(mistake.rule))}.`,
      );
    case 'other-redex':
      return {
        ...say(`This is a β step, but not the one that ${order} takes.`),
        answer: `That reduces ${show(mistake.redex)}.`,
      };
    case 'several': {
      const { count } = mistake;
      const noun = `${rule.kind === 'e' ? 'η' : 'β'} step${count === 1 ? '' : 's'}`;
      return say(
        `This is ${count ? COUNTS[count] : 'several'} ${noun}.`,
        contrast,
        'Write each step on a line of its own.',
      );
    }
    case 'backwards':
      return say('This step goes backwards.', `${capitalised(target)} reduces to ${source}.`);
    case 'no-redex':
      return say(`${capitalised(source)} has no ${rule.kind === 'e' ? 'η' : 'β'} redex.`, meaning);
    case 'differs': {
      const { ours, theirs, written } = mistake.difference;
      if (ours === mistake.right)
        return {
          ...say(`This is not ${STEP_KINDS[rule.kind]}.`),
          answer: `The nearest right term is ${show(ours)}.`,
        };
      const hasOthers = rule.kind !== 'a' && rule.kind !== 'd';
      const right = hasOthers
        ? `The nearest right term is ${show(mistake.right)}, which`
        : capitalised(source);
      const place = written === theirs ? target : show(written);
      return {
        ...say(`${capitalised(target)} is wrong at ${show(written)}.`, meaning),
        answer: `${right} has ${show(ours)} where ${place} has ${show(theirs)}.`,
        part: written,
      };
    }
    case 'other-normal-form': {
      const reading = readingOf(item, mistake.normalForm);
      return {
        ...say(`${capitalised(target)} is not the normal form of ${source}.`),
        answer: `The normal form is ${quote(printResult(item, reading))}.`,
        names: namesIn([reading], item),
      };
    }
    case 'other-order':
      return say(`${capitalised(order)} does not come to ${target}.`, 'Other β steps do.');
    case 'unreachable':
      return say(`${capitalised(source)} does not lead to ${target}.`, meaning);
  }
}
