/** The binder of each name. A scope can be kept and entered again without a copy, as the regions of a long item need. */
import type { Binder } from '../../term/term';

/** A link in a scope chain: one binder, inside the scope `outer`. */
export interface Scope {
  readonly binder: Binder;
  /** The scope is the right side of the binder's own `let`, so a use of it here is recursive. */
  readonly isInitializer: boolean;
  readonly outer: Scope | undefined;
  readonly depth: number;
  /** What the name meant in `outer`. */
  readonly shadowed: Scope | undefined;
}

const depthOf = (scope: Scope | undefined): number => scope?.depth ?? 0;

export class SymbolTable {
  current: Scope | undefined;
  private readonly visible = new Map<string, Scope | undefined>();

  /** The scope that the name's binder opens. */
  lookUp(name: string): Scope | undefined {
    return this.visible.get(name);
  }

  enter(binder: Binder, isInitializer = false): void {
    const { current: outer } = this;
    this.open({
      binder,
      isInitializer,
      outer,
      depth: depthOf(outer) + 1,
      shadowed: this.lookUp(binder.name),
    });
  }

  leave(): void {
    const { binder, shadowed, outer } = this.current as Scope;
    this.visible.set(binder.name, shadowed);
    this.current = outer;
  }

  /** Leaves scopes up to the common ancestor of `current` and `target`, and enters those from there down. */
  moveTo(target: Scope | undefined): void {
    const toEnter: Scope[] = [];
    while (this.current !== target) {
      if (target && target.depth > depthOf(this.current)) {
        toEnter.push(target);
        target = target.outer;
      } else this.leave();
    }
    for (const scope of toEnter.reverse()) this.open(scope);
  }

  private open(scope: Scope): void {
    this.visible.set(scope.binder.name, scope);
    this.current = scope;
  }
}
