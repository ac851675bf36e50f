import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { judgePending } from '../../server/src/commands/run/expectation';
import { resolveCodeAction } from '../../server/src/ide/code-actions';
import { runJob } from '../../server/src/service/jobs';
import { open, SHIPPED } from '../support/editor';
import { namedTerms, show } from '../support/named-terms';
import { diagnose, diagnosticsOf } from '../support/source';

const BOOLEANS = 'let TRUE = \\x y -> x\nlet FALSE = \\x y -> y\nlet NOT = \\b x y -> b y x\n';
const openAs = (ending, marked, files = {}) => open(marked, {}, {}, { uri: `file:///a.${ending}`, files });
const problems = async (text, ending) =>
  (await runCommand('check', text, { path: `a.${ending}` })).diagnostics.map(({ message }) => message);

/** None if it is not offered. */
function withNextStep(marked, ending = 'lc', files = {}) {
  const { ask, apply } = openAs(ending, marked, files);
  const action = ask('codeAction').find(({ title }) => title === 'Write the next step');
  return action && apply(action.edit);
}

function completed(start, most = 30) {
  let text = start;
  for (let next, count = 0; count < most && (next = withNextStep(`${text}‸`)); count++) text = next;
  return text;
}

async function withInsertedSteps(marked, options = {}, ending = 'lam') {
  const { context, document, apply } = openAs(ending, marked);
  const position = document.lines.position(marked.indexOf('‸'));
  const { insertion } = await runJob('stepper', context, position, options);
  return insertion && apply(resolveCodeAction(context, insertion).edit);
}

describe('a block in an editor', () => {
  it('has a mark for each step, and no types', async () => {
    const { document, ask, whole } = openAs('lam', 'conf t :\n  (λx. x) a\n  =b> a\n  =b> b\n  =a> ?');
    await judgePending(document.items);
    const hints = ask('inlayHint', { range: whole }).map(
      ({ position, label }) => `${position.line} ${label}`,
    );
    assert.deepEqual(hints, ['2 ✓', '3 ✗', '4 ✗ not checked']);
  });

  it('explains an operator on hover, and is one entry of the outline', () => {
    const { ask } = openAs('lc', 'eval one :\n  a\n  =n‸:h> b\n  <b= c');
    assert.equal(
      ask('hover').contents.value,
      '`=n:h>` is one step of normal order. The result must be in head normal form.',
    );
    assert.deepEqual(
      ask('documentSymbol').map(({ name, range }) => [name, range.end.line]),
      [['one', 3]],
    );
  });

  it('gets its next step from an action, until it is finished', () =>
    assert.equal(
      completed(`${BOOLEANS}eval t :\n  NOT TRUE`).slice(BOOLEANS.length),
      String.raw`eval t :
  NOT TRUE
  =d> (\b x y -> b y x) TRUE
  =b> \x y -> TRUE y x
  =d> \x y -> (\x y -> x) y x
  =a> \x y -> (\x y1 -> x) y x
  =b> \x y -> (\y1 -> y) x
  =b> \x y -> y`,
    ));

  it('has its gap filled step by step, with comments and line breaks kept', () => {
    const filled = withNextStep('eval t :\r\n  (\\x y -> x) a b -- start\r\n  =?>‸ a\r\n');
    assert.equal(filled, 'eval t :\r\n  (\\x y -> x) a b -- start\r\n  =b> (\\y -> a) b\r\n  =?> a\r\n');
    assert.equal(withNextStep(`‸${filled}`), filled.replace('=?>', '=b>'));
  });

  it('gets no step that names a definition which its file does not see', () => {
    const files = { 'file:///lib.lam': 'helper x = x\nf = helper' };
    assert.ok(withNextStep('import "lib.lam"\nconf t : f a‸', 'lam', files));
    assert.equal(withNextStep('import "lib.lam"\nhelper = 1\nconf t : f a‸', 'lam', files), undefined);
  });

  it('gets only steps that hold, from the action and from the stepper', () =>
    fc.assert(
      fc.asyncProperty(namedTerms, fc.array(fc.nat(3), { maxLength: 4 }), async (term, choices) => {
        const written = `x (${show(term)}) NOT`.replace(/\bz\b(?! ->)/, 'TRUE');
        assert.deepEqual(await problems(completed(`${BOOLEANS}conf t : ${written}`, 4), 'lc'), []);
        const text = await withInsertedSteps(
          `${BOOLEANS}conf t : ‸${written}`,
          { choices, maxSteps: 5 },
          'lc',
        );
        assert.deepEqual(await problems(text, 'lc'), [], text);
      }),
      { numRuns: 40 },
    ));

  it('is inserted by the stepper, below the expected values, with the redexes that were chosen', async () => {
    const text = 'id x = x\n‸id (id 0)\n= 0 -- zero\nid';
    assert.equal(
      await withInsertedSteps(text, { choices: [1, 1], maxSteps: 2 }),
      'id x = x\nid (id 0)\n= 0 -- zero\n\nconf steps1 :\n  id (id 0)\n  =d> id ((λx. x) 0)\n  =b> id 0\nid',
    );
    assert.match(await withInsertedSteps(text), /\neval steps1 :\n[^]*\n {2}=d> λf x\. x\nid$/);
  });
});

