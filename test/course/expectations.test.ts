import assert from 'node:assert/strict';
import { runCommand } from '../../server/src/commands/commands';
import { judgeExpectation } from '../../server/src/commands/run/expectation';
import { judgeableIn, knownVerdictOf } from '../../server/src/model/expectations';
import { VerdictStore } from '../../server/src/model/verdict-store';
import { awaitedAmong, runTask } from '../../server/src/service/tasks';
import { act, open } from '../support/editor';
import { at, lam } from '../support/program';
import { startServer } from '../support/server';
import { COURSE, diagnose, documentOf } from '../support/source';

const DEFINITIONS = `-- require: nothing\n${COURSE.slice(0, COURSE.indexOf('add 2 3'))}`;

async function judged(text, options = {}) {
  const { items, diagnostics } = await runCommand('check', text, options);
  const verdicts = items.flatMap(({ expected = [] }) => expected.map(({ verdict }) => verdict));
  return { verdicts, messages: diagnostics.map(({ code, message }) => `${code}: ${message}`) };
}

/** Does what the background does, and gives the texts of those that had to run. */
async function settle(document, store = new VerdictStore()) {
  const tasks = awaitedAmong(judgeableIn(document), store);
  for (const task of tasks) store.add(new Map([[task.key, await runTask(task, document.items)]]));
  assert.deepEqual(awaitedAmong(judgeableIn(document), store), []);
  return tasks.map(({ rank }) => document.items[rank].text);
}

