import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { withoutBackticks } from '../../server/src/base/text';
import { runCommand } from '../../server/src/commands/commands';
import { normaliseLazily } from '../../server/src/reduce/normalise';
import { open, URI } from '../support/editor';
import { lam, onTerminal } from '../support/program';
import { startServer } from '../support/server';
import {
  assertSameTerm,
  casesIn,
  COURSE,
  diagnose,
  diagnosticsOf,
  documentOf,
  last,
  ROOT,
  TWO,
} from '../support/source';

const NAT = 'type Nat a = !(a ⊸ a) ⊸ !(a ⊸ a)\n';
const hoverOf = (marked, abilities = { markdown: false }) =>
  open(marked, {}, abilities).ask('hover').contents.value;
const hintsOf = ({ ask, whole }) => ask('inlayHint', { range: whole }).map(({ label }) => label);

describe('short types', () => {
  it('fit everywhere in the course', () => {
    const editor = open(COURSE);
    assert.ok(hintsOf(editor).every((label) => label.length <= 60));
    for (let offset = 0; offset < COURSE.length; offset++) {
      const value =
        editor.ask('hover', { position: editor.document.lines.position(offset) })?.contents.value ?? '';
      assert.ok(value.length <= 900, value);
    }
  });

  it('name the definitions that are used', () =>
    assert.ok(hintsOf(open(COURSE)).includes(': ((a ⊸ ‹false›) ⊸ ‹true› ⊸ b) ⊸ b')));

  it('give way to a few words in a hint that would leave most of the type out', () => {
    const { ask, whole, document } = open(COURSE);
    const { label, tooltip } = ask('inlayHint', { range: whole }).find(({ position }) =>
      document.lines.line(position.line).startsWith('pred '),
    );
    assert.equal(label, ': a long type · no boxes of its own');
    assert.match(tooltip, /^\(\(!\(‹false› ⊸ [^…]* ⊸ f$/);
  });

  it('are never mostly … in a hint of the course, the examples or the library', () => {
    const sources = (folder) =>
      readdirSync(folder, { recursive: true })
        .filter((name) => /\.(lam|hvm4)$/.test(name))
        .map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]);
    const files = Object.fromEntries(sources('server/std').map(([name, text]) => [`std/${name}`, text]));
    const labels = [['course.lam', COURSE], ...sources('examples'), ...Object.entries(files)].flatMap(
      ([name, text]) =>
        hintsOf(open(text.replace('require: nothing', ''), {}, {}, { uri: `file:///${name}`, files })),
    );
    assert.ok(labels.length > 100 && labels.some((label) => label.includes('…')), `${labels.length}`);
    for (const label of labels) {
      const operands = label.replace(/^needs|μ\w+\./g, '').match(/…|‹.*?›|\w+/g) ?? [];
      assert.ok(4 * operands.filter((name) => name === '…').length <= operands.length, label);
    }
  });

  it('give way to a few words in a hint that would be a row of …', () =>
    assert.deepEqual(hintsOf(open('t p q r s u v w k = k (p 0) (q 0) (r 0) (s 0) (u 0) (v 0) (w 0)')), [
      ': a long type · no boxes of its own',
    ]));

  it('give way to a few words for a hole too', () => {
    const { ask, whole } = open(`${COURSE}t = ? pred pred pred (λn. pred n) (λm n. eq m n) (λm n. exp m n)`);
    const { label, tooltip } = ask('inlayHint', { range: whole }).at(-1);
    assert.equal(label, 'needs a long type');
    assert.match(tooltip, /^The hole must have the type \(.{200,}/);
  });

  it('are wrapped on a terminal, and whole with --full, in a pipe and in JSON', () => {
    const args = 'check test/cases/course.lam --name eq';
    const short = onTerminal(args, ROOT, 60);
    assert.match(short, /^eq : {2}-- stratified, no boxes\n {2}!\(μa\. ‹pred› ⊸ /);
    assert.match(short, /‹name› stands for/);
    assert.deepEqual(
      short.split('\n').filter((line) => line.length > 60),
      [],
    );
    const { type } = JSON.parse(onTerminal(`${args} --json`, ROOT)).files[0].items[0];
    assert.ok(type.length > 800);
    for (const output of [onTerminal(`${args} --full`, ROOT), lam(args.split(' '), { cwd: ROOT }).stdout])
      assert.ok(output.startsWith(`eq : ${type}  -- stratified`));
  });

  it('name a repeated part once', () =>
    assert.match(
      hoverOf(COURSE.replace('\neq m', '\n‸eq m')),
      /^eq : .* A\).*\n.* A\).* where A = \(b ⊸ ‹false›\)/,
    ));

  it('say so when nothing is forced, and why a type without boxes has a !', () => {
    assert.match(hoverOf('‸id x = x'), /nothing is forced/);
    assert.match(hoverOf(`two = ${TWO}\n‸same = two`), /no boxes of its own\.\n\nEach ‘!’/);
  });

  it('give no type to what has none', () => {
    assert.doesNotMatch(
      hoverOf(COURSE.replace('Y (λr', '‸Y (λr')) + hoverOf(COURSE.replace('\nfact =', '\n‸fact =')),
      / : /,
    );
  });
});

describe('the comment above a definition', () => {
  it('is not one that sets a requirement', () =>
    assert.doesNotMatch(hoverOf('-- require: hvm-export\n‸main = 1'), /require/));

  const text =
    '-- A header.\n\n-- Gives *its* [own](x)\n-- <b>argument</b>.\nid : a ⊸ a\nid x = x -- not this\nk = i‸d';

  it('shows in hovers as text, and in completions', () => {
    assert.ok(hoverOf(text, {}).includes('\n\nGives \\*its\\* \\[own\\](x) \\<b\\>argument\\</b\\>.\n\n'));
    const { items } = open(text).ask('completion');
    assert.deepEqual(
      items.slice(0, 2).map(({ documentation }) => documentation),
      ['Gives *its* [own](x) <b>argument</b>.', undefined],
    );
  });
});

describe('an alias', () => {
  it('serves in signatures, and for display', () => {
    const text = `${NAT}two : Nat b\ntwo = ${TWO}\n`;
    assert.deepEqual(diagnose(text), []);
    assert.deepEqual(hintsOf(open(`${text}two two`)), [': !!(a ⊸ a) ⊸ !!(a ⊸ a)']);
    assert.deepEqual(hintsOf(open(`${text}λf. [!(λx. g (h x))[g/g, h/h]]_{f=g,h}`)), [': Nat a']);
    assert.match(hoverOf(text.replace('two =', '‸two =')), /^two : Nat b\n/);
    assert.equal(diagnose(`${NAT}k : Nat a\nk x y = x`)[0].at, 'k : ‹Nat› a');
  });

  for (const [aliases, type] of [
    [NAT, '!(Nat a) ⊸ !(Nat a)'],
    [NAT, 'Nat (Nat a)'],
    [NAT, 'Nat !(Nat a)'],
    [NAT, 'Nat !a'],
    [NAT, 'Nat (a ⊸ a)'],
    ['type Num a = !(Endo a) ⊸ !(Endo a)\ntype Endo a = a ⊸ a\n', 'Num a'],
    ['type Pair a b r = (a ⊸ b ⊸ r) ⊸ r\ntype Bool a = a ⊸ a ⊸ a\n', 'Bool a ⊸ a'],
  ])
    it(`splits no other alias in ${type}`, () =>
      assert.equal(hoverOf(`${aliases}t : ${type}\n‸t = ?`).split('\n')[0], `t : ${type}`));

  it('leaves a definition of `type` as it is', () =>
    assert.deepEqual(
      documentOf('type x = x\ntype T a = a\ntype B a = !(y)[a/y]\ntype B a = !a').items.map(
        ({ kind }) => kind,
      ),
      ['definition', 'definition', 'definition', 'alias'],
    ));

  it('has navigation, rename and a layout', () => {
    const { ask, apply } = open(`type  Nat a=!(a ⊸ a) ⊸ !(a ⊸ a)\nid : ‸Nat (Nat a) ⊸ !Nat a`);
    assert.deepEqual(ask('definition').range.start, { line: 0, character: 6 });
    assert.equal(
      apply(ask('rename', { newName: 'N' })),
      'type  N a=!(a ⊸ a) ⊸ !(a ⊸ a)\nid : N (N a) ⊸ !N a',
    );
    assert.throws(() => ask('rename', { newName: 'a' }), /already stands/);
    assert.equal(apply(ask('formatting')), `${NAT}id : Nat (Nat a) ⊸ !(Nat a)\n`);
  });

  for (const [at, message] of [
    ['type T a = ‹T› a ⊸ a', /defined by itself/],
    ['type T = ‹a› ⊸ a', /no parameter/],
    ['type T a = ‹Nat› ⊸ a', /takes 1 type/],
    ['type T a = ‹Int› a ⊸ a', /is no alias/],
  ]) {
    it(`refuses ${at}`, () => {
      const [found] = diagnose(NAT + at.replace(/[‹›]/g, ''));
      assert.deepEqual([found.code, found.at], ['alias', at]);
      assert.match(found.message, message);
    });
  }
});

describe('messages', () => {
  it('quote only what the user wrote, and tell the story that the diagram tells', async () => {
    const text = COURSE.replace(/exp 2 3[^]*/, '');
    const [, reason] = diagnose(text).at(-1).message.split('\n');
    for (const [, quoted] of reason.matchAll(/`(.*?)`/g)) assert.ok(text.includes(quoted), quoted);
    const { output } = await runCommand('export', text, { to: 'svg' });
    assert.ok(output.includes(`>1. ${withoutBackticks(reason).slice(0, 40)}`));
  });

  it('have at most five steps, which the diagram shares', async () => {
    const text = 'λy. (λn. n (λw. n (λz. w))) (λx. x (x y))';
    const steps = diagnose(text)[0].related.map(([, step]) => step);
    assert.deepEqual(
      steps.map((step) => step[0]),
      [...'12345'],
    );
    const { output } = await runCommand('export', text, { to: 'svg' });
    for (const step of steps) assert.ok(output.includes(`>${withoutBackticks(step).slice(0, 20)}`), step);
  });

  it('wrap to the width of the terminal', () => {
    const lines = lam(['check', 'test/cases/course.lam'], { env: { COLUMNS: '60' } })
      .stdout.replace(/^.*?\n\n/s, '')
      .split('\n');
    assert.ok(lines.length > 50 && lines.every((line) => [...line].length <= 60));
  });
});

describe('the fix that inlines', () => {
  it('mends nine in ten of the terms that have a simple type, and keeps their meaning', () => {
    const cases = casesIn('generated').filter(({ verdict }) => verdict === 'not-eal');
    const mended = cases.filter(({ term }) => {
      const { ask, apply } = open(`‸${term}`);
      const fix = ask('codeAction').find(({ isPreferred }) => isPreferred);
      if (!fix?.title.startsWith('Inline')) return false;
      const after = last(apply(fix.edit));
      assert.equal(after.outcome.verdict, 'eal');
      assertSameTerm(normaliseLazily(after.item).term, normaliseLazily(last(term).item).term);
      return true;
    });
    assert.ok(mended.length >= 0.9 * cases.length, `${mended.length} of ${cases.length}`);
  });

  it('is printed in the terminal', () =>
    assert.match(
      lam(['check', '-e', '(λn. n n) 2']).stdout,
      /Inline `\(λn\. n n\) 2`, and it has a type: `2 2`/,
    ));
});

describe('while typing', () => {
  it('the head of a definition brings no lens and no warning, until its line is left', async () => {
    const [server, uri] = [await startServer(), 'file:///calm.lam'];
    await server.open(uri, 'one = 1\n');
    assert.deepEqual(await server.change(uri, 'one = 1\nsucc n'), []);
    assert.deepEqual(await server.ask('codeLens', uri), []);
    assert.equal((await server.change(uri, 'one = 1\nsucc n\n')).length, 2);
    assert.equal((await server.change(uri, 'one = 1\ntwo = 2\nsucc n\n')).length, 2);
    await server.stop();
  });

  it('the users of a half-typed definition keep their hints', () => {
    const text = (two) => `two = ${two}\nfour = two two\nsame = four`;
    const editor = open(text(TWO));
    assert.deepEqual(diagnosticsOf(editor.document), []);
    const before = hintsOf(open(text(TWO)));
    editor.context.workspace.set(URI, text('λf x. f (f'));
    assert.deepEqual(hintsOf(editor), before.slice(1));
  });
});
