/** A definition that refers to itself, and the users of a definition that has no type. */
import { quote } from '../../base/text';
import { groupOf, meaningOf, outcomeOf } from '../../model/check';
import type { Item } from '../../model/document';
import type { TermTree } from '../../syntax/tree';
import type { Name } from '../../term/term';
import { definedHere, finding, type Finding } from '../diagnostic';

export function recursion(item: Item): Finding[] {
  const verdict = item.isTerm && outcomeOf(item).verdict;
  if (verdict === 'recursive') return [wordRecursion(item, item.tree as TermTree)];
  return verdict === 'blocked' ? [wordBlock(item, item.tree as TermTree)] : [];
}

function firstUse({ names }: TermTree, test: (name: string) => boolean | undefined): Name {
  return names
    .filter(({ name }) => test(name))
    .reduce((first, use) => (use.start < first.start ? use : first));
}

function wordRecursion(item: Item, tree: TermTree): Finding {
  const consequence =
    'EAL has no recursion, so the term is not certified for oracle-free reduction. To repeat a function, apply a numeral to it.';
  if (tree.selfReference) {
    return finding(
      'recursive',
      item,
      tree.selfReference,
      `${quote(tree.selfReference.binder.name)} is used in its own value. ${consequence}`,
    );
  }
  const use = firstUse(tree, (name) => groupOf(item).includes(item.targetOf(name) as Item));
  const target = item.targetOf(use.name) as Item;
  if (target === item)
    return finding('recursive', item, use, `${quote(use.name)} refers to itself. ${consequence}`);
  const related = {
    anchor: target,
    span: target.head,
    message: `${quote(use.name)} leads back to ${quote(item.name ?? '')}.`,
  };
  return finding(
    'recursive',
    item,
    use,
    `${quote(item.name ?? '')} refers to itself through ${quote(use.name)}. ${consequence}`,
    [related],
  );
}

function wordBlock(item: Item, tree: TermTree): Finding {
  const use = firstUse(tree, (name) => meaningOf(item, name) === 'unknown');
  const target = item.targetOf(use.name) as Item;
  const related = definedHere(target);
  return finding(
    'blocked',
    item,
    use,
    `This is not checked, because it uses ${quote(use.name)}, which has no type.`,
    [related],
  );
}
