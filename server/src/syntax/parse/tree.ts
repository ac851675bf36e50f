/** Builds terms from Ohm's concrete tree, and ties each variable to its binder. */
import type { Span } from '../../base/span';
import {
  apply,
  type Binder,
  box,
  choice,
  contraction,
  lambda,
  letIn,
  type Name,
  named,
  type Term,
  type Variable,
  variable,
} from '../../term/term';
import { usesRec } from '../let-rec';
import type { Lexicon } from '../scanner';
import { countBangs, type Match, readName } from './match';
import type { Region } from './regions';
import { type Scope, SymbolTable } from './symbol-table';

export interface TermTree {
  readonly term: Term;
  /** Every occurrence of a name that the item does not bind, in source order. */
  readonly names: readonly Name[];
  /** It has a box or a contraction, so it is checked as written. */
  readonly isNeal: boolean;
  /** It has an `A | B`, so it stands for many terms. */
  readonly hasChoice: boolean;
  /** It is no λ-term: it has something that only HVM4's language has. */
  readonly hasData?: boolean;
  /** The first variable that a `let` uses in its own value. */
  readonly selfReference: Variable | undefined;
}

/** A hole in a term that is built, with what was in scope there. */
export interface Gap {
  readonly region: Region;
  /** The node that stands in the term, and is filled in later. */
  readonly node: object;
  readonly scope: Scope | undefined;
  /** For operands: the term that they are applied to, and where that starts. */
  readonly fn?: { readonly term: Term; readonly start: number };
}

export class TermBuilder {
  readonly gaps: Gap[] = [];
  private readonly names: Name[] = [];
  private isNeal = false;
  private hasChoice = false;
  private selfReference: Variable | undefined;
  private readonly symbols = new SymbolTable();
  /** The end of the last token read, which a rule's own end overshoots by its gap. */
  private end = 0;

  constructor(
    private readonly text: string,
    private readonly lexicon: Lexicon,
  ) {}

  root(node: Match): Term {
    if (node.rule === 'expectation') return this.term(node.the('term'));
    return node.rule === 'definition' ? this.definedValue(node) : this.term(node);
  }

  fill({ node, scope, fn }: Gap, match: Match): void {
    this.symbols.moveTo(scope);
    const term = fn ? this.applied(fn.term, fn.start, match.all('part')) : this.term(match);
    const last = this.gaps.at(-1);
    // A region may be nothing but another hole.
    if (last?.node === term) this.gaps[this.gaps.length - 1] = { ...last, node };
    else Object.assign(node, term);
  }

  /** When all gaps are filled. */
  treeOf(term: Term): TermTree {
    const { names, isNeal, hasChoice, selfReference } = this;
    if (names.length > 1) names.sort((a, b) => a.start - b.start);
    return { term, names, isNeal, hasChoice, selfReference };
  }

  private gap(region: Region, fn?: Gap['fn']): Term {
    const node = {};
    this.gaps.push({ region, node, scope: this.symbols.current, fn });
    this.end = region.lastEnd;
    return node as Term;
  }

  private term(node: Match): Term {
    const call = node.all('call').at(0);
    const parts = node.all('part');
    const right = node.all('term').at(0);
    const left = call ? this.call(call) : this.applied(this.part(parts[0]), node.start, parts.slice(1));
    if (!right) return left;
    this.hasChoice = true;
    return choice(left, this.term(right), this.from(node.start));
  }

  private applied(term: Term, start: number, operands: readonly Match[]): Term {
    for (const operand of operands) {
      const { hole } = operand;
      term = hole?.isOperands
        ? this.gap(hole, { term, start })
        : apply(term, this.part(operand), this.from(start));
    }
    return term;
  }

  /** In `f(a, b)`, the application to `a` ends with `a`. */
  private call(node: Match): Term {
    let term = this.part(node.the('part'));
    for (const list of node.all('arguments')) {
      const operands = list.all('term');
      operands.forEach((operand, index) => {
        const argument = this.term(operand);
        if (index === operands.length - 1) this.end = list.tokensEnd;
        term = apply(term, argument, this.from(node.start));
      });
    }
    return term;
  }

