/** The semantic actions for grammar/hvm4.ohm. */
import type { Node } from 'ohm-js';
import type { Span } from '../../base/span';
import { formatCount, plural, quote } from '../../base/text';
import {
  constructorForm,
  type Feature,
  type Form,
  isWideName,
  numberForm,
  operatorForm,
  type Pattern,
} from '../../term/data';
import { apply, type Binder, data, lambda, letIn, named, type Term, variable } from '../../term/term';
import { applyAll, inCall, type Operand } from '../parse/actions';
import type { Parsed, VersionedForm } from '../parse/parsed';
import { binderOf, importOf, type Operation, Parser, perItem, spanOf, textOf } from '../parse/semantics';
import { Checker, type Declaration, type Usage } from './checker';
import { character, list, natural, readCodePoints, readNumber } from './literals';
import { groupOperands } from './operators';

/** HVM4's parser has no room for more. */
const MOST = { fields: 16, variables: 16, elements: 4_096, characters: 4_096 };

const PRIMITIVE_ARITIES = new Map(Object.entries({ log: 1, log_go_0: 2, log_go_1: 3, log_go_2: 3 }));

export const HVM4_PARSER = new Parser();

const checker = perItem(() => new Checker());

HVM4_PARSER.operation<Parsed>('Item', {
  Definition: (_name, _equals, body) => checker().check(term(body)),
  Import(_keyword, quoted) {
    const parsed = importOf(quoted);
    return { ...parsed, path: parsed.path.trimStart() };
  },
});

const term: Operation<Term> = HVM4_PARSER.operation('Term', {
  Term(first, rest) {
    if (rest.numChildren === 0) return term(first);
    return groupOperands(placed(first), operations(rest), (symbol, left, right) => {
      const [{ start }, { end }] = [left, right];
      if (symbol === '~>') noteVersioned('guarded reduction', { start: left.end, end: right.start });
      return { term: data(formOfOperator(symbol), [left.term, right.term], { start, end }), start, end };
    }).term;
  },
  Operand: (atom, rest) => applyAll(term(atom), spanOf(atom).start, calls(rest)),
  Variable: (name, subscript) => named(textOf(name) + subscript.sourceString, spanOf(name)),
  Reference: (at, name) => named(`@${textOf(name)}`, spanOf(at, name)),
  Group: (_open, inner, _close) => term(inner),

  Abstraction(sign, parameters, _commas, last) {
    const starts = [sign, ...parameters.children.slice(1), last].map((node) => spanOf(node).start);
    const { end } = spanOf(last);
    return parameters.children.reduceRight(
      (body, one, index) => abstract(parameter(one), body, { start: starts[index], end }),
      functionFrom(last)(starts[parameters.numChildren]),
    );
  },
  Let_unscoped(_bang, _strict, _clone, name, _equals, _lambda, other, _semicolon, body) {
    const inner = lambdas([name, other].map(binderOf), term(body), {
      usage: 'unscoped',
      scope: spanOf(body),
    });
    return unsupported('unscoped variable', [inner], this);
  },
  Let_binding(_bang, strict, left, _equals, right, _semicolon, rest) {
    const [span, bound, value, body] = [spanOf(this), parameter(left), term(right), term(rest)];
    const { binder } = bound;
    if (!binder.dup) checkValue(right, spanOf(rest).start);
    const built =
      strict.numChildren > 0 && !binder.dup
        ? apply(data({ kind: 'strict' }, [lambda(binder, body, span)], span), value, span)
        : letIn(binder, value, body, span);
    return declare(bound, spanOf(rest), built);
  },
  // `!&L{x, y} = M; N` is `!x&L = M; !y = x₁; N`, where `x` in `N` is `x₀`.
  Let_pair(_bang, _strict, dup, _open, left, right, close, _equals, value, _separator, rest) {
    const [span, scope, [first, second]] = [spanOf(this), spanOf(rest), [left, right].map(parameter)];
    noteVersioned('dup with two names', spanOf(dup, close));
    if (first.binder.name === second.binder.name)
      checker().reject({ span: second.binder, headline: 'The two copies need different names.' });
    const both = withDup(first, dup);
    const inner = letIn(second.binder, { ...variable(both.binder), side: 1 }, term(rest), scope);
    return declare(
      both,
      scope,
      letIn(both.binder, term(value), declare(second, scope, inner), span),
      Infinity,
    );
  },

  Tagged(tag, fields) {
    const form = constructorForm(textOf(tag.child(1)));
    return data(form, within('fields', termsIn(fields), spanOf(this)), spanOf(this));
  },
  List(_open, members, _close) {
    return list(within('elements', termsIn(members), spanOf(this)), spanOf(this));
  },
  Natural_successor: (count, _plus, rest) =>
    natural(readNumber(textOf(count)), term(rest), spanOf(count, rest)),
  Natural_literal: (count) => natural(readNumber(textOf(count)), undefined, spanOf(count)),
  number: (digits) => data(numberForm(readNumber(textOf(digits))), [], spanOf(digits)),
  character(_open, _inner, _close) {
    return character(readCodePoints(textOf(this))[0], spanOf(this));
  },
  string(_open, _inner, _close) {
    const span = spanOf(this);
    const codePoints = within('characters', readCodePoints(textOf(this)), span);
    const characters = codePoints.slice(0, MOST.characters).map((codePoint) => character(codePoint, span));
    return list(characters, span);
  },
  Eraser: (sign, _open, close) => data({ kind: 'eraser' }, [], spanOf(sign, close)),

  Superposition(sign, label, rest) {
    if (rest.ctorName === 'Capture') noteVersioned('form of superposition', spanOf(sign, rest.child(0)));
    if (label.ctorName === 'name') noteIfWide(label);
    const labels = label.ctorName === 'Group' ? [term(label)] : [];
    const parts = rest.ctorName === 'Pair' ? termsIn(rest) : [term(rest)];
    return unsupported('superposition', [...labels, ...parts], this);
  },
  Fork(sign, names, _commas, _open, first, second, _close) {
    const binders = names.children.map((name) => ({ ...binderOf(name), dup: {} }));
    within('variables', binders, spanOf(sign, names.child(names.numChildren - 1)));
    checker().forks.push(spanOf(this));
    const body = unsupported('superposition', [term(first), term(second)], this);
    return lambdas(binders, body, {
      usage: 'forked',
      scope: spanOf(this),
      secondBranch: spanOf(second).start,
    });
  },
  Capture(captured, _open, first, _comma, second, _otherComma, _close) {
    checker().captures.push(spanOf(this));
    return unsupported('superposition', [...termsIn(captured), term(first), term(second)], this);
  },
  Branch: (_side, _colon, inner, _semicolon) => term(inner),
  Primitive(sign, name, call) {
    const [parts, arity] = [termsIn(call.child(1)), PRIMITIVE_ARITIES.get(textOf(name))];
    const fault = arity ? `takes ${plural(arity, 'argument')}` : 'is no primitive of HVM4';
    const headline = `${quote(`%${textOf(name)}`)} ${fault}.`;
    if (parts.length !== arity) checker().reject({ span: spanOf(sign, name), headline }, spanOf(call).end);
    return unsupported('primitive', parts, this);
  },
  Stuck_name(_sign, name) {
    noteIfWide(name);
    return unsupported('stuck term', [], this);
  },
  Stuck_call(_sign, _open, fn, argument, _close) {
    return unsupported('stuck term', [term(fn), term(argument)], this);
  },
  Priority(_sign, atom) {
    return unsupported('priority', [term(atom)], this);
  },
  wildcard: (sign) => unsupported('wildcard', [], sign),
  Fallback: (_mark, _colon, inner) => term(inner),
});