describe('a file with the comment forbid', () => {
  const marks = (text) =>
    diagnose(text)
      .filter(({ code }) => code === 'forbidden' || code === 'misread')
      .map(({ at }) => at);

  it('shows what breaks it, but not in what stands above it or in tests', () => {
    const text = `import "a.lam"\ngiven = 2\n-- forbid: imports, recursion, numerals, =*>, =n>
a = 3\nb x = c x\nc x = b x\nd = let f = f in f\ne = given\ne 5\n= 5
conf t : 1 =*> 1 <*= 1 =n:s> 1 =n*> 1`;
    assert.deepEqual(marks(text), [
      '‹import "a.lam"›',
      'a = ‹3›',
      'b x = ‹c› x',
      'c x = ‹b› x',
      'd = let f = ‹f› in f',
      'conf t : 1 ‹=*>› 1 <*= 1 =n:s> 1 =n*> 1',
      'conf t : 1 =*> 1 ‹<*=› 1 =n:s> 1 =n*> 1',
      'conf t : 1 =*> 1 <*= 1 ‹=n:s>› 1 =n*> 1',
    ]);
  });

  it('can ask for the boxes to be written, and warns of a word that it does not know', () =>
    assert.deepEqual(marks('-- forbid: inference, loops\nid x = x\ntwo f x = f (f x)\nbox x = !(y)[x/y]'), [
      '‹-- forbid: inference, loops›',
      '‹two› f x = f (f x)',
    ]));

  it('applies each such comment below itself', () =>
    assert.deepEqual(marks('-- forbid: recursion\ngiven = 2\n-- forbid: numerals\nf = 3'), ['f = ‹3›']));

  const giveaways = {
    'Write the next step': 'eval t :\n  (λx. x) a‸\n  =?> a',
    Steps: 'eval t :\n  (λx. x) a‸\n  =?> a',
    'Fill in the value': '2 2\n= ‸5',
    Import: 'f = ‸mul',
    'Insert NEAL annotations': 'two f x = ‸f (f x)',
  };
  for (const [title, text] of Object.entries(giveaways))
    it(`offers no action "${title}"`, async () => {
      const isOffered = async (marked) => {
        const { document, ask } = openAs('lam', marked, SHIPPED);
        await judgePending(document.items);
        return ask('codeAction').some((action) => action.title.startsWith(title));
      };
      assert.deepEqual([await isOffered(text), await isOffered(`-- forbid: =*>\n${text}`)], [true, false]);
    });

  it('says where a step is wrong, and not what is right', async () => {
    const { document } = openAs('lam', '-- forbid: =*>\nconf t : (λx. f x) a =b> f b');
    await judgePending(document.items);
    assert.equal(diagnosticsOf(document)[0].message, 'This term is wrong at `b`.\n`=b>` is one β step.');
  });

  it('has a stepper for its bare terms, which inserts nothing', async () =>
    assert.equal(await withInsertedSteps('-- forbid: =*>\n‸2 2'), undefined));
});
