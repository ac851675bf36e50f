import assert from 'node:assert/strict';
import { Lines } from '../../server/src/base/lines';
import { itOnHvm4, printedByHvm4 } from '../support/hvm4';
import { afterFix, isCertified, run, valueOf } from '../support/hvm4-source';
import { lamJson } from '../support/program';

/** The certificate, or why there is none. The command line has the stack for a deep term. */
function verdictOf(input) {
  const { items, diagnostics } = lamJson(['certify', '--syntax', 'hvm4', '-'], { input });
  return items[0].certificate ?? diagnostics.find(({ code }) => code === 'uncertified').message;
}

describe("HVM4's language", () => {
  const values = {
    '1 + 2 * 3 - 4': '3',
    '[0 - 1, 7 / 0, 7 % 0, 6 && 3, 6 || 3, 1 << 4, 65536 * 65536]': '[4294967295,0,0,2,7,16,0]',
    '[0 .&. @main, 2 .|. @main, 1 .&. 5]': '[0,1,5]',
    '[#A{1, #B} === #A{1, #B}, (λx. x) === (λy. 0)]': '[1,0]',
    "λ{#CON: λh. λt. h}('a' <> `bc`)": "'a'",
    '#CON{#CHR{104}, "i\\n"}': '"hi\\n"',
    '#SUC{2n+#ZER}': '3n',
    'λ{0n: 0; 1n+: λp. p}(2000n)': '1999n',
    "λ{0: 1; 'a': 2; _: λn. n + 1}(97)": '2',
    'λ{16777215: 1; λn. 2}(16777215)': '1',
    '[λ{#A: 1; λn. 2}(27), λ{27: 1} === λ{#A: 1}]': '[1,1]',
    'λ{#A: 1; λother. other}(#B{2})': '#B{2}',
    '!x&A = 2; !x = 5; [x₀, x, x₁]': '[2,5,2]',
    '(λ&x&L, y. [x₀, x₀, x₁, y])(1, 2)': '[1,1,1,2]',
    '!!&x = 1 + 1 // strict\n  x * x': '4',
    'λn. !&r = n + 1; [r, r]': 'λa.[(a + 1),(a + 1)]',
    'λ&n. [n .&. 1, λ{0: 1}(n % 2), @nowhere]': 'λa.[(a .&. 1),λ{0:1}((a % 2)),@nowhere]',
    'λf. λx. f(x, [])': 'λa.λb.a(b,[])',
    '[1 2,]': '[1,2]',
    '@later\n@later = 1\n@later = 2': '2',
  };
  for (const [term, value] of Object.entries(values))
    it(`gives ${JSON.stringify(term)} its value, and a certificate`, async () => {
      const text = `@main = ${term}`;
      assert.equal(await valueOf(text), value);
      assert.ok(await isCertified(text));
    });

  itOnHvm4('has those values on the real HVM4', () => {
    for (const [term, value] of Object.entries(values)) assert.equal(printedByHvm4(`@main = ${term}`), value);
  });

  /** ‹› stand around the place of the error. */
  const rejections = {
    '@main = λx. x + ‹x›': /`x` is used twice, and is not cloned/,
    '@main = λk. λ{0: k; λn. ‹k›}': /counts the uses in all branches/,
    '@main = !x& = 1; [x₀, ‹x›₀]': /`x₀` is used twice/,
    '@main = !x& = 1; ‹x›': /needs a subscript/,
    '@main = λx. ‹x›₁': /takes no subscript/,
    '@main = ‹total›(1)': /not bound.*`@total`/s,
    '@main = ‹\\›x. x': /writes a function with `λ`/,
    '@main = λ‹_›. 1': /starts with a letter/,
    '@main = @f‹(›1': /never closed/,
    '@main = λ{0: 1; #A‹}›(0)': /Put `_:` before it/,
    '@main = 1‹;›': /No `;` follows a definition/,
    '@main = !f = ‹λ&›x. x; 1': /parentheses/,
    '@main = ‹%print›(1)': /no primitive/,
    '@unused = λx. [x, ‹x›]\n@main = 1': /used twice/,
    '‹main› = 1\n@main = 1': /only definitions/,
  };
  for (const [marked, message] of Object.entries(rejections))
    it(`rejects ${JSON.stringify(marked)}`, async () => {
      const text = marked.replace(/[‹›]/g, '');
      const { diagnostics } = await run('check', text);
      assert.deepEqual(
        diagnostics.map(({ code, range }) => [code, new Lines(text).span(range)]),
        [['syntax', { start: marked.indexOf('‹'), end: marked.indexOf('›') - 1 }]],
      );
      assert.match(diagnostics[0].message, message);
      assert.ok(!(await isCertified(text)));
    });

  itOnHvm4('has those errors on the real HVM4', () => {
    for (const marked of Object.keys(rejections))
      assert.equal(printedByHvm4(marked.replace(/[‹›]/g, '')), null, marked);
  });

  it("rejects what would overrun the memory of HVM4's parser", async () => {
    const { diagnostics } = await run('check', `@main = #A{${'1,'.repeat(17)}}`);
    assert.match(diagnostics[0].message, /17 fields, and HVM4 takes no more than 16/);
    const fork = await run('check', `@main = &Aλ${[...'abcdefghijklmnopq']}{1; 2}`);
    assert.match(fork.diagnostics[0].message, /17 variables, and HVM4 takes no more than 16/);
  });

  it('warns of a comment that a carriage return does not end', async () => {
    const headlinesWith = async (end) =>
      (await run('check', `// One.${end}@main = 1${end}`)).diagnostics.map(({ headline }) => headline);
    assert.deepEqual(await headlinesWith('\r'), [
      'HVM4 takes the lines below this comment for a part of it.',
    ]);
    assert.deepEqual([await headlinesWith('\r\n'), await headlinesWith('\r\r\n')], [[], []]);
  });

  it('offers the `&` that a variable lacks', async () => {
    const text = '@main = !x = 2; x * x';
    const { diagnostics } = await run('check', text);
    assert.equal(afterFix(text, diagnostics[0].fixes[0]), '@main = !&x = 2; x * x');
  });

  const older = {
    HVM1: '(Sum Nil) = 0\n(Sum (Cons x xs)) = (+ x (Sum xs))\n(Main) = (Sum Nil)\n',
    HVM2: '@main = a\n  & @id ~ (1 a)\n@id = (x x)\n',
    HVM3: 'data List { #Nil #Cons{h t} }\n@id(x) = x\n@main = @id(1)\n',
  };
  for (const [version, text] of Object.entries(older))
    it(`gives a file of ${version} one error`, async () => {
      for (const command of ['check', 'certify']) {
        const { items, diagnostics } = await run(command, text);
        assert.deepEqual([items, diagnostics.map(({ code }) => code)], [[], ['dialect']]);
        assert.match(diagnostics[0].message, /older HVM/);
      }
    });

  const features = {
    '&A{1, 2}': 'a superposition',
    '&Lλx{x; x(x)}': 'a superposition',
    '!x&(1) = 2; x₀': 'a dynamic label',
    '!f = λx; f(1)(x)': 'an unscoped variable',
    '^a': 'a stuck term',
    '1 ~> 2': 'a guarded reduction',
    '↑1': 'a priority',
    '*': 'the wildcard',
    '%log("a")': 'a primitive',
    '#Answer{[1] === [1]}': 'a `===` on lists',
  };
  for (const [term, feature] of Object.entries(features))
    it(`does not judge a program that can reach ${feature}, but judges the others in its file`, async () => {
      const text = `@other = 1\n@odd = ${term}\n@main = @odd`;
      const { items, diagnostics } = await run('check', text);
      const [{ code, severity, message, range }] = diagnostics;
      assert.deepEqual(
        [diagnostics.length, code, severity, range.start.line],
        [1, 'unsupported', 'warning', 1],
      );
      assert.ok(message.includes(feature), message);
      assert.deepEqual([items.at(-1).certificate, items.at(-1).safeOn], [null, []]);
      assert.equal((await run('certify', text, { name: 'other' })).items[0].certificate, 'flow');
    });

  const uncopyable = [
    'λ{0: 10; λm. 20}(n % 2)',
    'n .&. 1',
    '(n + 1)(2)',
    'λ{0: 1}(λx. x)',
    '@nowhere',
    '@nowhere(1)',
  ];
  const copyOf = (stuck) => `@main = λn. (λ&r. [r, r])(#Box{${stuck}})`;
  for (const stuck of uncopyable)
    it(`does not judge a program whose result has a copy of the stuck ${stuck}`, async () => {
      const text = copyOf(stuck);
      const { items, diagnostics } = await run('check', text);
      assert.equal(items[0].certificate, null);
      assert.match(
        diagnostics.find(({ code }) => code === 'unsupported').message,
        /stuck term that is copied/,
      );
      assert.match(await valueOf(text), /^λa\.\[#Box/);
    });

  itOnHvm4('leaves those copies unfinished on the real HVM4', () => {
    for (const stuck of uncopyable) assert.match(printedByHvm4(copyOf(stuck)), /A₀/, stuck);
  });

  const misread = {
    '(λleft_val. λright_val. left_val)(1, 2)': /takes `left_val` for `right_val`/,
    '(λval. λnew_val. val)(1, 2)': /takes `val` for `new_val`/,
    '1\n@unused = λacc. λnew_acc. acc + new_acc': /takes `acc` for `new_acc`/,
    'λ{#Add: 1; λx. 2}(#Op_Add)': /takes `#Op_Add` for `#Add`/,
    '#Branch === #Ranch': /takes `#Branch` for `#Ranch`/,
    'λ{#Branch: 1} === λ{#Ranch: 1}': /takes `#Branch` for `#Ranch`/,
    '(λf&F___. λx. f₀(f₁(x)))(λ&f. λx. f(f(x)))(λn. n + 1)(0)': /uses the label `F___`/,
    'λ{4294967295: 1; λn. 2}(0 - 1)': /takes the pattern `4294967295` for `16777215`/,
    '#CON{1, 2, 3}': /takes `#CON` for its own constructor, which has 2 fields/,
    '#my_ZER': /takes `#my_ZER` for `#ZER`/,
    '"\\é"': /other characters/,
    [`(λy. (λ&x. [${'x,'.repeat(600)}])(y))(1)`]: /overruns its memory/,
    [`!s = 0; "${'a'.repeat(1_500)}"`]: /overruns its memory/,
  };
  for (const [term, reason] of Object.entries(misread))
    it(`gives no certificate for ${JSON.stringify(term.slice(0, 50))}, which HVM4 misreads`, async () => {
      const text = `@main = ${term}`;
      const { items, diagnostics } = await run('check', text);
      assert.equal(items[0].certificate, null);
      assert.match(diagnostics.find(({ code }) => code === 'uncertified').message, reason);
    });

  itOnHvm4('has those texts misread by the real HVM4', async () => {
    for (const text of Object.keys(misread).map((term) => `@main = ${term}`))
      assert.notEqual(printedByHvm4(text), await valueOf(text), text);
  });

  it('gives no certificate for a label that HVM4 reaches only after 16,384 cloned uses', () => {
    const textWith = (uses) => `@spend = λ&x. @f(${'x,'.repeat(uses)})
      @main = (λf&Fd__. λx. f₀(f₁(x)))(λ&f. λx. f(f(x)))(λn. n + 1)(0)`;
    assert.match(verdictOf(textWith(16_385)), /uses the label `Fd__` itself/);
    assert.equal(verdictOf(textWith(16_000)), 'flow');
  });

  const nested = (open, inner, close, count) => open.repeat(count) + inner + close.repeat(count);
  /** A term of any size, a size that HVM4 takes, one that it does not, and the cause. */
  const overruns = {
    'nested lists': [(n) => nested('[', '1', ']', n), 150, 260, /stack.*Lists are nested 260 deep/s],
    'a large number beside a cloned variable': [
      (n) => `λ&x. @l(${n}n+x) + @l(x)`,
      50_000,
      300_000,
      /stack.*`x` is cloned/s,
    ],
    'many arguments of a cloned variable': [
      (n) => `λ&x. x(${'1,'.repeat(n)}x)`,
      9_000,
      90_000,
      /`x` is cloned/,
    ],
    'many parameters': [(n) => `λ${'x,'.repeat(n)}x. 1`, 10_000, 20_000, /stack.*nests too deeply/s],
    'a long row of successors': [(n) => `${'1n+'.repeat(n)}0n`, 10_000, 27_000, /nests too deeply/],
    'lists around parentheses': [
      (n) => nested('[', nested('(', '1', ')', 4_000), ']', n),
      100,
      230,
      /Lists are nested/,
    ],
    'bindings in the value of a binding': [
      (n) => `λy. ${nested('!x = ', '1', '; 1', n)}`,
      900,
      5_000,
      /overruns its memory in the scope of `y`/,
    ],
    'parameters with a dup': [(n) => `${'λx&A.'.repeat(n)}1`, 900, 5_000, /overruns its memory/],
  };
  const unusedIn = (term) => `@l = 1\n@unused = ${term}\n@main = 1`;
  for (const [name, [termOf, taken, tooMany, cause]] of Object.entries(overruns))
    it(`gives a certificate for ${name} only as far as HVM4's parser has room`, () => {
      assert.match(verdictOf(unusedIn(termOf(tooMany))), cause);
      assert.equal(verdictOf(unusedIn(termOf(taken))), 'flow');
    });

  itOnHvm4('has that much room on the real HVM4', () => {
    for (const [name, [termOf, taken, tooMany]] of Object.entries(overruns))
      assert.deepEqual(
        [taken, tooMany].map((size) => printedByHvm4(unusedIn(termOf(size)))),
        ['1', null],
        name,
      );
  });

  it('takes two labels for one where HVM4 does', async () => {
    const twice = (label) => `(λf&${label}. λx. f₀(f₁(x)))`;
    const textWith = (label) => `@main = ${twice(label)}${twice('Fun')}(λn. n + 1)(0)`;
    assert.deepEqual(
      [await isCertified(textWith('My_Fun')), await isCertified(textWith('MyFun'))],
      [false, true],
    );
  });
});
