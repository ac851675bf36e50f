/**
 * A term as a runtime gets it: a finite graph of closed bodies. A recursive `let` becomes a body of its
 * own, with the variables that it takes from outside as parameters, and each of its uses a reference:
 *
 *     λa. let f = λx. f a in f      ⟹      λa. (λf. f) (F a),   F = λa. λx. (F a) a
 *
 * A runtime unfolds a reference when it is needed, into new nodes with the same labels. In HVM4's language
 * every definition is such a body.
 */
import { remember } from '../base/collections';
import { LIMITS, tooManyNodes } from '../base/limits';
import { constructorForm, type Form, shortName } from './data';
import type { Site, Sites } from './elaboration';
import { Numeral } from './numeral';
import { type Book, type Linked, type Origin, paste, type PasteOptions, type Use } from './paste';
import type { HvmVersion } from './runtimes';
import type { Binder, Data, Lambda, Let, Term } from './term';
import { freeOccurrences, recursiveBinders, subterms } from './walk';

interface Common {
  /** Counts the nodes of the program from 0. */
  readonly id: number;
  /** The node of the pasted term that it stands for. */
  readonly term: Term;
}

export interface Abstraction extends Common {
  readonly kind: 'abstraction';
  readonly term: Lambda | Let;
  body: Expression;
  uses: number;
}

export interface Application extends Common {
  readonly kind: 'call';
  readonly fn: Expression;
  readonly argument: Expression;
}

export interface Construct extends Common {
  readonly kind: 'data';
  readonly form: Form;
  readonly parts: readonly Expression[];
}

export interface Body {
  readonly index: number;
  /** As it is written, for a definition that is not pasted in. */
  readonly name?: string;
  /** The variable of the recursive `let` that it is made of. */
  readonly knot?: Binder;
  expression: Expression;
}

export type Expression =
  | Abstraction
  | Application
  | Construct
  | (Common & { readonly kind: 'occurrence'; readonly of: Abstraction })
  | (Common & { readonly kind: 'reference'; readonly to: Body })
  /** In a book, such a name `isUndefined`: it is no variable, but a reference that never unfolds. */
  | (Common & { readonly kind: 'free'; readonly name: string; readonly isUndefined: boolean })
  | (Common & { readonly kind: 'either'; readonly left: Expression; readonly right: Expression });

/** Which fans have equal labels: those of one binder after linking, of one binder in the source, or all. */
export type Labelling = 'unique' | 'source' | 'one';

export interface Program {
  /** The first is where it starts. */
  readonly bodies: readonly Body[];
  readonly size: number;
  readonly abstractions: readonly Abstraction[];
  readonly pasted: Term;
  readonly origins: ReadonlyMap<Term, Origin>;
  /** Where the pasted term's quantifiers are opened, if it was linked with its elaborations. */
  readonly sites?: Sites;
  /** For a program with a book: the version that runs it. */
  readonly hvm?: HvmVersion;
}

/** A variable has one if it has several uses, or if the program writes its dup out. */
export function hasFan({ uses, term }: Abstraction): boolean {
  return uses > (term.binder.dup ? 0 : 1);
}

export function nameOfBody({ bodies }: Program, index: number): string {
  return bodies[index].name ?? bodies[index].knot?.name ?? '';
}

export function link(
  root: Linked,
  mostNodes?: number,
  elaborationOf?: PasteOptions['elaborationOf'],
): Program {
  const [origins, sites] = [new Map<Term, Origin>(), new Map<Term, Site>()];
  const pasted = paste(root, { origins, mostNodes, elaborationOf, sites });
  const { bodies, size, abstractions } = new Linker(pasted);
  return { bodies, size, abstractions, pasted, origins, sites };
}

