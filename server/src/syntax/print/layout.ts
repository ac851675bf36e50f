/** A term as a document for Prettier's printer: its text, with the places where a line may break. */
import { builders } from 'prettier/doc';
import type { Span } from '../../base/span';
import { renameCapturers } from '../../term/names';
import {
  type Apply,
  apply,
  type Binder,
  type Box,
  type Choice,
  type Contraction,
  isLeaf,
  type Lambda,
  lambda,
  type Let,
  nameOf,
  spineOf,
  type Term,
  unexpectedData,
} from '../../term/term';
import { bindersIn, subterms } from '../../term/walk';
import type { Dialect } from '../dialects/dialect';
import { type Comment, isName, isOperator } from '../tokens';
import type { PrintOptions } from './options';

const { align, fill, group, hardline, indent, line, softline } = builders;
type Doc = builders.Doc;

/** No name has these characters. */
export const MARKS = { open: '\u0002', close: '\u0003' };

/** Deeper levels are not indented further, or the text would grow with the square of the depth. */
const MOST_INDENTS = 20;

export function isAtom(term: Term): boolean {
  return isLeaf(term) || term.kind === 'box' || term.kind === 'contraction';
}

/** An `=` right after it would become a part of that name. */
function endsInOperator(term: Term): boolean {
  if (isLeaf(term)) return isOperator(nameOf(term));
  if (term.kind === 'apply') return endsInOperator(term.argument);
  if (term.kind === 'choice') return endsInOperator(term.right);
  return (term.kind === 'lambda' || term.kind === 'let') && endsInOperator(term.body);
}

/** Adds a letter, with primes if need be, for each binder whose name is none in the dialect. */
function respelt(
  root: Term,
  renamed: ReadonlyMap<Binder, string>,
  dialect: Dialect,
): ReadonlyMap<Binder, string> {
  const spelling = (bound: Binder): string => renamed.get(bound) ?? bound.name;
  const binders = bindersIn(root);
  const names = new Set(binders.map(spelling));
  if ([...names].every((name) => isName(name, dialect))) return renamed;
  const taken = new Set([...names, ...subterms(root).filter(isLeaf).map(nameOf)]);
  const letters = new Map<string, string>();
  let count = 0;
  for (const name of names) {
    while (!isName(letters.get(name) ?? name, dialect) || taken.has(letters.get(name) ?? ''))
      letters.set(name, String.fromCharCode(97 + (count % 26)) + "'".repeat(count++ / 26));
  }
  return new Map(binders.map((bound) => [bound, letters.get(spelling(bound)) ?? spelling(bound)]));
}

/** Documents must be built in the order of their text, since comments are taken from a queue. */
export class Layout {
  private readonly renamed: ReadonlyMap<Binder, string>;
  private readonly comments: Comment[];
  private indents = 0;

  constructor(
    root: Term,
    private readonly options: PrintOptions,
  ) {
    this.renamed = renameCapturers(root);
    if (options.dialect) this.renamed = respelt(root, this.renamed, options.dialect);
    this.comments = [...(options.comments ?? [])].reverse();
  }

  whole(term: Term, needsParentheses = false): Doc {
    const doc = this.term(term);
    // Comments after the last subterm stood before some closing bracket, and keep one to stay in the item.
    const leftovers = this.gap({ start: Infinity, end: Infinity }, '');
    return needsParentheses || leftovers !== '' ? ['(', indent([doc, leftovers]), ')'] : doc;
  }

  definition(name: string, term: Term): Doc {
    return this.binding(name, term, (value) => this.whole(value));
  }

  /** Under the header of a block. */
  below(lead: string, term: Term): Doc {
    return group([lead, this.indented(() => [this.gap(term, line), this.whole(term)])], {
      shouldBreak: true,
    });
  }

  /** After the sign of an expected value or a step. */
  beside(lead: string, term: Term): Doc {
    return [lead, this.indented(() => [this.gap(term, ' '), this.whole(term)], lead.length + 1)];
  }

