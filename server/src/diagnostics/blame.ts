/** Finds the cycle behind an item's verdict, and follows it into the definitions that it passes through. */
import { withinLimits } from '../base/limits';
import { type CycleStep, findDepthCycle, infer, type Inference, type Meaning } from '../infer/index';
import { Item } from '../model/item';
import { problemIn } from '../model/types/check';
import { outerMeaning } from '../model/types/meanings';
import { UNQUANTIFIED } from '../model/types/unquantified';
import { type Linked, type Origin, paste } from '../term/paste';
import type { Name, Term } from '../term/term';

const MOST_ROUNDS = 8;
const MOST_PASTED_NODES = 20_000;

/** An item's term with some definitions pasted in, inferred with a trace. */
export class Expansion {
  readonly inference: Inference;
  private readonly origins = new Map<Term, Origin>();

  constructor(
    readonly item: Item,
    readonly pasted: ReadonlySet<Linked> = new Set(),
  ) {
    const mostNodes = pasted.size > 0 ? MOST_PASTED_NODES + item.text.length : undefined;
    const shouldPaste = (definition: Linked): boolean => pasted.has(definition);
    const term = paste(item, { shouldPaste, origins: this.origins, mostNodes });
    // Definitions are pasted in only for an item that is typed without quantifiers, and so are they.
    const meaningOf = (use: Name): Meaning => {
      const user = this.itemOf(use);
      return outerMeaning(user, use.name, user.targetOf(use.name), UNQUANTIFIED);
    };
    this.inference = infer(term, {
      ...(pasted.size > 0 ? { meaningOf } : problemIn(item, term)),
      shape: undefined,
      traced: true,
    });
  }

  /** The item in whose text a node's span counts. */
  itemOf(node: Term): Item {
    return (this.origins.get(node) as Origin).source as Item;
  }

  /** Where the user wrote it. The whole of a pasted definition is its name. */
  placeOf(node: Term): { readonly anchor: Item; readonly span: Term } {
    const { source, use, isWhole } = this.origins.get(node) ?? { source: this.item };
    return use && isWhole
      ? { anchor: use.source as Item, span: use.name }
      : { anchor: source as Item, span: node };
  }

  /** The node in the item's own text that stands for `node`. */
  anchorOf(node: Term): Term {
    return (this.origins.get(node) as Origin).anchor;
  }
}

export interface Blame {
  readonly expansion: Expansion;
  readonly steps: readonly CycleStep[];
}

/** For a term that is not stratified. Where the cycle runs through a scheme, that definition is pasted in and the search repeats. */
export function blameDepths(item: Item): Blame {
  const search = (pasted: ReadonlySet<Linked>): Blame => {
    const expansion = new Expansion(item, pasted);
    const steps = findDepthCycle(expansion.inference, (node) => expansion.itemOf(node) === item);
    return { expansion, steps };
  };
  let blame = search(new Set());
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { expansion, steps } = blame;
    const crossed = steps.flatMap(({ kind, node }) =>
      kind === 'use' && node.kind === 'name' ? [expansion.itemOf(node).resolve(node.name)] : [],
    );
    const definitions = crossed.filter((definition) => definition instanceof Item);
    if (definitions.length === 0) break;
    const deeper = withinLimits(() => search(new Set([...expansion.pasted, ...definitions])));
    if (!deeper) break;
    blame = deeper;
  }
  return blame;
}