describe('an expected value', () => {
  it('holds if both sides have one normal form, and else shows both by their readings', async () => {
    const text = `${DEFINITIONS}add 2 3\n= succ 4\n= λs z. s (4 s z)\nmap not (cons true nil)\n= cons (not false) nil`;
    assert.deepEqual(await judged(text), {
      verdicts: ['holds', 'holds', 'mismatch'],
      messages: ['mismatch: The value is `cons false nil`, and not `cons true nil`.'],
    });
  });

  it('spells out a reading that is only a name', async () => {
    const { messages } = await judged('K x y = x; mine a b = b; mine; = K');
    assert.deepEqual(messages, [
      'mismatch: The value is `mine`, and not `K`.\nHere `mine` is `λa b. b`, and `K` is `λx y. x`.',
    ]);
  });

  it('says that a side loops, and does not advise more steps then', async () => {
    const { messages } = await judged(`${DEFINITIONS}(λx. x x) (λx. x x)\n= 1`, { maxSteps: 1_000 });
    assert.match(messages[0], /This loops under normal order: .* So it has no normal form\.$/);
  });

  const layouts = {
    'with comments and blank lines': '2 2 -- four\n\n-- so:\n=4 -- yes\r\n',
    'after a semicolon': '2 2; = 4',
    'indented, below more than names': '2 (2)\n  = λf.\n    4 f',
    'below a let': 'let two = 2 in two two\n= let four = 4 in four',
    'in the dialect paper': '-- syntax: paper\n(λx.x 2)\n= λf.(2 f)',
    'in the dialect letters': '; syntax: letters\nTwo = λfx.f(fx)\nTwo Two\n= λfx.f(f(f(fx))) ; four',
    "as lambench's tests": '@main = λx.λy.y(x)\n@main(λa.a)\n= λa.a(λb.b)\n\n@main(λa.a, λa.a)\n= λa.a\n',
  };
  for (const [name, text] of Object.entries(layouts))
    it(`is read ${name}, and stays so when it is formatted`, async () => {
      for (const written of [text, (await runCommand('format', text)).output]) {
        const { verdicts, messages } = await judged(written);
        assert.deepEqual([new Set(verdicts), messages], [new Set(['holds']), []], written);
      }
    });

  it('says which side passes a limit', async () => {
    const { verdicts, messages } = await judged(`${DEFINITIONS}Y not\n= true\ntrue\n= Y not`, {
      maxSteps: 1_000,
    });
    assert.deepEqual(verdicts, ['undecided', 'undecided']);
    assert.match(messages[0], /^too-large: .* for the term above\.\n.*limit of 1,000 steps/);
    assert.match(messages[1], /^too-large: .* for the expected value/);
  });

  for (const [term, verdict] of [
    ['Y (λrest n. isZero n 0 (rest (pred n))) 200', 'holds'],
    ['Y (λgrow n. grow (succ n)) 0', 'undecided'],
  ])
    it(`shares one run of the term with the other lines below it: ${verdict}`, async () => {
      const reportsFor = async (lines) => {
        const document = documentOf(`${DEFINITIONS}${term}${'\n= 0'.repeat(lines)}`);
        let reports = 0;
        const limits = { steps: 2_000_000, onProgress: (steps) => (reports += Number(steps > 1_000)) };
        for (const line of judgeableIn(document))
          assert.equal((await judgeExpectation(line, limits)).kind, verdict);
        return reports;
      };
      const once = await reportsFor(1);
      assert.ok(once > 0);
      assert.equal(await reportsFor(3), once);
    });

  it('says when a result is only too long to compare', async () => {
    const { verdicts, messages } = await judged('17 2\n= 0');
    assert.deepEqual(verdicts, ['undecided']);
    assert.match(messages[0], /since the result of the term above is too long to compare/);
  });

  it('lets a limit of memory lower the longest result, and never raise it', async () => {
    assert.deepEqual((await judged('17 2\n= 17 2', { maxMemory: 900 })).verdicts, ['undecided']);
    assert.deepEqual((await judged('15 2\n= 15 2', { maxMemory: 900 })).verdicts, ['holds']);
    assert.deepEqual((await judged('15 2\n= 15 2', { maxMemory: 50 })).verdicts, ['undecided']);
  });

  it('needs a bare term above it, and no type', async () => {
    assert.match((await judged('two = 2\n= 2')).messages[0], /^syntax: This `=` has no bare term above it/);
    assert.deepEqual(await judged('λx. x\n= (λx y. y) ((λx. x x) (λx. x x))'), {
      verdicts: ['holds'],
      messages: [],
    });
  });

  it('is counted by lam check, and passed over by the other commands', () => {
    const text = '2 2\n= 4\n2 3\n= 8\n';
    const { status, stdout } = lam(['check', '-e', text]);
    assert.equal(status, 1);
    assert.match(stdout, /as expected\n.*not as expected\n[^]*\n1 of 2 expected values holds\n/);
    assert.match(lam(['check', '-e', '2 2\n= 4']).stdout, /0 errors.*\n1 of 1 expected value holds\n$/);
    for (const command of ['eval', 'certify', 'annotate'])
      assert.equal(lam([command, '-e', text]).status, 0, command);
  });

  it('runs again only when something that it uses, or shows, changes', async () => {
    const text = (one, other, name) =>
      `one = ${one}\nother = ${other}\n${name} x = x x\none\n= 1\nλx. x x\n= other`;
    const [document, store] = [documentOf(text(1, 2, 'self')), new VerdictStore()];
    const runsFor = (...parts) => {
      document.update(`-- moved\n${text(...parts)}`);
      return settle(document, store);
    };
    assert.deepEqual(await settle(document, store), ['= 1', '= other']);
    assert.deepEqual(await runsFor(1, 2, 'self'), []);
    assert.deepEqual(await runsFor(3, 2, 'self'), ['= 1']);
    assert.deepEqual(await runsFor(1, 2, 'self'), []);
    assert.deepEqual(await runsFor(1, 2, 'omega'), ['= other']);
    assert.equal(knownVerdictOf(document.items.at(-1)).actual, 'omega');
  });

  it('keeps its verdict when the store has dropped it, and runs again only after an undo', async () => {
    const [document, store] = [documentOf('2\n= 2'), new VerdictStore()];
    await settle(document, store);
    store.add(new Map(Array.from({ length: 10_000 }, (_, index) => [`other ${index}`, { kind: 'holds' }])));
    assert.deepEqual(await settle(document, store), []);
    for (const text of ['3\n= 2', '2\n= 2']) {
      document.update(text);
      assert.deepEqual(await settle(document, store), ['= 2']);
    }
  });

  it('takes no verdict that was meant for an earlier text', async () => {
    const [document, store] = [documentOf('n = 2\nn\n= 2'), new VerdictStore()];
    const [task] = awaitedAmong(judgeableIn(document), store);
    store.add(new Map([[task.key, await runTask(task, document.items)]]));
    for (const text of ['n = 2\nm = n\n= 2', 'n = 3\nn\n= 2']) {
      document.update(text);
      assert.equal(await runTask(task, document.items), undefined);
    }
    assert.deepEqual(await settle(document, store), ['= 2']);
    assert.equal(knownVerdictOf(document.items.at(-1)).kind, 'mismatch');
  });

  it('has a quick fix that fills it in, also after a lone `=`', async () => {
    for (const line of ['= 7', '=']) {
      const { ask, apply, document } = open(`${DEFINITIONS}not true\n‸${line}\nadd 1 1\n`);
      await settle(document);
      const [action] = ask('codeAction');
      assert.equal(action.title, 'Fill in the value, ‘false’');
      assert.equal(apply(action.edit), `${DEFINITIONS}not true\n= false\nadd 1 1\n`);
    }
  });

  it('has names that are checked and renamed', () => {
    assert.equal(diagnose('2\n= tow')[0].at, '= ‹tow›');
    const { ask, apply } = open('‸two = 2\n2\n= two');
    assert.equal(apply(ask('rename', { newName: 'pair' })), 'pair = 2\n2\n= pair');
  });

  it('shows a tick or a cross in an editor, which waits for no evaluation', async () => {
    const [uri, range] = ['file:///course.lam', { start: at(0, 0), end: at(99, 0) }];
    const server = await startServer({ workspace: { inlayHint: { refreshSupport: true } } });
    const marksBecome = async (...wanted) => {
      for (;;) {
        const refresh = server.next('workspace/inlayHint/refresh', () => true);
        const marks = (await server.ask('inlayHint', uri, { range })).filter(({ kind }) => !kind);
        if (String(marks.map(({ label }) => label)) === String(wanted)) return;
        await refresh;
      }
    };
    try {
      assert.deepEqual(await server.open(uri, 'n = 2\nn n\n= 4\nn\n= 3'), []);
      await marksBecome('✓', '✗');
      const published = server.received.findLast(
        ({ method }) => method === 'textDocument/publishDiagnostics',
      );
      assert.deepEqual(
        published.params.diagnostics.map(({ code }) => code),
        ['mismatch'],
      );
      assert.deepEqual(await server.change(uri, 'n = 3\nn n\n= 4\nn\n= 3'), []);
      await marksBecome('✗', '✓');
    } finally {
      await server.stop();
    }
  });
});

describe('an exercise on one line', () => {
  for (const end of ['\n', '\r\n'])
    it(`is a syntax error with the same fix if it has brackets: ${JSON.stringify(end)}`, () => {
      const text = `id x = x${end}id (id 2) ‸= 2${end}`;
      assert.match(diagnose(text.replace('‸', ''))[0].message, /start a new line with the `=`/);
      assert.equal(act(text, 'Break the line'), `id x = x${end}id (id 2)${end}= 2${end}`);
    });

  for (const line of ['add 2 3 = 5', 'not true = false', 'add 2 3\n  = 5'])
    it(`is a definition, with a warning and a fix: ${JSON.stringify(line)}`, () => {
      const text = `${DEFINITIONS}${line}\nand true true = true\n`;
      const warnings = diagnose(text);
      assert.deepEqual(
        warnings.map(({ code }) => code),
        ['misread', 'misread'],
      );
      assert.match(warnings[0].message, /defines `\w+` anew/);
      assert.equal(
        act(text.replace(`\n${line}`, `\n‸${line}`), 'Break the line'),
        text.replace(line, line.replace(/\s+=/, '\n=')),
      );
    });
});
