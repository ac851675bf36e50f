import assert from 'node:assert/strict';
import { readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TOTAL, TWICE } from '../support/hvm4-source';
import { folderWith, lam, lamJson, shell } from '../support/program';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe("the command line, on HVM4's language", () => {
  it('refuses a program that goes wrong, names the variable, and shows the run', () => {
    const cwd = folderWith({ 'total.hvm4': TOTAL });
    const { items, diagnostics } = lamJson(['certify', '--run', 'total.hvm4'], { cwd });
    const [{ name, certificate, safeOn, run, witness }] = items;
    assert.deepEqual([name, certificate, safeOn, run, witness.expected], ['@main', null, [], 'wrong', '6']);
    assert.match(witness.actual, /^\(A₀ \+ 5\);!A&/);
    assert.match(diagnostics[0].message, /`@total` copies the value of `next`/);
    assert.match(diagnostics[0].related[2].message, /`@total\(λb\. next\(a \+ b\), …\)` passes/);
    assert.deepEqual(codesOf(lamJson(['check', 'total.hvm4'], { cwd })), ['uncertified']);
    assert.match(lam(['eval', 'total.hvm4'], { cwd }).stdout, /^6\n/);
  });

  it('does not blame a harmless use of the definition that copies', () => {
    const text = `${TOTAL.replace('@main', '@wrong')}\n@right = @total(λx. x, #Leaf{1})\n@main = #P{@right, @wrong}`;
    const [{ reason }] = lamJson(['check', 'a.hvm4'], { cwd: folderWith({ 'a.hvm4': text }) }).diagnostics;
    assert.match(reason, /^`@total` copies the value of `next`/);
  });

  it('prints each repair as a diff that `patch` applies, also to an included file with CRLF', () => {
    const [library, main] = TOTAL.split(/^(?=@main)/m);
    const cwd = folderWith({
      'lib/total.hvm': library.replaceAll('\n', '\r\n'),
      'main.hvm': `#include "lib/total.hvm"\n${main}`,
      'my twice.hvm4': TWICE.trim(),
    });
    for (const file of ['main.hvm', 'my twice.hvm4']) {
      assert.match(shell(`lam check '${file}' 2>&1 | patch -p0 --binary`, cwd).stdout, /^patching file/);
      const { items, diagnostics } = lamJson(['certify', file], { cwd });
      assert.deepEqual([items[0].certificate, items[0].safeOn, diagnostics], ['flow', ['hvm-source'], []]);
    }
    assert.doesNotMatch(readFileSync(join(cwd, 'lib/total.hvm'), 'utf8'), /[^\r]\n/);
  });

  it('takes a folder for its .lam files, or with --syntax hvm4 for the others', () => {
    const cwd = folderWith({ 'a.lam': '1', 'b.hvm4': '@main = 1', 'in/c.hvm': '@main = 2' });
    const pathsFor = (...flags) =>
      JSON.parse(lam(['check', '--json', ...flags, '.'], { cwd }).stdout).files.map(({ path }) => path);
    assert.deepEqual(pathsFor(), ['a.lam']);
    assert.deepEqual(pathsFor('--syntax', 'hvm4'), ['b.hvm4', 'in/c.hvm']);
  });

  it('gives a name its last definition in all files, and reads a ring of includes once', () => {
    const cwd = folderWith({
      'lib.hvm4': '#include "main.hvm4"\n@step = λx. x\n@go = @step(@start)',
      'main.hvm4': '#include "lib.hvm4"\n@step = λx. x + 1\n@start = 1\n@main = @go',
    });
    const report = lamJson(['eval', 'main.hvm4'], { cwd });
    assert.deepEqual([report.items[0].normalForm, report.diagnostics], ['2', []]);
  });

  it('reads a file once if an absolute path spells it as a relative one did', () => {
    const cwd = realpathSync(folderWith({ 'one.hvm4': '@value = 1' }));
    const text = `#include "one.hvm4"\n@value = 2\n#include "${cwd}/one.hvm4"\n@main = @value`;
    writeFileSync(join(cwd, 'main.hvm4'), text);
    assert.equal(lamJson(['eval', 'main.hvm4'], { cwd }).items[0].normalForm, '2');
  });

  it('gives no certificate if an include is missing, or has an error that @main does not reach', () => {
    const cwd = folderWith({
      'bad.hvm4': '@bad = λx. x(x)',
      'a.hvm4': '#include "bad.hvm4"\n@main = 1',
      'b.hvm4': '#include "gone.hvm4"\n@main = 1',
    });
    for (const file of ['a.hvm4', 'b.hvm4']) {
      const report = lamJson(['certify', file], { cwd });
      assert.deepEqual([report.items[0].certificate, codesOf(report).includes('import')], [null, true]);
    }
  });

  it('gives no certificate for includes that HVM4 cannot follow, or misreads', () => {
    const cwd = folderWith({
      'ring.hvm4': '#include "./ring.hvm4"\n@main = 1',
      'clipped.hvm4': '@f = λval. λnew_val. val',
      'one.hvm4': '@one = 1',
      'a.hvm4': '#include "clipped.hvm4"\n@main = @f(1, 2)',
      'b.hvm4': '#include "gone/../one.hvm4"\n@main = @one',
      'c.hvm4': '#include "one.hvm4/"\n@main = @one',
      'e.hvm4': '#include "link.hvm4"\n@main = @one',
      'in/outer.hvm4': '#include "one.hvm4"',
      'in/one.hvm4': '@one = 2',
      'f.hvm4': '#include "folder/outer.hvm4"\n@main = @one',
      'd.hvm4': `#include "${'./'.repeat(130)}one.hvm4"\n@main = @one`,
    });
    symlinkSync('in/outer.hvm4', join(cwd, 'link.hvm4'));
    symlinkSync('in', join(cwd, 'folder'));
    writeFileSync(join(cwd, 'g.hvm4'), `#include "/${cwd}/one.hvm4"\n@main = @one`);
    assert.equal(lamJson(['check', 'f.hvm4'], { cwd }).items[0].certificate, 'flow');
    for (const file of ['ring', ...'abcdeg'].map((name) => `${name}.hvm4`)) {
      const { items, diagnostics } = lamJson(['check', file], { cwd });
      assert.deepEqual([items[0].certificate, diagnostics[0].severity], [null, 'error'], file);
    }
  });

  it('gives no certificate for more includes, or a longer path, than HVM4 has room for', () => {
    const dots = './'.repeat(120);
    const chain = [0, 1, 2, 3, 4].map((index) => [`${index}.hvm4`, `#include "${dots}${index + 1}.hvm4"`]);
    const many = Array.from({ length: 1_024 }, (_, index) => `many/${index}.hvm4`);
    const cwd = folderWith({
      ...Object.fromEntries([...chain, ...many.map((file) => [file, ''])]),
      '5.hvm4': '',
      'long.hvm4': '#include "0.hvm4"\n@main = 1',
      'many.hvm4': `${many.map((file) => `#include "${file}"\n`).join('')}@main = 1`,
    });
    const messageFor = (file) => lamJson(['certify', file], { cwd }).diagnostics.at(0)?.message ?? '';
    assert.match(messageFor('long.hvm4'), /no path of 1,024 bytes or more/);
    assert.match(messageFor('many.hvm4'), /no more than 1,024 files/);
  });

  it('gives no certificate for an encoding that HVM4 does not read', () => {
    const cwd = folderWith({
      'mark.hvm4': '\uFEFF@main = 1',
      'wide.hvm4': Buffer.from('@main = 1', 'utf16le'),
      'outer.hvm4': '#include "mark.hvm4"\n@main = 1',
    });
    for (const file of ['mark.hvm4', 'wide.hvm4']) {
      const report = lamJson(['certify', file], { cwd });
      assert.deepEqual([report.items, codesOf(report)], [[], ['encoding']]);
    }
    assert.equal(lamJson(['certify', 'outer.hvm4'], { cwd }).items[0].certificate, null);
  });

  it('passes the check of a program that it does not judge, and does not certify it', () => {
    const args = ['--syntax', 'hvm4', '-e', '@main = &A{1, 2}'];
    assert.deepEqual([lam(['check', ...args]).status, lam(['certify', ...args]).status], [0, 1]);
  });

  it('types a pure definition, and says nothing of one with data or without a type', () => {
    const text = '@twice = λ&f. λx. f(f(x))\n@self = λ&x. x(x)\n@main = @twice(λn. n + 1, 0)';
    const { items, diagnostics } = lamJson(['check', '--syntax', 'hvm4', '-e', text]);
    assert.deepEqual([items[0].type, items[2].type, diagnostics], ['!(a ⊸ a) ⊸ !a ⊸ !a', undefined, []]);
  });

  it('gives the other engines a turn where the lazy evaluator passes its limit', () => {
    const library = '@id = λx. x\n@two = λ&f. λx. f(f(x))\n@nine = λ&f. λx. f(f(f(f(f(f(f(f(f(x)))))))))\n';
    const evaluated = (main, ...flags) => {
      const args = ['eval', '--syntax', 'hvm4', '--max-steps', '1000', ...flags];
      const [{ normalForm, engine }] = lamJson([...args, '-e', `${library}@main = ${main}`]).items;
      return [normalForm, engine];
    };
    assert.deepEqual(evaluated('@nine(@two, @id, #Done)'), ['#Done{}', 'abstract']);
    assert.deepEqual(evaluated('(λ&n. n(n))(@nine, @id)'), ['λa.a', 'checked']);
    assert.ok(!('certificate' in lamJson(['eval', '--syntax', 'hvm4', '-e', '@main = 1']).items[0]));
    assert.deepEqual(evaluated('@two(@id)', '--engine', 'checked'), ['λa.a', 'checked']);
    assert.deepEqual(evaluated('@two(@id)'), ['λa.a', 'lazy']);
    assert.deepEqual(evaluated('@two(@id)', '--engine', 'oracle'), ['λa.a', 'oracle']);
  });

  it('warns beside a result that HVM4 may not give', () => {
    const evaluated = (text) => {
      const { status, stdout, stderr } = lam(['eval', '--syntax', 'hvm4', '-e', text]);
      return [status, stdout.split('\n')[0], /warning\[uncertified\]: HVM4 may print another/.test(stderr)];
    };
    const two = '@two = λ&f. λx. f(f(x))\n';
    assert.deepEqual(evaluated(`${two}@main = @two(λn. n + 1, 0)`), [0, '2', false]);
    assert.deepEqual(evaluated(`${two}@main = @two(@two, λn. n + 1, 0)`), [0, '4', true]);
    assert.deepEqual(evaluated('@main = λ{#Tests: 1; _: λx. 2}(#Bests{})'), [0, '2', true]);
  });

  it('does not run on the model a program that HVM4 reads otherwise', () => {
    const text = '@main = λ{#Tests: 1; _: λx. 2}(#Bests{})';
    const { items, diagnostics } = lamJson(['eval', '--syntax', 'hvm4', '--engine', 'unguarded', '-e', text]);
    assert.equal(items[0].normalForm, undefined);
    assert.match(diagnostics[0].message, /^This is not run\. HVM4 takes `#Bests` for `#Tests`/);
  });

  it('names the limit of steps, which helps, when the model then runs out of memory', () => {
    const text = '@fib = λ{0: 0; 1: 1; λ&k. @fib(k - 1) + @fib(k - 2)}\n@main = @fib(18)';
    const evaluated = (steps) =>
      lamJson(['eval', '--syntax', 'hvm4', '--max-memory', '1', '--max-steps', steps, '-e', text]);
    assert.match(evaluated('100000').diagnostics[0].message, /100,000 steps.*`--max-steps`/s);
    assert.equal(evaluated('1000000').items[0].normalForm, '2584');
  });

  it('refuses by name what makes no sense, and never writes the file', () => {
    const cwd = folderWith({ 'main.hvm4': TWICE });
    const calls = ['annotate --write', 'erase --write', 'format --write', 'linear', 'explain --name main'];
    for (const call of [...calls, 'export --to svg']) {
      const { status, stdout, stderr } = lam([...call.split(' '), 'main.hvm4'], { cwd });
      assert.equal(status, 1, call);
      assert.ok((stdout + stderr).includes(`error[refused]: \`lam ${call.split(' ')[0]}\``), stdout + stderr);
    }
    assert.match(
      lam(['eval', '--engine', 'oracle', 'main.hvm4'], { cwd }).stderr,
      /The oracle needs a pure λ-term/,
    );
    assert.match(
      lam(['eval', '--engine', 'checked', 'main.hvm4'], { cwd }).stderr,
      /The checked run needs a pure λ-term/,
    );
    assert.equal(readFileSync(join(cwd, 'main.hvm4'), 'utf8'), TWICE);
  });
});
