/** The semantic actions for grammar/lam.ohm. */
import type { Node } from 'ohm-js';
import type { Span } from '../../base/span';
import { ruleOf } from '../../term/step';
import {
  apply,
  type Binder,
  box,
  choice,
  contraction,
  type Door,
  lambda,
  letIn,
  named,
  type Term,
  variable,
} from '../../term/term';
import type { BinderType, Type, TypeSpans } from '../../term/type';
import { usesRec } from '../let-rec';
import type { Parsed } from './parsed';
import { resolve } from './resolve';
import {
  binderOf,
  currentDialect,
  importOf,
  type Operation,
  Parser,
  perItem,
  spanOf,
  textOf,
} from './semantics';
import { noSuchStep } from './syntax-error';

export const LAM_PARSER = new Parser();

LAM_PARSER.operation<Parsed>('Item', {
  Definition(_names, _equals, _body) {
    return termItem(valueOf(bindings(this)[0]));
  },
  Term(_first, _operands, _bar, _right) {
    return termItem(term(this));
  },
  Expectation: (_equals, body) => termItem(term(body)),
  Block: (_keyword, _name, _colon, body) => termItem(term(body)),
  Step: (operator, body) =>
    ruleOf(textOf(operator)) ? termItem(term(body)) : { kind: 'broken', ...noSuchStep(textOf(operator)) },
  Signature: (_name, _colon, body) => typeItem(type(body), []),
  Alias: (_keyword, _name, parameters, _equals, body) => typeItem(type(body), binders(parameters)),
  Import: (_keyword, path) => importOf(path),
});

function termItem(root: Term): Parsed {
  const tree = resolve(root, (name, visible) => {
    const bound = visible.get(name.name)?.at(-1);
    return bound ? variable(bound, name) : name;
  });
  return { kind: 'term', ...tree };
}

const term: Operation<Term> = LAM_PARSER.operation('Term', {
  Term(first, rest, _bar, right) {
    const left = applyAll(term(first), spanOf(first).start, operands(rest));
    return right.numChildren > 0 ? choice(left, term(right.child(0)), spanOf(first, right)) : left;
  },
  Part: part,
  Group: (_open, inner, _close) => term(inner),
  Abstraction(heads, body) {
    const { end } = spanOf(body);
    const abstract = (inner: Term, head: Node): Term =>
      headBinders(head).reduceRight(
        (result, bound, index) => lambda(bound, result, { start: (index ? bound : spanOf(head)).start, end }),
        inner,
      );
    return heads.children.reduceRight(abstract, term(body));
  },
  Let(_let, list, _semicolon, _in, body) {
    return letOf(bindings(list), term(body), spanOf(this), textOf(this));
  },
  Box(bangs, body, _open, list, _close) {
    return box(countBangs(bangs), term(body), doors(list), spanOf(this));
  },
  Contraction(_open, body, _mark, value, _equals, left, _comma, right, _close) {
    return contraction(term(value), binderOf(left), binderOf(right), term(body), spanOf(this));
  },
});

function part(node: Node): Term {
  if (node.ctorName !== 'name') return term(node);
  const word = binderOf(node);
  return named(word.name, word);
}

/** A term, and the end of the application to it. */
export interface Operand {
  readonly term: Term;
  readonly end: number;
}

export function applyAll(fn: Term, start: number, all: readonly Operand[]): Term {
  return all.reduce((result, { term, end }) => apply(result, term, { start, end }), fn);
}

/** In `f(a, b)`, the application to `a` ends with `a`, and that to `b` with the bracket. */
export function inCall(all: readonly Operand[], { end }: Span): Operand[] {
  return all.map((operand, index) => (index === all.length - 1 ? { ...operand, end } : operand));
}

const operands: Operation<Operand[]> = LAM_PARSER.list('Operands', {
  Part: (inner) => [{ term: part(inner), end: spanOf(inner).end }],
  Call: (_open, list, close) => inCall(callArguments(list), spanOf(close)),
});

const callArguments = LAM_PARSER.list<Operand>('Arguments', {
  Term(_first, _operands, _bar, _right) {
    return [{ term: term(this), end: spanOf(this).end }];
  },
});

const headBinders = LAM_PARSER.operation<Binder[]>('Head', {
  Head: (_lambda, rest) => (rest.ctorName === 'name' ? [binderOf(rest)] : binders(rest.child(0))),
});