/** A term, and its place with any brackets around it. */
function placed(node: Node): Operand & Span {
  const { start, end } = spanOf(node);
  return { term: term(node), start, end };
}

const operations = HVM4_PARSER.list<{ symbol: string; operand: Operand & Span }>('Operations', {
  Operation: (operator, operand) => [{ symbol: textOf(operator), operand: placed(operand) }],
});

function formOfOperator(symbol: string): Form {
  if (symbol === '~>') return { kind: 'unsupported', feature: 'guarded reduction' };
  return symbol === '<>' ? constructorForm('CON') : operatorForm(symbol);
}

const calls = HVM4_PARSER.list<Operand>('Calls', {
  Call: (_open, members, close) => inCall(elements(members), spanOf(close)),
});

const elements: Operation<Operand[]> = HVM4_PARSER.list('Elements', {
  Elements: (members, _commas) => elements(members),
  Fields: (_open, members, _close) => elements(members),
  Pair: (_open, first, _comma, second, _otherComma, _close) => [placed(first), placed(second)],
  Captured_all: (_bang, _open) => [],
  Captured_listed: (_open, copies, _close) =>
    copies.children.map(parameter).map(({ binder }) => ({ ...binder, term: named(binder.name, binder) })),
  Term(_first, _rest) {
    return [placed(this)];
  },
});

function termsIn(node: Node): Term[] {
  return elements(node).map((element) => element.term);
}

/** The term starts at the `λ`, unless parameters stand between. */
const functionFrom = HVM4_PARSER.operation<(start: number) => Term>('Function', {
  Function_lambda: (left, _dot, body) => (start) =>
    abstract(parameter(left), term(body), { ...spanOf(body), start }),
  Function_eraser: (_open, close) => (start) => data({ kind: 'eraser' }, [], { ...spanOf(close), start }),
  Function_strict: (_open, inner, close) => (start) =>
    data({ kind: 'strict' }, [term(inner)], { ...spanOf(close), start }),
  // Without a default, a value that no case takes is given to the number 0.
  Function_match: (_open, members, fallback, close) => (start) =>
    cases(members).reduceRight<Term>(
      (rest, one, index) =>
        data({ kind: 'match', pattern: one.pattern }, [one.branch, rest], {
          start: index ? one.start : start,
          end: spanOf(close).end,
        }),
      fallback.numChildren > 0 ? term(fallback.child(0)) : data(numberForm(0)),
    ),
});

