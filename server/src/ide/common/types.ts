/** The types that the editor shows inside an item, whether or not the item is certified. */
import type { Typing } from '../../infer/typing';
import type { Binding } from '../../infer/variables';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import { shapesOf, solutionOf } from '../../model/solution';
import type { Binder, Term } from '../../term/term';
import { printType, type Type } from '../../term/type';

export class Types {
  private constructor(
    readonly typing: Typing,
    /** If not, the types are simple types, as far as they are known, and there are no depths. */
    readonly isCertified: boolean,
  ) {}

  static of(document: Document, item: Item): Types | undefined {
    const solution = solutionOf(document, item);
    if (solution) return new Types(solution.typing, true);
    const shapes = item.tree && shapesOf(item, item.tree.term, item.tree.isNeal);
    return shapes && new Types(shapes, false);
  }

  print(type: Type): string {
    return this.isCertified ? printType(type) : printType(type).replaceAll('⊸', '→');
  }

  /** The depth at which a variable is bound: for a door, that of the inside of its box. */
  depthOf({ node }: Binding): number {
    const owner = this.typing.constraints.terms[node] as Term | undefined;
    return this.isCertified ? this.typing.depthAt(node) + (owner?.kind === 'box' ? owner.count : 0) : 0;
  }

  ofBinding(binding: Binding): string {
    return this.print(this.typing.typeOf(binding.type, this.depthOf(binding)));
  }

  ofBinder(binder: Binder): string {
    return this.ofBinding(this.typing.constraints.bindingOf(binder));
  }

  ofNode(node: number): string {
    return this.print(
      this.isCertified
        ? this.typing.typeAt(node)
        : this.typing.typeOf(this.typing.constraints.types[node], 0),
    );
  }
}

/** The type of a certified item. */
export function typeOfItem(document: Document, item: Item): string | undefined {
  const solution = solutionOf(document, item);
  return solution && printType(solution.typing.type);
}