function binders(names: Node): Binder[] {
  return names.children.map(binderOf);
}

const doors = LAM_PARSER.list<Door>('Doors', {
  Door: (value, _slash, name) => [{ value: term(value), binder: binderOf(name) }],
});

/** `name parameters = body` */
interface Binding {
  readonly names: readonly Binder[];
  readonly body: Term;
  readonly end: number;
}

const bindings = LAM_PARSER.list<Binding>('Bindings', {
  Definition: (names, _equals, body) => [{ names: binders(names), body: term(body), end: spanOf(body).end }],
});

function valueOf({ names, body, end }: Binding): Term {
  return names
    .slice(1)
    .reduceRight((inner, bound) => lambda(bound, inner, { start: bound.start, end }, true), body);
}

function letOf([first, ...rest]: readonly Binding[], body: Term, span: Span, text: string): Term {
  const [word, ...names] = first.names;
  const hasRec =
    word.name === 'rec' && names.length > 0 && !usesRec(text.replace(/[\r\n]/g, '$& '), currentDialect());
  const keyword = (text.startsWith('letrec') ? 'letrec' : 'let') + (hasRec ? ' rec' : '');
  return [hasRec ? { ...first, names } : first, ...rest].reduceRight<Term>((inner, binding, index) => {
    const [bound] = binding.names;
    const built = letIn(bound, valueOf(binding), inner, index ? { ...span, start: bound.start } : span);
    return keyword === 'let' ? built : { ...built, keyword };
  }, body);
}

function countBangs(bangs: Node): number {
  return bangs.children.reduce((sum, bang) => sum + Number(/\d+/.exec(textOf(bang))?.[0] ?? 1), 0);
}

const typeSpans = perItem(() => new Map<Type, TypeSpans>());
/** Where an operand follows a bracket, though only a name can take one. */
const misapplications = perItem<number[]>(() => []);

function typeItem(root: Type, parameters: readonly Binder[]): Parsed {
  const start = misapplications().reduce((a, b) => Math.min(a, b), Infinity);
  if (start === Infinity) return { kind: 'type', type: root, spans: typeSpans(), parameters };
  return {
    kind: 'broken',
    span: { start, end: start + 1 },
    headline: 'Only the name of an alias takes types after it.',
    reason: 'Is a `⊸` missing?',
  };
}

const type: Operation<Type> = LAM_PARSER.operation('Type', {
  Type(from, arrow, to) {
    if (to.numChildren === 0) return type(from);
    return placed(
      { kind: 'arrow', bangs: 0, from: type(from), to: type(to.child(0)) },
      spanOf(arrow.child(0)),
    );
  },
  Factor(bangs, atom, rest) {
    if (rest.numChildren === 0) return withBangs(bangs, type(atom));
    if (atom.child(0).ctorName !== 'typeName') misapplications().push(spanOf(rest).start);
    const applied = { bangs: 0, name: binderOf(atom).name, operands: rest.children.map(type) };
    return withBangs(bangs, placed({ kind: 'variable', ...applied }, spanOf(atom)));
  },
  TypeOperand: (bangs, atom) => withBangs(bangs, type(atom)),
  Quantified: (sign, variables, _dot, body) => binderType('∀', sign, binders(variables), body),
  Recursive: (sign, variable, _dot, body) => binderType('μ', sign, [binderOf(variable)], body),
  TypeGroup: (_open, inner, _close) => type(inner),
  typeName(_characters) {
    return placed({ kind: 'variable', bangs: 0, name: binderOf(this).name }, spanOf(this));
  },
});

function binderType(sign: BinderType['sign'], mark: Node, bound: readonly Binder[], body: Node): Type {
  const variables = bound.map(({ name }) => name);
  return placed({ kind: 'binder', bangs: 0, sign, variables, body: type(body) }, spanOf(mark));
}

function withBangs(bangs: Node, inner: Type): Type {
  if (bangs.numChildren === 0) return inner;
  const { head } = typeSpans().get(inner) as TypeSpans;
  return placed({ ...inner, bangs: inner.bangs + countBangs(bangs) }, head, spanOf(bangs));
}

function placed(built: Type, head: Span, bangs = head): Type {
  typeSpans().set(built, { head, bangs });
  return built;
}
