/** While a definition is half typed, its users are shown as if it still had its last scheme. This never reaches a verdict. */
import { withinLimits } from '../../base/limits';
import { type Query, query } from '../../base/query';
import { infer, type Inference, type Meaning, type Scheme, schemeOf, Typing } from '../../infer/index';
import { evictableQuery } from '../eviction';
import type { Item } from '../item';
import { meaningOf, outcomeOf, verdictOf } from './check';

const provisionalInferenceOf = evictableQuery((item): Inference | undefined => {
  const { tree } = item;
  if (!tree || verdictOf(item) !== 'blocked') return undefined;
  const meanings = new Map(
    item.names.map((name, index) => {
      const [meaning, target] = [meaningOf(item, name), item.targets[index]];
      return [name, meaning === 'unknown' && target ? provisionalSchemeOf(target) : meaning];
    }),
  );
  if ([...meanings.values()].includes(undefined)) return undefined;
  const inference = withinLimits(() =>
    infer(tree.term, { asWritten: tree.isNeal, meaningOf: ({ name }) => meanings.get(name) as Meaning }),
  );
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
