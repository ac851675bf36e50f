/** Ties each variable to its binder, and holds it to HVM4's rule that only a cloned variable has several uses. */
import type { Span } from '../../base/span';
import { quote, times } from '../../base/text';
import { type Binder, type Side, SUBSCRIPTS, type Term, type Variable, variable } from '../../term/term';
import type { SyntaxFault } from '../parse/syntax-error';

/** The grammar allows the text, and HVM4 does not. */
export class Rejection extends Error {
  constructor(readonly fault: SyntaxFault) {
    super(fault.headline);
  }
}

/** A `cloned` variable has an `&` before it, and an `affine` one could have. The other two kinds cannot, and HVM4 does not count the uses of a `forked` one. */
export type Usage = 'cloned' | 'affine' | 'unscoped' | 'forked';

interface Entry {
  readonly binder: Binder;
  readonly usage: Usage;
  readonly uses: Variable[];
}

export class Scope {
  /** Inside a fork, the copy that its variables stand for. */
  forkSide: Side | undefined;
  private readonly entries: Entry[] = [];

  under(binder: Binder, usage: Usage, build: () => Term): Term {
    const uses: Variable[] = [];
    this.entries.push({ binder, usage, uses });
    const body = build();
    this.entries.pop();
    for (const side of usage === 'cloned' || usage === 'forked' ? [] : [undefined, 0, 1]) {
      const own = uses.filter((use) => use.side === side);
      if (own.length > 1) throw new Rejection(wordReuse(own, usage));
    }
    return body;
  }

  /** `x` and `x₀` are looked up apart. */
  use(word: Binder, side: Side | undefined): Variable {
    const entry = this.entries.findLast(
      ({ binder, usage }) =>
        binder.name === word.name &&
        (usage === 'forked' || (side !== undefined) === (binder.dup !== undefined)),
    );
    if (!entry) {
      const isBound = this.entries.some(({ binder }) => binder.name === word.name);
      throw new Rejection(wordUnbound(word, side, isBound));
    }
    const use = { ...variable(entry.binder, word), side: entry.binder.dup && (side ?? this.forkSide) };
    entry.uses.push(use);
    return use;
  }
}

function wordReuse(uses: readonly Variable[], usage: Usage): SyntaxFault {
  const { binder, side, start, end } = uses[1];
  const cloned = quote(`&${binder.name}`);
  const at: Span = { start: binder.start, end: binder.start };
  return {
    span: { start, end },
    headline: `${quote(binder.name + (side === undefined ? '' : SUBSCRIPTS[side]))} is used ${times(uses.length)}, and is not cloned.`,
    reason: 'HVM4 allows a variable one use, and counts the uses in all branches of a match.',
    ...(usage === 'affine' && {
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
