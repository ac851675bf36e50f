import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../server/src/base/text';
import { runCommand } from '../server/src/commands/commands';
import { verdictOf } from '../server/src/model/types/check';
import { linkTyped } from '../server/src/model/types/solution';
import { runWithOracle } from '../server/src/reduce/normalise';
import { finish } from '../server/src/reduce/turns';
import { act } from './support/editor';
import { folderWith, lam, runLine } from './support/program';
import { casesIn, COURSE, diagnose, documentOf, last, ROOT, verdicts } from './support/source';

/** Holds what the manual, the tour and the walkthrough say against the product. */

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const blocksIn = (markdown, language) =>
  Array.from(markdown.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 'gs')), ([, code]) => code);
const codeIn = (markdown) => blocksIn(markdown, 'lam').join('\n');

describe('the manual', () => {
  const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
  const commandsIn = (page) =>
    blocksIn(page, 'console').flatMap((block) => [...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)]);
  const untimed = (text) => text.replace(/ +([\d.,]+ ms|time)$/gm, '');
  /** A line `…` stands for any lines. */
  const patternOf = (shown) =>
    new RegExp(`^${shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/^…\n/gm, '(?:.*\\n)*')}$`);

  for (const path of pages.filter((page) => page.endsWith('.md') && commandsIn(read(page)).length > 0))
    it(`shows what the commands of ${path} print`, () => {
      // A page with programs for HVM4 shows one before its commands, and then as they leave it.
      const [before, after] = blocksIn(read(path), 'hvm4');
      const folder = before ? folderWith({ 'matrix.hvm4': before }) : ROOT;
      for (const [, command, shown] of commandsIn(read(path)))
        assert.match(untimed(runLine(command, folder).stdout), patternOf(untimed(shown)), command);
      if (before) assert.equal(readFileSync(join(folder, 'matrix.hvm4'), 'utf8'), after);
    });

  it('opens with the program of examples/matrix.hvm4', () => {
    const program = read('examples/matrix.hvm4').replace(/^(\/\/.*)?\n/gm, '');
    for (const path of ['README.md', 'docs/hvm4.md']) assert.ok(read(path).includes(program), path);
  });

  it('has no command in a block that is not run', () => {
    const text = pages.flatMap((page) => (page.endsWith('.md') ? read(page) : [])).join('\n');
    assert.equal(commandsIn(text).length, text.match(/^\s*\$ lam /gm).length);
  });

  for (const path of ['docs/course.md', 'docs/homework.md', 'docs/language.md', 'docs/quantifiers.md'])
    it(`has examples in ${path} that pass as they are`, () => {
      for (const block of blocksIn(read(path), 'lam'))
        assert.equal(lam(['check', '-e', block]).status, 0, block);
    });
});

describe('the primer', () => {
  it('has the verdicts that it claims, and signatures that hold, in each block alone and in all as one', () => {
    const page = read('docs/primer.md');
    const claimsOf = (document) =>
      document.terms.map(
        (item) => /^ +-- ([\w-]+)$/m.exec(document.text.slice(item.end).split('\n')[0])?.[1] ?? 'eal',
      );
    for (const text of [...blocksIn(page, 'lam'), codeIn(page)]) {
      const document = documentOf(text);
      assert.deepEqual(
        document.terms.map((item) => verdictOf(item)),
        claimsOf(document),
      );
      assert.deepEqual(
        diagnose(text).filter(({ code }) => code === 'free-variable' || code === 'misread'),
        [],
      );
    }
    assert.ok(new Set(claimsOf(documentOf(codeIn(page)))).size >= 4);
  });

  it('is right about the quick fix', () => {
    assert.match(
      act(codeIn(read('docs/primer.md')).replace('sub 5 2', '‸sub 5 2'), 'Inline'),
      /^pred \(pred 5\) /m,
    );
  });
});

describe('the page on the oracle', () => {
  const page = read('docs/oracle.md');

  it('has the counts that the engine makes', () => {
    for (const { term, interactions } of casesIn('oracle')) {
      const { item } = last(`${COURSE}\n${term}`);
      const [usual, decorated] = ['usual', 'decorated'].map((from) =>
        finish(runWithOracle(linkTyped(item), from)),
      );
      const counts = [
        decorated.betaSteps,
        usual.interactions - usual.erasures,
        interactions.bohm,
        decorated.interactions - decorated.erasures,
        decorated.oracleInteractions,
      ];
      const row = `| \`${term.replace(' (λx. x) (λx. x)', '')}\` | ${counts.map(formatCount).join(' | ')} |`;
      assert.ok(page.includes(row), row);
    }
  });
});

describe('the tour', () => {
  const tour = read('examples/tour.lam');
  const at = (name) => tour.replace(`\n${name} `, `\n‸${name} `);

  it('shows the annotation that lam inserts', () => {
    const [, shown] = /^two' = (.*)$/m.exec(tour);
    assert.ok(act(at('two'), 'Insert NEAL annotations').includes(`\ntwo = ${shown}\n`));
    assert.ok(codeIn(read('client/walkthrough/boxes.md')).includes(`two = ${shown}\n`));
    assert.ok(
      act(at('four'), 'Insert NEAL annotations').includes(`\nfour = ${/this is (.*)\.$/m.exec(tour)[1]}\n`),
    );
  });

  it('has an exponential, whose signature needs its `!`', () => {
    assert.equal(lam(['eval', '-e', `${tour}exp 5`]).stdout.match(/^32$/gm).length, 1);
    const [{ code }] = diagnose(tour.replace('exp : Nat ⊸ !Nat', 'exp : Nat ⊸ Nat'));
    assert.equal(code, 'signature');
  });

  it('has one squiggle, which its quick fix mends', () => {
    assert.deepEqual(
      diagnose(tour).map(({ at }) => at),
      ['stuck y = (λn. n (λy. n (λz. y))) (λ‹x›. x (x y))'],
    );
    assert.deepEqual(diagnose(act(at('stuck'), 'Inline')), []);
  });
});

describe('the walkthrough', () => {
  it('has the type, the error and the result that it tells of', async () => {
    const [types, errors, evaluate] = ['types', 'errors', 'evaluate'].map((step) =>
      read(`client/walkthrough/${step}.md`),
    );
    for (const block of blocksIn(types, 'lam')) {
      const { items, diagnostics } = await runCommand('check', block);
      assert.deepEqual(diagnostics, []);
      assert.ok(types.includes(`Its type is \`${items[0].type}\``), items[0].type);
    }
    assert.deepEqual(verdicts(codeIn(errors)), ['not-eal']);
    const [{ engine, betaSteps }] = (await runCommand('eval', codeIn(evaluate))).items;
    assert.ok(engine === 'abstract' && betaSteps < 1000);
  });
});

describe('the help', () => {
  it('has an example that runs for each command', () => {
    for (const command of [
      'check',
      'annotate',
      'erase',
      'explain',
      'linear',
      'eval',
      'certify',
      'export',
      'format',
      'help',
    ]) {
      const [, example] = /^Example:\n {2}(lam .*)$/m.exec(lam([command, '--help']).stdout);
      const { status, stdout } = runLine(example);
      assert.ok(status === 0 && stdout !== '', example);
    }
  });

  it('explains a code, with an example and without links', () => {
    const { stdout } = lam(['help', 'not-eal']);
    assert.match(stdout, /^# not-eal\n\n\w/);
    assert.deepEqual(verdicts(codeIn(stdout)), ['not-eal']);
    assert.doesNotMatch(stdout, /\]\(/);
    assert.equal(lam(['help', '../lam']).status, 2);
  });
});