  private binding(name: string, term: Term, layOut: (value: Term) => Doc): Doc {
    const head = [name];
    for (; term.kind === 'lambda' && term.isParameter; term = term.body) head.push(this.name(term.binder));
    const start = `${head.join(' ')} =`;
    // A function keeps its binders on the first line, and indents its own body.
    if (term.kind === 'lambda' && !this.hasCommentBefore(term)) return [start, ' ', layOut(term)];
    return group([start, this.indented(() => [this.gap(term, line), layOut(term)])]);
  }

  private term(term: Term): Doc {
    const doc = this.unmarked(term);
    return this.options.marked?.has(term) ? [MARKS.open, doc, MARKS.close] : doc;
  }

  /** In `f a b`, the application to `a` has no text of its own. Its marks go into `start`, before `f`, and `after` each operand. */
  private markedSpine(term: Apply): { start: Doc; operands: Term[]; after: string[] } {
    const { head, operands } = spineOf(term);
    let before = '';
    const after = [''];
    for (let inner = term.fn; this.options.marked && inner.kind === 'apply'; inner = inner.fn) {
      const isMarked = this.options.marked.has(inner);
      if (isMarked) before += MARKS.open;
      after.push(isMarked ? MARKS.close : '');
    }
    return { start: [before, this.atom(head)], operands, after: after.reverse() };
  }

  private unmarked(term: Term): Doc {
    switch (term.kind) {
      case 'variable':
        return this.name(term.binder);
      case 'name':
        return term.name;
      case 'lambda':
        return this.lambda(term);
      case 'apply':
        return this.options.dialect?.hasCalls ? this.call(term) : this.application(term);
      case 'let':
        return this.options.dialect?.hasLet !== false
          ? this.let(term)
          : this.term(apply(lambda(term.binder, term.body), term.value));
      case 'choice':
        return this.choice(term);
      case 'box':
        return this.box(term);
      case 'contraction':
        return this.contraction(term);
      case 'data':
        return unexpectedData();
    }
  }

  private atom(term: Term): Doc {
    return isAtom(term) ? this.term(term) : ['(', this.term(term), ')'];
  }

  private lambda(term: Lambda): Doc {
    const { dialect } = this.options;
    const { sign = this.options.lambda ?? 'λ', arrow = '.' } = dialect?.lambda ?? {};
    const binders = [this.name(term.binder)];
    let body = term.body;
    for (; body.kind === 'lambda' && !this.hasCommentBefore(body); body = body.body)
      binders.push(this.name(body.binder));
    const isBare = !dialect?.hasShortLambdas || body.kind === 'lambda';
    return group([
      `${sign}${binders.join(dialect?.betweenBinders(sign) ?? ' ')}${arrow}`,
      this.indented(() => [
        this.gap(body, dialect?.hasCalls ? softline : line),
        isBare ? this.term(body) : this.atom(body),
      ]),
    ]);
  }

  private call(term: Apply): Doc {
    const { start, operands, after } = this.markedSpine(term);
    const list = this.indented(() =>
      operands.map((operand, index) => [
        index === 0 ? this.gap(operand, softline) : [',', this.gap(operand, line)],
        this.term(operand),
        after.at(index) ?? '',
      ]),
    );
    return group([start, '(', list, ')']);
  }

  private choice({ left, right }: Choice): Doc {
    const first = left.kind === 'apply' ? this.term(left) : this.atom(left);
    return group([
      first,
      ' |',
      this.indented(() => [this.gap(right, line), this.term(right)], right.kind === 'choice' ? 0 : 2),
    ]);
  }