const cases: Operation<{ start: number; pattern: Pattern; branch: Term }[]> = HVM4_PARSER.list('Cases', {
  Cases: (members, _semicolons) => cases(members),
  Case: (left, _colon, right) => [{ start: spanOf(left).start, pattern: pattern(left), branch: term(right) }],
});

const pattern = HVM4_PARSER.operation<Pattern>('Pattern', {
  character(_open, _inner, _close) {
    return readCodePoints(textOf(this))[0];
  },
  Tag: (_sign, name) => textOf(name),
  NumberPattern: (digits, _colon) => readNumber(textOf(digits)),
  nil: (_sign) => 'NIL',
  cons: (_sign) => 'CON',
  zero: (_zeros, _spaces, _n) => 'ZER',
  successor: (_zeros, _one, _spaces, _n) => 'SUC',
});

interface Parameter {
  readonly binder: Binder;
  readonly usage: Usage;
  /** Of its dup, if a term computes it. */
  readonly label?: Term;
}

const parameter = HVM4_PARSER.operation<Parameter>('Parameter', {
  Parameter: (clone, name, dup) =>
    dup.numChildren > 0 ? withDup(plainParameter(clone, name), dup.child(0)) : plainParameter(clone, name),
  Copy: (clone, name, _separator) => plainParameter(clone, name),
  Unscoped(sign, name) {
    noteVersioned('unscoped λ', spanOf(sign, name));
    return { binder: binderOf(name), usage: 'unscoped' };
  },
});

function plainParameter(clone: Node, name: Node): Parameter {
  return { binder: binderOf(name), usage: clone.numChildren > 0 ? 'cloned' : 'affine' };
}

function withDup({ binder, usage }: Parameter, dup: Node): Parameter {
  const label = dup.child(1).children.at(0);
  return label?.ctorName === 'Group'
    ? { binder: { ...binder, dup: { label: undefined } }, usage, label: term(label) }
    : { binder: { ...binder, dup: { label: label && textOf(label) } }, usage };
}

function noteVersioned(form: VersionedForm['form'], span: Span): void {
  checker().versionedForms.push({ form, ...span });
}

function noteIfWide(name: Node): void {
  if (isWideName(textOf(name))) noteVersioned('long name', spanOf(name));
}

function abstract(bound: Parameter, body: Term, span: Span): Term {
  return declare(bound, { start: bound.binder.end, end: span.end }, lambda(bound.binder, body, span));
}

/** `binding` is the term that binds the parameter. */
function declare(
  { binder, usage, label }: Parameter,
  scope: Span,
  binding: Term,
  secondBranch?: number,
): Term {
  checker().declarations.set(binder, { usage, scope, secondBranch });
  if (usage === 'unscoped')
    return data({ kind: 'unsupported', feature: 'unscoped variable' }, [binding], binding);
  return label ? data({ kind: 'unsupported', feature: 'dynamic label' }, [binding, label], binding) : binding;
}

function lambdas(binders: readonly Binder[], body: Term, declaration: Declaration): Term {
  return binders.reduceRight((inner, binder) => {
    checker().declarations.set(binder, declaration);
    return lambda(binder, inner, { start: binder.start, end: declaration.scope.end });
  }, body);
}

/** HVM4 looks for `!f = λx; …` there, and gives up unless a name follows the `λ`. */
function checkValue(value: Node, bodyStart: number): void {
  const found = /^λ(?:\s|\/\/[^\n]*\n)*([&{$])/.exec(textOf(value));
  if (!found) return;
  const { start, end } = spanOf(value);
  const edits = [
    { start, end: start, text: '(' },
    { start: end, end, text: ')' },
  ];
  const fault = {
    span: { start, end: start + found[0].length },
    headline: `The value of a \`!\` cannot start with ${quote(`λ${found[1]}`)}.`,
    advice: 'Put it in parentheses.',
    repair: { title: 'Put the value in parentheses', edits },
  };
  checker().reject(fault, bodyStart);
}

function unsupported(feature: Feature, parts: readonly Term[], node: Node): Term {
  return data({ kind: 'unsupported', feature }, parts, spanOf(node));
}

function within<Part>(kind: keyof typeof MOST, parts: Part[], span: Span): Part[] {
  if (parts.length <= MOST[kind]) return parts;
  const headline = `This has ${formatCount(parts.length)} ${kind}, and HVM4 takes no more than ${formatCount(MOST[kind])}.`;
  checker().reject({ span, headline });
  return parts;
}
