/** Checks what is written about a term: its boxes, and its signatures. A claim holds if it does in some interpretation of the item. */
import { infer, type Problem, type Signed, underSignature } from '../../infer/index';
import { checkNeal, type NealFault } from '../../neal/kernel';
import type { NameKind } from '../../neal/legality';
import type { TermTree } from '../../syntax/parse/parsed';
import type { Term } from '../../term/term';
import type { Type } from '../../term/type';
import type { Item } from '../item';
import { typeOfSignature } from './aliases';
import { problemOf, type Interpretation } from './meanings';
import type { FalseClaim } from './outcome';
import { elaborateItem, type MeaningsOf, reachesQuantifier } from './quantified';
import { unquantifiedInterpretationOf } from './unquantified';

export function kindOfName(
  item: Item,
  { meanings }: Pick<Interpretation, 'meanings'>,
  name: string,
): NameKind {
  const meaning = meanings[item.indexOf(name)] ?? 'free';
  if (meaning === 'free') return 'free';
  return meaning !== 'unknown' && meaning.basis.length > 0 ? 'open' : 'closed';
}

/** What shows that a claim holds. */
export interface Holding extends Signed {
  readonly interpretation: Interpretation;
}

export class Claims {
  constructor(
    private readonly item: Item,
    /** The interpretation that the item's users get. */
    private readonly own: Interpretation,
    private readonly meaningsOf: MeaningsOf,
  ) {}

  private get hasOneInterpretation(): boolean {
    return !reachesQuantifier(this.item, this.meaningsOf(this.item));
  }

  /** At each of these signatures, then at none, then without quantifiers. Each is made only when it is reached. */
  *interpretationsAt(signatures: readonly Type[]): Generator<Interpretation, void, void> {
    const { item, own } = this;
    if (this.hasOneInterpretation) return yield own;
    for (const shape of [...signatures, undefined]) {
      const { interpretation, clash } =
        own.elaboration && own.shape === shape
          ? { interpretation: own }
          : elaborateItem(item, shape, this.meaningsOf);
      if (!clash) yield interpretation;
    }
    const plain = unquantifiedInterpretationOf(item);
    if (plain) yield plain;
  }

  /** Boxes that are written under a quantified signature are meant for that, so only its own interpretation may ignore it. */
  private *interpretationsOfNeal(neal: Term): Generator<Interpretation> {
    const { item, own } = this;
    yield own;
    if (this.hasOneInterpretation) return;
    for (const interpretation of this.interpretationsAt(
      item.signatures.flatMap((signature) => typeOfSignature(signature) ?? []),
    ))
      if (!own.shape || underSignature(problemOf(item, interpretation, neal, true), own.shape))
        yield interpretation;
  }

  private kernelFaults({ term, sites }: Problem): readonly NealFault[] {
    return checkNeal(term, (name) => kindOfName(this.item, this.own, name), sites).faults;
  }

  /** Why the kernel rejects a NEAL form of the item. */
  faultsIn(neal: Term): readonly NealFault[] {
    let first: readonly NealFault[] | undefined;
    for (const interpretation of this.interpretationsOfNeal(neal)) {
      const faults = this.kernelFaults(problemOf(this.item, interpretation, neal, true));
      if (faults.length === 0) return faults;
      first ??= faults;
    }
    return first ?? [];
  }

  /** For a NEAL form in which `faultsIn` finds none. There is none if a definition lacks the type that its boxes need. */
  asWritten(neal: Term): Holding | undefined {
    for (const interpretation of this.interpretationsOfNeal(neal)) {
      const problem = problemOf(this.item, interpretation, neal, true);
      const inference = infer(neal, problem);
      if (inference.hasDepths && (this.hasOneInterpretation || this.kernelFaults(problem).length === 0))
        return { inference, interpretation };
    }
    return undefined;
  }

  /** None if the signature does not hold. */
  underSignature({ term, isNeal }: Pick<TermTree, 'term' | 'isNeal'>, signature: Type): Holding | undefined {
    for (const interpretation of this.interpretationsAt([signature])) {
      const signed = underSignature(problemOf(this.item, interpretation, term, isNeal), signature);
      if (signed) return { ...signed, interpretation };
    }
    return undefined;
  }

  /** For a term of the item that has a type, and in which `faultsIn` finds none. */
  falseClaimIn(tree: Pick<TermTree, 'term' | 'isNeal'>): FalseClaim | undefined {
    if (tree.isNeal && !this.asWritten(tree.term)) return { kind: 'use' };
    return refutation(this.item, (type) => !this.underSignature(tree, type));
  }
}

export function refutation(item: Item, isFalse: (signature: Type) => boolean): FalseClaim | undefined {
  const refuted = item.signatures.filter((signature) => {
    const type = typeOfSignature(signature);
    return type && isFalse(type);
  });
  return refuted.length > 0 ? { kind: 'signatures', refuted } : undefined;
}
