/** A term that lam prints must not read as another term. */
import assert from 'node:assert/strict';
import { runCommand } from '../../server/src/commands/commands';
import { judgePending } from '../../server/src/commands/run/expectation';
import { open } from '../support/editor';
import { folderWith, lamJson } from '../support/program';
import { assertSameTerm } from '../support/source';

describe('in ASCII', () => {
  it('a variable that starts with μ stays itself, and a recursive type has mu', async () => {
    for (const text of ['\\x μa. x μa', 'λx μa μb. μb (λy μc. μc x) μa']) {
      const { output } = await runCommand('explain', text, { ascii: true });
      assertSameTerm(/^term +(.*)/.exec(output)[1], text);
      assert.doesNotMatch(output, /mu /);
    }
    const { items, diagnostics } = await runCommand('check', 'λx μa. x x μa\n(λn μa. n n) 2', {
      ascii: true,
    });
    assert.match(items[0].type, /^!\(mu a\. a -o/);
    assert.match(diagnostics.at(-1).advice, /\\μa\. /);
  });
});

describe('a free variable of an import, where a definition has its name', () => {
  const LIBRARY = 'k = y\nplus = +\n';
  const HEAD = 'import "lib.lam"\ny = λx. x\n+ a b = a\n';
  const cwd = folderWith({ 'lib.lam': LIBRARY });
  const run = (command, text, ...flags) => lamJson([command, ...flags, '-e', HEAD + text], { cwd });

  it('gets another name in a result, by each way to run it', () => {
    for (const flags of [[], ['--engine', 'lazy'], ['--compare'], ['--steps'], ['--strategy', 'normal']]) {
      const { normalForm, reading, steps } = run('eval', 'λz. z k (λw. w) plus', ...flags).items.at(-1);
      assert.equal(reading, "λz. z y' y op'");
      for (const text of [normalForm, steps?.at(-1).term ?? normalForm])
        assertSameTerm(text, "λz. z y' (λw. w) op'");
    }
    assert.equal(run('certify', 'λz. z k', '--run').items[0].witness.expected, "λz. z y'");
    assert.equal(run('eval', "λz. z k y'").items.at(-1).normalForm, "λz. z y'' y'");
  });

  it('is told apart from the definition when a value is not as expected', () => {
    const [{ headline, reason }] = run('check', 'k\n= y').diagnostics;
    assert.equal(headline, "The value is `y'`, and not `y`.");
    assert.equal(reason, "Here `y'` is the free variable `y` of an imported file, and `y` is `λx. x`.");
    assert.deepEqual(run('check', 'k\n= y k').diagnostics, []);
  });

  it('is not offered as an expected value, since the file cannot name it', async () => {
    const titles = async (term) => {
      const { document, ask } = open(
        `${HEAD}${term}\n‸= 2`,
        {},
        {},
        { files: { 'file:///lib.lam': LIBRARY } },
      );
      await judgePending(document.items);
      return ask('codeAction').flatMap(({ title }) => (title.startsWith('Fill') ? title : []));
    };
    assert.deepEqual([await titles('k'), await titles('y 3')], [[], ['Fill in the value, ‘3’']]);
  });

  it('is not pasted where the definition would capture it', () => {
    const { output, diagnostics } = run('annotate', 'user = λz. z k', '--inline');
    assert.match(output, /^user = λz\. z k$/m);
    assert.match(diagnostics[0].headline, /free variable `y`/);
  });
});
