/** What HVM4 checks beyond the grammar, above all that each variable is bound, and has one use unless it is cloned. */
import { addTo } from '../../base/collections';
import { overlaps, type Span } from '../../base/span';
import { quote, times } from '../../base/text';
import {
  type Binder,
  type Name,
  type Side,
  SUBSCRIPTS,
  type Term,
  type Variable,
  variable,
} from '../../term/term';
import type { Parsed, VersionedForm } from '../parse/parsed';
import { resolve, type VisibleBinders } from '../parse/resolve';
import type { SyntaxFault } from '../parse/syntax-error';

/** A `cloned` variable has an `&` before it, and an `affine` one could have. The other two kinds cannot, and HVM4 does not count the uses of a `forked` one. */
export type Usage = 'cloned' | 'affine' | 'unscoped' | 'forked';

export interface Declaration {
  readonly usage: Usage;
  readonly scope: Span;
  /** For a variable of a dup that is used without a subscript: from where on it stands for the second copy. */
  readonly secondBranch?: number;
}

/** For one definition. */
export class Checker {
  /** Of those whose scopes end together, the innermost comes first. */
  readonly declarations = new Map<Binder, Declaration>();
  readonly forks: Span[] = [];
  /** Each of these forks copies a variable from outside for all its uses inside. */
  readonly captures: Span[] = [];
  readonly versionedForms: VersionedForm[] = [];
  private readonly uses = new Map<Binder, Variable[]>();
  private first: { readonly fault: SyntaxFault; readonly offset: number } | undefined;

  /** `offset` is how far HVM4 has read when it finds the fault. The fault that it finds first is the one to tell. */
  reject(fault: SyntaxFault, offset = fault.span.end): void {
    if (!this.first || offset < this.first.offset) this.first = { fault, offset };
  }

  /** In `root`, each variable is still a name, which includes its subscript. */
  check(root: Term): Parsed {
    const tree = resolve(root, (name, visible) => this.lookUp(name, visible));
    for (const [binder, declaration] of this.declarations) this.countUses(binder, declaration);
    const forks = this.forks.sort((a, b) => a.start - b.start);
    const nested = forks.find(({ start }, index) => index > 0 && start < forks[index - 1].end);
    if (nested)
      this.reject({ span: nested, headline: 'A fork cannot stand inside another.' }, nested.start + 1);
    const versionedForms = this.versionedForms.sort((a, b) => a.start - b.start);
    return this.first ? { kind: 'broken', ...this.first.fault } : { kind: 'term', ...tree, versionedForms };
  }

  /** `x` and `x₀` are looked up apart. */
  private lookUp(word: Name, visible: VisibleBinders): Term {
    if (word.name.startsWith('@')) return word;
    const side = ([0, 1] as const).find((one) => word.name.endsWith(SUBSCRIPTS[one]));
    const name = side === undefined ? word.name : word.name.slice(0, -1);
    const declarationOf = (binder: Binder): Declaration => this.declarations.get(binder) as Declaration;
    // A `!` does not bind its variable in its own value.
    const isInScope = (binder: Binder): boolean => declarationOf(binder).scope.start <= word.start;
    const fits = (binder: Binder): boolean =>
      declarationOf(binder).usage === 'forked' ||
      (side !== undefined) === needsSubscript(binder, declarationOf(binder));
    const candidates = visible.get(name) ?? [];
    const binder = candidates.findLast((one) => isInScope(one) && fits(one));
    if (!binder) {
      this.reject(wordUnbound({ ...word, name }, side, candidates.some(isInScope)), word.start);
      return word;
    }
    const branch: Side = word.start < (declarationOf(binder).secondBranch ?? 0) ? 0 : 1;
    const use = binder.dup ? { ...variable(binder, word), side: side ?? branch } : variable(binder, word);
    addTo(this.uses, binder, use);
    return use;
  }

  private countUses(binder: Binder, declaration: Declaration): void {
    const { usage, scope } = declaration;
    if (usage === 'cloned' || usage === 'forked') return;
    const captures = this.captures
      .filter(({ start }) => start > binder.start)
      .sort((a, b) => a.start - b.start);
    const placeOf = (use: Variable): Span => captures.find((capture) => overlaps(capture, use)) ?? use;
    for (const side of [undefined, 0, 1]) {
      const all = this.uses.get(binder)?.filter((use) => use.side === side) ?? [];
      const uses = [...new Map(all.map((use) => [placeOf(use), use])).values()].sort(
        (a, b) => a.start - b.start,
      );
      if (uses.length > 1) this.reject(wordReuse(uses, declaration), scope.end);
    }
  }
}

function needsSubscript({ dup }: Binder, { secondBranch }: Declaration): boolean {
  return dup !== undefined && secondBranch === undefined;
}

function wordReuse(uses: readonly Variable[], declaration: Declaration): SyntaxFault {
  const { binder, side, start, end } = uses[1];
  const cloned = quote(`&${binder.name}`);
  const at: Span = { start: binder.start, end: binder.start };
  return {
    span: { start, end },
    headline: `${quote(binder.name + (needsSubscript(binder, declaration) ? SUBSCRIPTS[side as Side] : ''))} is used ${times(uses.length)}, and is not cloned.`,
    reason: 'HVM4 allows a variable one use, and counts the uses in all branches of a match.',
    ...(declaration.usage === 'affine' && {
      advice: `Write ${cloned} where it is bound.`,
      repair: { title: `Clone it: write ${cloned}`, edits: [{ ...at, text: '&' }] },
    }),
  };
}

function wordUnbound({ name, start, end }: Binder, side: Side | undefined, isBound: boolean): SyntaxFault {
  const span = { start, end };
  if (!isBound)
    return {
      span,
      headline: `${quote(name)} is not bound.`,
      advice: `If it is a definition, write ${quote(`@${name}`)}.`,
    };
  return side === undefined
    ? {
        span,
        headline: `${quote(name)} is bound by a dup, so it needs a subscript.`,
        advice: `Write ${quote(`${name}₀`)} or ${quote(`${name}₁`)}.`,
      }
    : { span, headline: `${quote(name)} is not bound by a dup, so it takes no subscript.` };
}
