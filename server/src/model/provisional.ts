import { withinLimits } from '../base/limits';
import { infer, type Inference } from '../infer/infer';
import type { Meaning, Scheme } from '../infer/meaning';
import { schemeOf } from '../infer/scheme';
import { Typing } from '../infer/typing';
import { bulkyFact } from './bulk';
import { meaningOf, outcomeOf } from './check';
import type { Item } from './document';
import { type Fact, fact } from './memo';

/** While a definition is half typed, its users are shown as if it still had its last scheme. This never reaches a verdict. */

const provisionalInferenceOf = bulkyFact((item): Inference | undefined => {
  const { tree } = item;
  if (!tree || outcomeOf(item).verdict !== 'blocked') return undefined;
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

const provisionalSchemeOf: Fact<Item, Scheme | undefined> = fact((item: Item): Scheme | undefined => {
  if (!item.tree) return outcomeOf(item).lastScheme;
  const inference = item.tree.isNeal ? undefined : provisionalInferenceOf(item);
  return inference && schemeOf(inference);
});

export function provisionalTypingOf(item: Item): Typing | undefined {
  const inference = provisionalInferenceOf(item);
  return inference && new Typing(inference);
}
