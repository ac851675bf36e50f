/** While a definition is half typed, its users are shown as if it still had its last scheme. This never reaches a verdict. */
import { withinLimits } from '../../base/limits';
import { type Query, query } from '../../base/query';
import { infer, type Inference, type Meaning, type Scheme, schemeOf, Typing } from '../../infer/index';
import { evictableQuery } from '../eviction';
import type { Item } from '../item';
import { meaningOf, meaningsOf, outcomeOf, verdictOf } from './check';
import { problemOf } from './meanings';
import { elaborateItem, quantifiedSignaturesOf, reachesQuantifier } from './quantified';

const provisionalInferenceOf = evictableQuery((item): Inference | undefined => {
  const { tree } = item;
  if (!tree || verdictOf(item) !== 'blocked') return undefined;
  const found = item.names.map((name, index) => {
    const [meaning, target] = [meaningOf(item, name), item.targets[index]];
    return meaning === 'unknown' && target ? provisionalSchemeOf(target) : meaning;
  });
  if (found.includes(undefined)) return undefined;
  const meanings = found as Meaning[];
  const inference = withinLimits(() => {
    const [shape] = quantifiedSignaturesOf(item);
    const { interpretation } = reachesQuantifier(item, meanings)
      ? elaborateItem(item, shape, (user) => (user === item ? meanings : meaningsOf(user)))
      : { interpretation: { meanings } };
    return infer(tree.term, problemOf(item, interpretation, tree.term, tree.isNeal));
  });
  return inference?.hasDepths ? inference : undefined;
});

const provisionalSchemeOf: Query<Item, Scheme | undefined> = query((item: Item): Scheme | undefined => {
  const outcome = outcomeOf(item);
  if (outcome.kind === 'unparsed') return outcome.lastScheme;
  const inference = item.tree?.isNeal ? undefined : provisionalInferenceOf(item);
  return inference && schemeOf(inference);
});

export function provisionalTypingOf(item: Item): Typing | undefined {
  const inference = provisionalInferenceOf(item);
  return inference && new Typing(inference);
}
