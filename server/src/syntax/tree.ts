/** Builds terms and types from Ohm's concrete tree, and ties each variable to its binder. */
import type { MatchResult } from 'ohm-js';
import type { Span } from '../base/span';
import {
  apply,
  binder,
  box,
  contraction,
  lambda,
  letIn,
  named,
  variable,
  type Binder,
  type Name,
  type Term,
  type Variable,
} from '../term/term';
import type { Type, TypeSpans } from '../term/type';
import { nameAt } from './scanner';

/**
 * Ohm's own nodes. Its public wrappers around them cost as much again as the match, so they are
 * read directly, here and nowhere else; package.json pins Ohm's version for that reason.
 * A child's offset counts from its rule's start, also inside an iteration.
 */
interface Node {
  readonly ruleName: string;
  readonly matchLength: number;
  readonly children: readonly Node[];
  readonly childOffsets: readonly number[];
}

/** A rule's node, and where it starts in the item. */
class Cursor {
  constructor(
    private readonly node: Node,
    readonly start: number,
  ) {}

  get rule(): string {
    return this.node.ruleName;
  }

  get end(): number {
    return this.start + this.node.matchLength;
  }

  child(index: number): Cursor {
    return new Cursor(this.node.children[index], this.start + this.node.childOffsets[index]);
  }

  /** The matches of a child under `*`, `+` or `?`. */
  each(index: number): Cursor[] {
    const { children, childOffsets } = this.node.children[index];
    return children.map((child, position) => new Cursor(child, this.start + childOffsets[position]));
  }
}

export interface TermTree {
  readonly term: Term;
  /** Every occurrence of a name that the item does not bind. */
  readonly names: readonly Name[];
  /** It has a box or a contraction, so it is checked as written. */
  readonly isNeal: boolean;
  /** The first variable that a `let` uses in its own value. */
  readonly selfReference: Variable | undefined;
}

export interface TypeTree {
  readonly type: Type;
  readonly spans: ReadonlyMap<Type, TypeSpans>;
}

function rootOf(match: MatchResult): Cursor {
  return new Cursor((match as MatchResult & { _cst: Node })._cst, 0);
}

export function buildTerm(match: MatchResult, text: string): TermTree {
  const builder = new TermBuilder(text);
  const root = rootOf(match);
  const term = root.rule === 'definition' ? builder.definedValue(root) : builder.term(root);
  return { term, names: builder.names, isNeal: builder.isNeal, selfReference: builder.selfReference };
}

function readName(name: Cursor, text: string): Binder {
  const { start, end } = name.child(0);
  return binder(nameAt(text, start, end), { start, end });
}