  /** The right side of `name parameters = term`, under its parameters. */
  private definedValue(definition: Match, nameIndex = 0): Term {
    const parameters = this.namesIn(definition).slice(nameIndex + 1);
    const body = this.under(parameters, () => this.term(definition.the('term')));
    return parameters.reduceRight((inner, bound) => lambda(bound, inner, this.from(bound.start), true), body);
  }

  private part(part: Match): Term {
    const node = part.chosen;
    switch (node.rule) {
      case 'name':
        return this.leaf(node);
      case 'group': {
        const term = this.term(node.the('term'));
        this.end = node.tokensEnd;
        return term;
      }
      case 'abstraction':
        return this.abstraction(node);
      case 'let':
        return this.let(node);
      case 'box':
        return this.box(node);
      case 'contraction':
        return this.contraction(node);
      default:
        return this.gap(part.hole as Region);
    }
  }

  private leaf(node: Match): Term {
    const word = readName(node, this.text);
    const scope = this.symbols.lookUp(word.name);
    this.end = word.end;
    if (!scope) {
      const name = named(word.name, word);
      this.names.push(name);
      return name;
    }
    const occurrence = variable(scope.binder, word);
    if (scope.isInitializer && word.start < (this.selfReference?.start ?? Infinity))
      this.selfReference = occurrence;
    return occurrence;
  }

  private abstraction(node: Match): Term {
    const binders = this.namesIn(node.all('binders').at(0) ?? node);
    const inner = node.the('body').chosen;
    const body = this.under(binders, () => (inner.rule === 'term' ? this.term(inner) : this.part(inner)));
    return binders.reduceRight(
      (term, bound, index) => lambda(bound, term, this.from(index === 0 ? node.start : bound.start)),
      body,
    );
  }

  private let(node: Match): Term {
    const [first, second] = this.namesIn(node.the('definition'));
    const hasRec =
      second !== undefined &&
      first.name === 'rec' &&
      !usesRec(this.text.slice(node.start, node.end).replace(/[\r\n]/g, '$& '), this.lexicon);
    const keyword = (this.text.startsWith('letrec', node.start) ? 'letrec' : 'let') + (hasRec ? ' rec' : '');
    const bindings = node.all('definition').map((definition, index) => {
      const nameIndex = Number(hasRec && index === 0);
      const bound = this.namesIn(definition)[nameIndex];
      this.symbols.enter(bound, true);
      const value = this.definedValue(definition, nameIndex);
      this.symbols.leave();
      this.symbols.enter(bound);
      return { bound, value };
    });
    return bindings.reduceRight(
      (body, { bound, value }, index): Term => {
        this.symbols.leave();
        const built = letIn(bound, value, body, this.from(index === 0 ? node.start : bound.start));
        return keyword === 'let' ? built : { ...built, keyword };
      },
      this.term(node.the('term')),
    );
  }

  private box(node: Match): Term {
    this.isNeal = true;
    const doors = (node.all('doors').at(0)?.all('door') ?? []).map((door) => ({
      value: this.term(door.the('term')),
      binder: this.namesIn(door)[0],
    }));
    const binders = doors.map((door) => door.binder);
    const body = this.under(binders, () => this.term(node.the('term')));
    this.end = node.tokensEnd;
    return box(countBangs(node.all('bang'), this.text), body, doors, this.from(node.start));
  }

  private contraction(node: Match): Term {
    this.isNeal = true;
    const [inner, shared] = node.all('term');
    const [left, right] = this.namesIn(node);
    const value = this.term(shared);
    const body = this.under([left, right], () => this.term(inner));
    this.end = node.tokensEnd;
    return contraction(value, left, right, body, this.from(node.start));
  }

  private namesIn(node: Match): Binder[] {
    return node.all('name').map((name) => readName(name, this.text));
  }

  private under(binders: readonly Binder[], build: () => Term): Term {
    const outer = this.symbols.current;
    for (const bound of binders) this.symbols.enter(bound);
    const term = build();
    this.symbols.moveTo(outer);
    return term;
  }

  private from(start: number): Span {
    return { start, end: this.end };
  }
}
