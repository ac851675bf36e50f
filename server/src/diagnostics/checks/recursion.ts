/** A definition that refers to itself, and the users of a definition that has no type. */
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import { blocks, groupOf, meaningOf, outcomeOf } from '../../model/check';
import type { Item } from '../../model/document';
import type { TermTree } from '../../syntax/tree';
import type { Name } from '../../term/term';
import { definedHere, type Finding, finding, type Label } from '../diagnostic';
import { worded } from '../wording';

export function recursion(item: Item): Finding[] {
  const verdict = item.isTerm && outcomeOf(item).verdict;
  if ((verdict !== 'recursive' && verdict !== 'blocked') || item.document.isProgram) return [];
  if (verdict === 'recursive') return [wordRecursion(item, item.tree as TermTree)];
  return [wordBlock(item, item.tree as TermTree)];
}

function firstUse({ names }: TermTree, test: (name: string) => boolean | undefined): Name {
  return names
    .filter(({ name }) => test(name))
    .reduce((first, use) => (use.start < first.start ? use : first));
}

function wordRecursion(item: Item, tree: TermTree): Finding {
  const reason = outcomeOf(item).typed
    ? 'EAL has no recursion, so this is no EAL term. It has depths all the same, and so needs no oracle, but nothing bounds its time.'
    : 'EAL has no recursion, so this is no EAL term, and no type certifies it.';
  const advice =
    'If this file is a program, put `-- require: safety` at its top. Otherwise, repeat a function by applying a numeral to it.';
  const say = (span: Span, headline: string, related: Label[] = []): Finding =>
    finding('recursive', item, span, worded(headline, reason, advice), related);
  if (tree.selfReference)
    return say(tree.selfReference, `${quote(tree.selfReference.binder.name)} is used in its own value.`);
  const use = firstUse(tree, (name) => groupOf(item).includes(item.targetOf(name) as Item));
  const target = item.targetOf(use.name) as Item;
  if (target === item) return say(use, `${quote(use.name)} refers to itself.`);
  const related = {
    anchor: target,
    span: target.head,
    message: `${quote(use.name)} leads back to ${quote(item.name ?? '')}.`,
  };
  return say(use, `${quote(item.name ?? '')} refers to itself through ${quote(use.name)}.`, [related]);
}

function wordBlock(item: Item, tree: TermTree): Finding {
  const isUnknown = (name: string): boolean => meaningOf(item, name) === 'unknown';
  const use = firstUse(
    tree,
    item.names.some(isUnknown) ? isUnknown : (name) => blocks(meaningOf(item, name)),
  );
  const name = quote(use.name);
  const target = item.targetOf(use.name) as Item;
  if (target.kind === 'import')
    return finding(
      'blocked',
      item,
      use,
      worded('This is not checked.', `It uses ${name}, which the imports do not settle.`),
    );
  const message = isUnknown(use.name)
    ? worded('This is not checked.', `It uses ${name}, which has no type.`)
    : worded(
        'This is no EAL term.',
        `It uses recursion, through ${name}. ${outcomeOf(item).typed ? 'It has depths all the same, and so needs no oracle.' : 'No type certifies it.'}`,
      );
  const found = finding('blocked', item, use, message, [definedHere(target)]);
  // The cause is not reported in this file, so a hint would let the file pass.
  return target.document !== item.document && !outcomeOf(item).typed
    ? { ...found, severity: 'error' }
    : found;
}
