/** The types that the editor shows inside an item, whether or not the item has an EAL type. */
import type { TypedVariable, Typing } from '../../infer/typing';
import type { Item } from '../../model/document';
import { shapesOf, typingOf } from '../../model/solution';
import type { Referent, Term } from '../../term/term';
import { printType, type Type } from '../../term/type';

export class Types {
  private constructor(
    readonly typing: Typing,
    /** If not, the types are simple types, as far as they are known. */
    readonly hasDepths: boolean,
  ) {}

  static of(item: Item): Types | undefined {
    const typing = item.isTerm ? typingOf(item) : undefined;
    const known = typing ?? shapesOf(item);
    return known && new Types(known, known === typing);
  }

  print(type: Type): string {
    return this.hasDepths ? printType(type) : printType(type).replaceAll('⊸', '→');
  }

  /** Where it is bound. */
  ofVariable(referent: Referent): string {
    const variable = this.typing.variable(referent) as TypedVariable;
    return this.print(variable.typeAt(variable.depth));
  }

  ofTerm(term: Term): string {
    return this.print(this.typing.typeAt(term));
  }
}

export function typeOfItem(item: Item): string | undefined {
  const typing = typingOf(item);
  return typing && printType(typing.type);
}
