import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { resolveCodeAction } from '../../server/src/ide/code-actions';
import { work } from '../../server/src/model/item';
import { partsOf, printType } from '../../server/src/term/type';
import { act, actionTitles, fixAll, open } from '../support/editor';
import { terms, withVerdict } from '../support/random';
import { APPENDIX, church, diagnosticsOf, parseType, TWO, typeOf, verdicts } from '../support/source';

describe('code actions', () => {
  const examples = [
    ['Insert NEAL annotations', 'a = 2 2\n‸b = 2 2', 'a = 2 2\nb = 2 !(2)'],
    [
      'Insert NEAL annotations in the whole file',
      'a = 2 2\n‸\nb = (\nc = 2 2',
      'a = 2 !(2)\n\nb = (\nc = 2 !(2)',
    ],
    ['Erase annotations', 'a = 2 !(2)\n‸b = 2 !(2)', 'a = 2 !(2)\nb = 2 2'],
    ['Erase annotations in the whole file', '‸a = 2 !(2)\nb = 2 !(2)', 'a = 2 2\nb = 2 2'],
    ['Add signature', `‸t = ${TWO}`, `t : !(a ⊸ a) ⊸ !a ⊸ !a\nt = ${TWO}`],
    ['Add signature', 'let\n  ‸i = \\x. x\nin i', 'let\n  i : a -o a;\n  i = \\x. x\nin i'],
    ['Change the signature', '‸t : !a -o a -- c\nt x = x', 't : a -o a -- c\nt x = x'],
    ['Change to `two`', `two = ${TWO}\nt‸ow tow`, `two = ${TWO}\ntwo two`],
    ['Change to `plus`', 'plus = 1\nf = ‸pluss (λplus. pluss)', 'plus = 1\nf = plus (λplus. pluss)'],
    ['Change to `value`', 'f = (λvalue. ‸valeu) valeu', 'f = (λvalue. value) valeu'],
    ['Change the signature', '‸t : a {- c -} -o -- d\n b\nt x = x', 't : {- c -} -- d\n  a -o a\nt x = x'],
    ['Add the missing `))`', 't = ‸f (g (x -- c\nu = 1', 't = f (g (x)) -- c\nu = 1'],
    ['Write `λ`', 't = ‸\\\\y. y', 't = λy. y'],
    ['Write `λ` for', 't = ‸\\lambda x. \\lambda y. x', 't = λx. λy. x'],
    ['Remove the `)`', 't = ‸f x) y', 't = f x y'],
    ['Add a door for `f`', 't  =  λf x.  !(‸f y)[x/y]', 't  =  λf x.  !(f y)[x/y, f/f]'],
    ['Drop the door `g`', 't = λf x. !(y)[x/y, f/‸g]', 't = λf x. !(y)[x/y]'],
    ['Contract `f`', 't f = !(g h)[f/g, ‸f/h]', 't f = [!(g h)[f1/g, f2/h]]_{f=f1,f2}'],
    ['Remove the box', 't = λx. ‸!(λy. y) x', 't = λx. (λy. y) x'],
    ['Put a box around it', 't g = [g a b]_{‸λy. y=a,b}', 't g = [g a b]_{!(λy. y)=a,b}'],
    ['Re-infer annotations', 't = ‸2 !^3(2)', 't = 2 !(2)'],
    ['Reduce by the rule β', 't = λz. ‸(λx. x) z', 't = λz. z'],
    ['Reduce by the rule dup', 't g = [g ‸a b]_{!(0)=a,b}', 't g = g !(0) !(0)'],
    ['Share with let: `x z`', 't = λz x w. ‸x z (x z w)', 't = λz x. let k = x z in λw. k (k w)'],
    ['Share with let', 'f (‸g k) (g k)\nh', '(let k1 = g k in f k1 k1);\nh'],
    ['Inline let: `k`', 't z x = ‸let k = x z in λz. k (k z)', 't z x = λz1. x z (x z z1)'],
    ['Inline let', 't = f let ‸k = g x in k k', 't = f (g x (g x))'],
  ];
  for (const [title, before, after] of examples)
    it(`${title}: ${JSON.stringify(before)}`, () => assert.equal(act(before, title), after));

  it('offers no spelling that would make a recursion', () => {
    for (const text of ['main = helper\nhelper = ‸mian', 'λx. let step = ‸setp in x']) {
      assert.deepEqual(
        actionTitles(text).filter((title) => title.startsWith('Change')),
        [],
      );
    }
  });

  it('says when sharing or inlining would cost the verdict', () => {
    assert.ok(
      actionTitles('c = (‸2 2) (2 2)').includes('Share with let: ‘2 2’ (the term would be untypeable)'),
    );
    const signed = 's : a ⊸ (a ⊸ !(b ⊸ b)) ⊸ !(b ⊸ b)\ns z x = ‸let k = x z in λw. k (k w)';
    assert.ok(actionTitles(signed).includes('Inline let: ‘k’ (the signature would not hold)'));
  });

  it('says when an edit would harm an item that depends on this one', () => {
    const text = 'p = λk. k (‸λx. x) (λx. x)\nq = p (λa b. a 2 (b 2))';
    const shared = 'p = λk. k (‸λx. x) (λx. x)\nq = p (λa b. a b)';
    assert.match(actionTitles(text).join('\n'), /^Share with let: ‘λx\. x’ \(‘q’ would be untypeable\)$/m);
    assert.match(actionTitles(shared).join('\n'), /^Share with let: ‘λx\. x’ \(‘q’ would be \w+\)$/m);
    const { ask, context } = open(`${text}\n${'-- padding\n'.repeat(4000)}`, {}, { actionResolve: true });
    const deferred = ask('codeAction').find(({ title }) => title.startsWith('Share'));
    assert.throws(() => resolveCodeAction(context, deferred), /`q` would be untypeable/);
  });

  it('does not annotate a definition whose signatures no one set of boxes fits', async () => {
    const text = `two : !(a ⊸ a) ⊸ !(a ⊸ a)\ntwo : !(a ⊸ a) ⊸ !a ⊸ !a\ntwo = ${TWO}\n`;
    assert.ok(!actionTitles(text.replace('two =', '‸two =')).some((title) => title.startsWith('Insert')));
    const { output, diagnostics } = await runCommand('annotate', `${text}2 2`);
    assert.equal(output, `${text}2 !(2)`);
    assert.deepEqual(
      diagnostics.map(({ severity, message }) => [severity, message]),
      [['warning', 'This is left as it is, since otherwise the signature would not hold.']],
    );
  });

  it('offers no edit that would change nothing', () => assert.deepEqual(actionTitles('‸λx. x'), ['Steps']));

  it('offers the oracle, and no annotations, for a term that is not certified', () => {
    assert.deepEqual(actionTitles(`‸λy. ${APPENDIX}`), [
      'Inline ‘(λn. n (λy. n (λz. y))) (λx. x (x y))’, to get a type',
      'Require safety instead of types: mark the file as a program',
      'Require nothing: mark the file as untyped',
      'Show where the oracle is needed',
      'Show every step of the explanation',
      'Steps',
    ]);
  });

  it('offers to require less only where a type is missing, and not where an import or a definition is broken', () => {
    const offers = (above) => actionTitles(`${above}\n‸f f`).filter((title) => title.startsWith('Require'));
    assert.equal(offers(`f = λy. ${APPENDIX}`).length, 2);
    assert.deepEqual(offers('import "lib"'), []);
    assert.deepEqual(offers('f = λx. x )'), []);
  });

  it('leaves costly work until the action is chosen, for a client that can resolve', () => {
    const { ask, apply, context } = open(
      `‸a = 2 2\n${'-- padding\n'.repeat(1000)}`,
      {},
      { actionResolve: true },
    );
    const action = ask('codeAction').find(({ title }) => title.endsWith('whole file'));
    assert.equal(action.edit, undefined);
    assert.match(apply(resolveCodeAction(context, action).edit), /^a = 2 !\(2\)\n/);
    assert.throws(
      () => resolveCodeAction({ ...context, addressOf: ({ path }) => ({ uri: path, version: 2 }) }, action),
      /has changed/,
    );
  });

  it('gives a signature that holds in place of any that does not', () => {
    const types = fc.constantFrom('a', 'a ⊸ b', '!(a ⊸ a) ⊸ b ⊸ !!c', '(a ⊸ !b) ⊸ !a ⊸ a');
    fc.assert(
      fc.property(
        withVerdict(terms({ depth: 3 }), 'eal'),
        fc.option(types),
        fc.nat(),
        (term, other, choice) => {
          const type = parseType(other ?? typeOf(term));
          partsOf(type)[choice % partsOf(type).length].bangs++;
          assert.deepEqual(verdicts(fixAll(`t : ${printType(type)}\nt = ${term}`).text), ['eal']);
        },
      ),
    );
  });

  it('cost no inference in a long item, for a client that cannot wait for their edits', () => {
    for (const [actionLiterals, line] of [
      [true, 0],
      [false, 0],
      [false, 1],
    ]) {
      const { document, ask } = open(`deep = ${church(1500)}\nshort = 2 2`, {}, { actionLiterals });
      diagnosticsOf(document);
      const before = { ...work };
      const start = { line, character: 9 };
      assert.deepEqual(
        ask('codeAction', { range: { start, end: start } }).map(({ title }) => title),
        ['Steps'],
      );
      assert.deepEqual(work, before);
    }
    assert.equal(act(`deep = ${church(1500)}\n‸short = 2 2`, 'Insert NEAL').split('\n')[1], 'short = 2 !(2)');
  });
});