/** As a runtime gets it. A program with a book keeps its references, and any other is pasted together. */
export function linkForRun(root: Linked, mostNodes = LIMITS.pastedNodes as number): Program {
  const { book } = root;
  if (!book) return link(root, mostNodes);
  const origins = new Map<Term, Origin>();
  // Each definition is known by the first use that leads to it.
  const uses = new Map<Linked, Use | undefined>([[root, undefined]]);
  for (const [source, use] of uses)
    for (const term of subterms(source.term)) {
      if (origins.set(term, { source, anchor: term, use }).size > mostNodes) throw tooManyNodes(mostNodes);
      const target = term.kind === 'name' && book(term.name);
      if (target && !uses.has(target)) uses.set(target, { name: term, source, outer: use });
    }
  const { bodies, size, abstractions } = new Linker(root.term, book);
  return { bodies, size, abstractions, pasted: root.term, origins, hvm: root.hvm };
}

/** By the id of each abstraction. */
export function labelsOf({ size, abstractions, origins }: Program, labelling: Labelling): Int32Array {
  const labels = new Int32Array(size);
  const bySource = new Map<Linked | number, Map<number | string, number>>();
  const byName = new Map<string, number>();
  for (const { id, term } of labelling === 'one' ? [] : abstractions) {
    labels[id] = id;
    if (labelling === 'unique') continue;
    const { source } = origins.get(term) as Origin;
    const key = source instanceof Numeral ? source.value : source;
    const binders = remember(bySource, key, () => new Map<number | string, number>());
    const { name, start, dup } = term.binder;
    labels[id] = dup?.label
      ? remember(byName, shortName(dup.label), () => id)
      : remember(binders, start < 0 ? name : start, () => id);
  }
  return labels;
}

/** Inside its own value, a recursive variable is its body applied to these parameters. */
interface Knot {
  readonly body: Body;
  readonly parameters: readonly Binder[];
}

const MOST_WRITTEN_OUT = 32;

class Linker {
  readonly bodies: Body[] = [];
  readonly abstractions: Abstraction[] = [];
  size = 0;
  private readonly recursive: ReadonlySet<Binder>;
  private readonly scope = new Map<Binder, Abstraction>();
  private readonly knots = new Map<Binder, Knot>();

  /** The bodies of the root, and of the definitions in the book that it leads to. */
  private readonly definitions = new Map<Term, Body>();

  constructor(
    root: Term,
    private readonly book?: Book,
  ) {
    this.recursive = recursiveBinders(root);
    this.definitions.set(root, this.body());
    for (const [term, body] of this.definitions) body.expression = this.expression(term);
  }

  private body(name?: string, knot?: Binder): Body {
    const body = { index: this.bodies.length, name, knot } as Body;
    this.bodies.push(body);
    return body;
  }

  private expression(term: Term): Expression {
    switch (term.kind) {
      case 'variable': {
        const knot = this.knots.get(term.binder);
        return knot ? this.reference(knot, term) : this.occurrence(term.binder, term);
      }
      case 'name': {
        const value = this.book?.(term.name)?.term;
        if (!value) return { kind: 'free', id: this.size++, term, name: term.name, isUndefined: !!this.book };
        const body = remember(this.definitions, value, () => this.body(term.name));
        return this.reference({ body, parameters: [] }, term);
      }
      case 'data':
        return this.construct(term, term.form);
      case 'lambda':
        return this.abstraction(term, () => this.expression(term.body));
      case 'apply':
        return this.call(term, this.expression(term.fn), this.expression(term.argument));
      case 'let': {
        const { binder, body } = term;
        const value = this.recursive.has(binder) ? this.lift(term) : this.expression(term.value);
        if (this.recursive.has(binder) && body.kind === 'variable' && body.binder === binder) return value;
        const fn = this.abstraction(term, () => this.expression(body));
        return this.call(term, fn, value);
      }
      case 'choice': {
        const id = this.size++;
        return {
          kind: 'either',
          id,
          term,
          left: this.expression(term.left),
          right: this.expression(term.right),
        };
      }
      default:
        throw new Error('Only a plain term can be linked.');
    }
  }