function countBangs(bangs: readonly Cursor[], text: string): number {
  const count = (bang: Cursor): number =>
    Number(/^!\^\{?(\d+)/.exec(text.slice(bang.start, bang.end))?.[1] ?? 1);
  return bangs.reduce((sum, bang) => sum + count(bang), 0);
}

class TermBuilder {
  readonly names: Name[] = [];
  isNeal = false;
  selfReference: Variable | undefined;

  private readonly scope = new Map<string, Binder | undefined>();
  private readonly shadowed: (Binder | undefined)[] = [];
  private beingDefined?: Set<Binder>;
  /** The end of the last token read, which a rule's own end overshoots by its gap. */
  private end = 0;

  constructor(private readonly text: string) {}

  term(cursor: Cursor): Term {
    const parts = cursor.each(0);
    let term = this.part(parts[0]);
    for (let index = 1; index < parts.length; index++) {
      term = apply(term, this.part(parts[index]), this.from(cursor.start));
    }
    return term;
  }

  /** The right side of `name parameters = term`, under its parameters. */
  definedValue(definition: Cursor): Term {
    const parameters = definition
      .each(0)
      .slice(1)
      .map((name) => readName(name, this.text));
    const body = this.under(parameters, () => this.term(definition.child(3)));
    return parameters.reduceRight((inner, bound) => lambda(bound, inner, this.from(bound.start), true), body);
  }

  private part(part: Cursor): Term {
    const cursor = part.child(0);
    switch (cursor.rule) {
      case 'name':
        return this.leaf(cursor);
      case 'group': {
        const term = this.term(cursor.child(2));
        this.end = cursor.child(3).end;
        return term;
      }
      case 'abstraction':
        return this.abstraction(cursor);
      case 'let':
        return this.let(cursor);
      case 'box':
        return this.box(cursor);
      default:
        return this.contraction(cursor);
    }
  }

  private leaf(cursor: Cursor): Term {
    const word = readName(cursor, this.text);
    const bound = this.scope.get(word.name);
    this.end = word.end;
    if (!bound) {
      const name = named(word.name, word);
      this.names.push(name);
      return name;
    }
    const occurrence = variable(bound, word);
    if (this.beingDefined?.has(bound)) this.selfReference ??= occurrence;
    return occurrence;
  }

  private abstraction(cursor: Cursor): Term {
    const head = cursor.child(2);
    const binders = (head.rule === 'name' ? [head] : head.each(0)).map((name) => readName(name, this.text));
    const inner = cursor.child(3).child(0);
    const body = this.under(binders, () => (inner.rule === 'term' ? this.term(inner) : this.part(inner)));
    return binders.reduceRight(
      (term, bound, index) => lambda(bound, term, this.from(index === 0 ? cursor.start : bound.start)),
      body,
    );
  }

  private let(cursor: Cursor): Term {
    const beingDefined = (this.beingDefined ??= new Set());
    const bindings = [cursor.child(2), ...cursor.each(5)].map((definition) => {
      const bound = readName(definition.each(0)[0], this.text);
      this.enter(bound);
      beingDefined.add(bound);
      const value = this.definedValue(definition);
      beingDefined.delete(bound);
      return { bound, value };
    });
    return bindings.reduceRight(
      (body, { bound, value }, index): Term => {
        this.leave(bound);
        return letIn(bound, value, body, this.from(index === 0 ? cursor.start : bound.start));
      },
      this.term(cursor.child(10)),
    );
  }

  private box(cursor: Cursor): Term {
    this.isNeal = true;
    const list = cursor.each(5).at(0);
    const doors = (list ? [list.child(2), ...list.each(5)] : []).map((door) => ({
      value: this.term(door.child(0)),
      binder: readName(door.child(3), this.text),
    }));
    const body = this.under(
      doors.map((door) => door.binder),
      () => this.term(cursor.child(3)),
    );
    this.end = (list ?? cursor.child(4)).end;
    return box(countBangs(cursor.each(0), this.text), body, doors, this.from(cursor.start));
  }

  private contraction(cursor: Cursor): Term {
    this.isNeal = true;
    const value = this.term(cursor.child(5));
    const left = readName(cursor.child(8), this.text);
    const right = readName(cursor.child(11), this.text);
    const body = this.under([left, right], () => this.term(cursor.child(2)));
    this.end = cursor.child(12).end;
    return contraction(value, left, right, body, this.from(cursor.start));
  }

  private under(binders: readonly Binder[], build: () => Term): Term {
    for (const bound of binders) this.enter(bound);
    const term = build();
    for (let index = binders.length - 1; index >= 0; index--) this.leave(binders[index]);
    return term;
  }

  private enter(bound: Binder): void {
    this.shadowed.push(this.scope.get(bound.name));
    this.scope.set(bound.name, bound);
  }

  private leave(bound: Binder): void {
    this.scope.set(bound.name, this.shadowed.pop());
  }

  private from(start: number): Span {
    return { start, end: this.end };
  }
}

export function buildType(match: MatchResult, text: string): TypeTree {
  const spans = new Map<Type, TypeSpans>();
  const placed = (type: Type, head: Span, bangs: Span = head): Type => {
    spans.set(type, { head: { start: head.start, end: head.end }, bangs });
    return type;
  };
  const factor = (cursor: Cursor): Type => {
    const operand = cursor.child(1);
    const word = operand.rule === 'name' ? readName(operand, text) : undefined;
    const inner = word
      ? placed({ kind: 'variable', bangs: 0, name: word.name }, word)
      : arrows(operand.child(2));
    const bangs = cursor.each(0);
    if (bangs.length === 0) return inner;
    const written = { start: cursor.start, end: bangs[bangs.length - 1].child(2).start };
    const { head } = spans.get(inner) as TypeSpans;
    return placed({ ...inner, bangs: inner.bangs + countBangs(bangs, text) }, head, written);
  };
  const arrows = (cursor: Cursor): Type => {
    const signs = cursor.each(1);
    const factors = [cursor.child(0), ...cursor.each(3)].map(factor);
    return factors.reduceRight((to, from, index) =>
      placed({ kind: 'arrow', bangs: 0, from, to }, signs[index]),
    );
  };
  return { type: arrows(rootOf(match).child(3)), spans };
}
