import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { inferAnnotation } from '../../server/src/edits/annotation';
import { PAPER, STANDARD } from '../../server/src/syntax/dialects/standard';
import { format } from '../../server/src/syntax/print/format';
import { printTerm } from '../../server/src/syntax/print/print';
import { commentsIn, tokenize } from '../../server/src/syntax/tokens';
import { apply, binder, lambda, named, variable } from '../../server/src/term/term';
import { printType } from '../../server/src/term/type';
import { certified, edit, edits, openTerms, programs } from '../support/random';
import { assertSameTerm, documentOf, last, parse, ROOT } from '../support/source';

const neal = certified(openTerms).map((text) => printTerm(inferAnnotation(last(text).item).neal));

describe('printing', () => {
  it('gives text that parses back, in both conventions and at any width', () => {
    const roundTrip = (text, dialect, width) =>
      assertSameTerm(parse(printTerm(parse(text), { dialect, width }), dialect), text);
    fc.assert(
      fc.property(
        fc.oneof(openTerms, neal),
        fc.constantFrom(STANDARD, PAPER),
        fc.integer({ min: 5, max: 100 }),
        roundTrip,
      ),
    );
  });

  it('renames only a binder that would capture', () => {
    const [outer, inner, idle] = [binder('x'), binder('x'), binder('x')];
    assert.equal(
      printTerm(lambda(outer, lambda(inner, apply(variable(outer), variable(inner))))),
      'λx x1. x x1',
    );
    assert.equal(printTerm(lambda(outer, named('x'))), 'λx1. x');
    assert.equal(printTerm(lambda(idle, lambda(inner, variable(inner)))), 'λx x. x');
  });
});

describe('the formatter', () => {
  const formatted = (text) => {
    const { items, dialect } = documentOf(text);
    return format(text, items, { dialect });
  };
  const isReadable = (text) => {
    const { items, fault } = documentOf(text);
    return !fault && items.every(({ parsed }) => parsed.kind !== 'broken');
  };
  const holds = (text) => {
    const once = formatted(text);
    const [before, after] = [text, once].map((source) => documentOf(source).items);
    assert.deepEqual(
      after.map(({ name, kind }) => [name, kind]),
      before.map(({ name, kind }) => [name, kind]),
    );
    before.forEach(({ parsed }, index) => {
      if (parsed.kind === 'term') assertSameTerm(after[index].tree.term, parsed.term);
      else if (parsed.kind === 'import') assert.equal(after[index].parsed.path, parsed.path);
      else assert.equal(printType(after[index].parsed.type), printType(parsed.type));
    });
    assert.deepEqual(
      commentsIn(once, STANDARD).map((comment) => comment.text),
      commentsIn(text, STANDARD).map((comment) => comment.text),
    );
    assert.equal(formatted(once), once);
  };

  it('lays out spaces, parentheses and blank lines', () => {
    assert.equal(
      formatted('a  x=\\y.((x)y)  -- c\n\n\n\nb:a->  !(b)\nb=a;c=b'),
      'a x = \\y. x y -- c\n\nb : a -o !b\nb = a;\nc = b\n',
    );
  });

  it('lays out a program', () =>
    assert.equal(formatted('let a=λx.x;b=a in\nb\na'), 'let\n  a = λx. x;\n  b = a;\nin\n  b a\n'));
  it('keeps CRLF', () => assert.equal(formatted('a = b -- c\r\n  d\r\n'), 'a =\r\n  b -- c\r\n    d\r\n'));

  it('breaks a long line', () => {
    const word = 'w'.repeat(40);
    assert.equal(
      formatted(`a = λx. x (x ${word}) (x ${word})`),
      `a = λx.\n  x\n    (x ${word})\n    (x ${word})\n`,
    );
  });

  it('keeps meaning and comments, and is idempotent, wherever the comments are', () => {
    const comments = fc.array(
      fc.tuple(fc.nat(), fc.constantFrom(' -- c\n  ', '\n  # d\n  ', ' {- e -} ', '\n  {- f\ng -}\n  ')),
      { maxLength: 5 },
    );
    const files = fc.oneof(
      programs,
      neal,
      neal.map((term) => `t p = ${term}`),
      programs.map((text) => `let ${text.replaceAll('\n', ';\n')} in d0`),
    );
    fc.assert(
      fc.property(files, comments, (text, insertions) => {
        for (const [choice, comment] of insertions) {
          const ends = tokenize(text, STANDARD)
            .filter(({ kind }) => kind !== 'comment')
            .map(({ end }) => end);
          const end = ends[choice % ends.length];
          const commented = text.slice(0, end) + comment + text.slice(end);
          if (isReadable(commented)) text = commented;
        }
        holds(text);
      }),
    );
  });

  it('does the same for damaged files that still parse', () => {
    const files = ['test/cases/dialects', 'examples', 'examples/homework', 'examples/homework/class'].flatMap(
      (folder) =>
        readdirSync(join(ROOT, folder))
          .filter((name) => name.includes('.'))
          .map((name) => readFileSync(join(ROOT, folder, name), 'utf8')),
    );
    const damaged = fc
      .tuple(fc.constantFrom(...files), fc.array(edits, { maxLength: 3 }))
      .map(([text, changes]) => changes.reduce(edit, text));
    fc.assert(fc.property(damaged.filter(isReadable), holds));
  });
});