  /** A small number such as `3n` is written out, so that the flow analysis can count it down. */
  private construct(term: Data, form: Form): Construct {
    const id = this.size++;
    if (form.kind !== 'constructor' || form.count === 1 || form.count > MOST_WRITTEN_OUT)
      return { kind: 'data', id, term, form, parts: term.parts.map((part) => this.expression(part)) };
    const inner = this.construct(term, constructorForm(form.name, form.count - 1));
    return { kind: 'data', id, term, form: constructorForm(form.name), parts: [inner] };
  }

  private call(term: Term, fn: Expression, argument: Expression): Application {
    return { kind: 'call', id: this.size++, term, fn, argument };
  }

  private occurrence(bound: Binder, term: Term): Expression {
    const of = this.scope.get(bound) as Abstraction;
    of.uses++;
    return { kind: 'occurrence', id: this.size++, term, of };
  }

  private abstraction(term: Lambda | Let, body: () => Expression): Abstraction {
    const node = { kind: 'abstraction', id: this.size++, term, uses: 0, body: undefined as unknown };
    const abstraction = node as Abstraction;
    const outer = this.scope.get(term.binder);
    this.abstractions.push(abstraction);
    this.scope.set(term.binder, abstraction);
    abstraction.body = body();
    if (outer) this.scope.set(term.binder, outer);
    return abstraction;
  }

  private reference({ body, parameters }: Knot, term: Term): Expression {
    const head: Expression = { kind: 'reference', id: this.size++, term, to: body };
    return parameters.reduce<Expression>(
      (fn, bound) => this.call(term, fn, this.occurrence(bound, term)),
      head,
    );
  }

  private lift(term: Let): Expression {
    const outside = [...freeOccurrences(term.value).keys()].flatMap((referent) =>
      typeof referent === 'string' || referent === term.binder
        ? []
        : (this.knots.get(referent)?.parameters ?? [referent]),
    );
    const knot = { body: this.body(undefined, term.binder), parameters: [...new Set(outside)] };
    const under = (index: number): Expression =>
      index === knot.parameters.length
        ? this.expression(term.value)
        : this.abstraction((this.scope.get(knot.parameters[index]) as Abstraction).term, () =>
            under(index + 1),
          );
    this.knots.set(term.binder, knot);
    knot.body.expression = under(0);
    this.knots.delete(term.binder);
    return this.reference(knot, term);
  }
}

export function partsOfExpression(expression: Expression): readonly Expression[] {
  if (expression.kind === 'data') return expression.parts;
  if (expression.kind === 'call') return [expression.fn, expression.argument];
  if (expression.kind === 'either') return [expression.left, expression.right];
  return expression.kind === 'abstraction' ? [expression.body] : [];
}

/** Each comes before its parts. */
export function expressionsIn({ bodies }: Program): Expression[] {
  const all: Expression[] = [];
  const visit = (expression: Expression): void => {
    all.push(expression);
    partsOfExpression(expression).forEach(visit);
  };
  for (const { expression } of bodies) visit(expression);
  return all;
}

/** By id: the abstractions whose variables are free in that node, outermost first. */
export function freeVariablesIn({ bodies, size }: Program): (readonly Abstraction[])[] {
  const free = new Array<readonly Abstraction[]>(size).fill([]);
  let entries = 0;
  const visit = (expression: Expression): readonly Abstraction[] => {
    if (expression.kind === 'occurrence') return (free[expression.id] = [expression.of]);
    const lists = partsOfExpression(expression)
      .map(visit)
      .filter(({ length }) => length > 0);
    const all =
      lists.length < 2 ? (lists.at(0) ?? []) : [...new Set(lists.flat())].sort((a, b) => a.id - b.id);
    if ((entries += all.length) > 20 * LIMITS.pastedNodes) throw tooManyNodes(LIMITS.pastedNodes);
    return (free[expression.id] = all.at(-1) === expression ? all.slice(0, -1) : all);
  };
  for (const { expression } of bodies) visit(expression);
  return free;
}