  /** A numeral nests in its last arguments as deep as its value, and V8 is slow on so deep a stack. So those are followed in a loop. */
  private application(term: Apply): Doc {
    const { indents } = this;
    const whole: Doc[] = [];
    for (let place = whole; ; this.indents++) {
      const { argument } = term;
      if (argument.kind !== 'apply' || this.options.marked?.has(argument)) {
        place.push(this.spine(term, () => this.atom(argument)));
        break;
      }
      const inner: Doc[] = [];
      place.push(this.spine(term, () => ['(', inner, ')']));
      [term, place] = [argument, inner];
    }
    this.indents = indents;
    return whole;
  }

  private spine(term: Apply, lastArgument: () => Doc): Doc {
    const { start, operands, after } = this.markedSpine(term);
    const rest = this.indented(() => {
      const parts = operands.flatMap((operand, index) => [
        this.gap(operand, line),
        [index === operands.length - 1 ? lastArgument() : this.atom(operand), after.at(index) ?? ''],
      ]);
      return operands.every(isLeaf) ? fill(['', ...parts]) : parts;
    });
    return group([start, rest]);
  }

  private let(term: Let): Doc {
    const bindings: Doc[] = [];
    let body: Term = term;
    for (; body.kind === 'let'; body = body.body) {
      const { binder, value } = body;
      const separator = body === term ? this.gap(binder, ' ') : [';', this.gap(binder, line)];
      const layOut = (): Doc => this.binding(this.name(binder), value, (same) => this.term(same));
      bindings.push(this.indented(() => [separator, layOut()], 4));
    }
    return group([
      term.keyword ?? 'let',
      bindings,
      line,
      'in',
      this.indented(() => [this.gap(body, ' '), this.term(body)]),
    ]);
  }

  private box({ count, body, doors }: Box): Doc {
    const contents = group([count === 1 ? '!(' : `!^${count}(`, this.enclosed(body), ')']);
    if (doors.length === 0) return contents;
    const list = this.indented(() => {
      const [firstGap, firstDoor, ...rest] = doors.flatMap(({ value, binder }, index) => [
        this.gap(value, index === 0 ? '' : line),
        [this.term(value), '/', this.name(binder), index === doors.length - 1 ? ']' : ','],
      ]);
      return fill([[firstGap, firstDoor], ...rest]);
    });
    return [contents, '[', list];
  }

  /** Nested contractions share one level of indentation. */
  private contraction(term: Contraction): Doc {
    const chain: Contraction[] = [];
    let body: Term = term;
    for (; body.kind === 'contraction'; body = body.body) chain.push(body);
    const contents = group(['['.repeat(chain.length), this.enclosed(body)]);
    const closers = chain
      .reverse()
      .flatMap(({ value, left, right }) => [
        softline,
        [
          ']_{',
          this.indented(() => [this.gap(value, ''), this.term(value)]),
          `${endsInOperator(value) ? ' ' : ''}=${this.name(left)},${this.name(right)}}`,
        ],
      ]);
    return [contents, fill(closers.slice(1))];
  }

  private enclosed(body: Term): Doc {
    return [this.indented(() => [this.gap(body, softline), this.term(body)]), softline];
  }

  private indented(build: () => Doc, columns = 2): Doc {
    this.indents++;
    const doc = build();
    return this.indents-- > MOST_INDENTS ? doc : align(columns, doc);
  }

  private name(binder: Binder): string {
    return this.renamed.get(binder) ?? binder.name;
  }

  private hasCommentBefore(next: Span): boolean {
    return this.comments.length > 0 && this.comments[this.comments.length - 1].end <= next.start;
  }

  /** What separates `next` from the text before it: the comments that are due, or else `space`. */
  private gap(next: Span, space: Doc): Doc {
    if (!this.hasCommentBefore(next)) return space;
    const parts: Doc[] = [];
    let separator: Doc = ' ';
    while (this.hasCommentBefore(next)) {
      const { text, isOnOwnLine } = this.comments.pop() as Comment;
      parts.push(isOnOwnLine ? hardline : separator, text);
      separator = text.startsWith('{-') ? ' ' : hardline;
    }
    return [parts, separator];
  }
}
