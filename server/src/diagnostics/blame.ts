/** Finds the cycle behind an item's verdict, the item's own variable on it, and the definitions that it passes through. */
import { withinLimits } from '../base/limits';
import {
  type CycleStep,
  findDepthCycle,
  findTypeCycle,
  infer,
  type Inference,
  type Meaning,
} from '../infer/index';
import { Item } from '../model/item';
import { callsIn, inlined, openCall } from '../model/types/calls';
import { interpretationOf, problemIn } from '../model/types/check';
import { outerMeaning } from '../model/types/meanings';
import { UNQUANTIFIED } from '../model/types/unquantified';
import { type Linked, type Origin, paste } from '../term/paste';
import { type Leaf, type Name, named, nameOf, type Referent, spineOf, type Term } from '../term/term';
import { freeOccurrences, occurrences, replace, rewrite } from '../term/walk';

const MOST_ROUNDS = 8;
const MOST_PASTED_NODES = 20_000;
/** In cells that are inferred, so that the search for a variable is quick, and the same on every machine. */
const BUDGET = 200_000;

/** The item's term, with a free variable of its own in place of each of these uses. No type then ties one to another. */
function detaching({ term }: Item, uses: ReadonlySet<Term>): Term {
  let count = 0;
  // The space keeps the name apart from any that a user can write.
  const detach = (use: Leaf): Term => named(`${nameOf(use)} ${++count}`, use);
  return uses.size === 0
    ? term
    : rewrite(term, (part) => (uses.has(part) ? detach(part as Leaf) : undefined));
}

/** An item's term, or a variant of it, with some definitions pasted in, inferred with a trace. */
class Expansion {
  readonly inference: Inference;
  private readonly origins = new Map<Term, Origin>();
  private readonly root: Linked;

  constructor(
    readonly item: Item,
    variant = item.term,
    readonly pasted: ReadonlySet<Linked> = new Set(),
  ) {
    this.root = { term: variant, resolve: (name) => item.resolve(name) };
    const mostNodes = pasted.size > 0 ? MOST_PASTED_NODES + item.text.length : undefined;
    const shouldPaste = (definition: Linked): boolean => pasted.has(definition);
    const term = paste(this.root, { shouldPaste, origins: this.origins, mostNodes });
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
    return this.itemFor((this.origins.get(node) as Origin).source);
  }

  private itemFor(source: Linked): Item {
    return source === this.root ? this.item : (source as Item);
  }

  /** Where the user wrote it. The whole of a pasted definition is its name. */
  placeOf(node: Term): { readonly anchor: Item; readonly span: Term } {
    const { source, use, isWhole } = this.origins.get(node) ?? { source: this.item };
    return use && isWhole
      ? { anchor: this.itemFor(use.source), span: use.name }
      : { anchor: this.itemFor(source), span: node };
  }

  /** The node in the item's own text that stands for `node`. */
  anchorOf(node: Term): Term {
    return (this.origins.get(node) as Origin).anchor;
  }
}

/** A variable that the item itself uses more than once, and whose uses cannot all have its one type. */
export interface SharedVariable {
  /** In the item's own term, in the order of the text. */
  readonly uses: readonly Leaf[];
  /** Two or more of them, which fail together. */
  readonly clashing: readonly Leaf[];
}

export interface Blame {
  readonly expansion: Expansion;
  readonly steps: readonly CycleStep[];
  readonly variable?: SharedVariable;
}

const isVariable = (item: Item, referent: Referent): boolean =>
  typeof referent !== 'string' || item.isFree(referent);

type Test = (inference: Inference) => boolean;

/** The variable stands for a closed value that fails even if it is written out at each use, as in `(λn. sub n n) 2`. */
function hasFaultyValue(item: Item, term: Term, use: Leaf, fails: Test): boolean {
  return callsIn(term).some((call) => {
    const opened = spineOf(call).head.kind === 'name' ? undefined : openCall(call, item);
    const value = use.kind === 'variable' && opened?.values.get(use.binder);
    if (!opened || !value || [...freeOccurrences(value).keys()].some((free) => isVariable(item, free)))
      return false;
    return withinLimits(() => fails(new Expansion(item, replace(term, call, inlined(opened))).inference));
  });
}

/**
 * A cycle passes through a variable if it needs two of its uses to have one type. Its steps do not show that, since
 * unification forgets why two parts of a type met. So this detaches as many uses as it can while the item still `fails`.
 * Every cycle of what remains is a cycle of the item, and needs all the uses that are left.
 */
function findSharedVariable(item: Item, fails: Test): { term: Term; variable?: SharedVariable } {
  const variables = [...occurrences(item.term)]
    .filter(([referent, uses]) => uses.length > 1 && isVariable(item, referent))
    .map(([, uses]) => uses);
  let [detached, spent] = [new Set<Term>(), 0];
  const detach = (uses: readonly Leaf[]): void => {
    if (uses.length === 0 || spent > BUDGET) return;
    const more = new Set([...detached, ...uses]);
    const { inference } = new Expansion(item, detaching(item, more));
    spent += inference.constraints.graph.size;
    if (fails(inference)) detached = more;
    else if (uses.length > 1) {
      const half = uses.length >> 1;
      detach(uses.slice(half));
      detach(uses.slice(0, half));
    }
  };
  detach(variables.flat());
  const term = detaching(item, detached);
  if (spent > BUDGET) return { term };

  const variable = variables
    .map((uses) => ({ uses, clashing: uses.filter((use) => !detached.has(use)) }))
    .find(({ clashing }) => clashing.length > 1 && !hasFaultyValue(item, term, clashing[0], fails));
  return { term, variable };
}

/** For a term that is not stratified. Where the cycle runs through a scheme, that definition is pasted in and the search repeats. */
export function blameDepths(item: Item): Blame {
  const search = (term: Term, pasted?: ReadonlySet<Linked>): Blame => {
    const expansion = new Expansion(item, term, pasted);
    const steps = findDepthCycle(expansion.inference, (node) => expansion.itemOf(node) === item);
    return { expansion, steps };
  };
  let blame = search(item.term);
  // Nothing is pasted in yet, so such a cycle starts at a variable of the item already.
  const { term, variable } =
    blame.steps[0].kind === 'contraction'
      ? { term: item.term }
      : findSharedVariable(item, ({ order }) => !order.isStratified);
  if (term !== item.term) blame = search(term);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { expansion, steps } = blame;
    const crossed = steps.flatMap(({ kind, node }) =>
      kind === 'use' && node.kind === 'name' ? [expansion.itemOf(node).resolve(node.name)] : [],
    );
    const definitions = crossed.filter((definition) => definition instanceof Item);
    if (definitions.length === 0) break;
    const deeper = withinLimits(() => search(term, new Set([...expansion.pasted, ...definitions])));
    if (!deeper) break;
    blame = deeper;
  }
  return { ...blame, variable };
}

/** For a term that needs a recursive type. There are no steps if the only such type is inside a definition that it uses. */
export function blameRecursiveType(item: Item): Blame {
  const fails: Test = (inference) => findTypeCycle(inference).length > 0;
  const whole = new Expansion(item);
  // Each use of a quantified type has an instance of its own, so there the uses do not share one type.
  const { term, variable } =
    fails(whole.inference) && !interpretationOf(item).elaboration
      ? findSharedVariable(item, fails)
      : { term: item.term };
  const expansion = term === item.term ? whole : new Expansion(item, term);
  return { expansion, steps: findTypeCycle(expansion.inference), variable };
}
