/** The playground has no command line, so no editor is told of one's flags. The command line still is. */
import assert from 'node:assert/strict';
import { analyseForHvm } from '../../server/src/certify/safety';
import { runCommand } from '../../server/src/commands/commands';
import { judgePending } from '../../server/src/commands/run/expectation';
import { findingsIn } from '../../server/src/diagnostics/findings';
import { toLsp } from '../../server/src/ide/diagnostics';
import { runJob } from '../../server/src/service/jobs';
import { open } from '../support/editor';

const COMMAND_LINE = /[‘`](--[a-z]|lam [a-z])[^’`]*/;
const GROWS = '(λx. x x x) (λx. x x x)';
const LIMITS = { steps: 2_000 };

describe('messages in an editor name no flag and no command', () => {
  for (const [language, text, flag] of [
    ['lam', '-- require: hvm-source\n2 2', '--run --labels source'],
    ['lam', 'apply n = n n\napply 2', '--all-steps'],
    ['lam', '-- syntax: hvm4\n1', '--syntax hvm4'],
    ['lam', `-- require: nothing\n${GROWS}\n= 1`, '--max-steps'],
    ['lam', '-- require: nothing\n1 | 2\n= 1', 'lam certify'],
    ['hvm4', '@main = &A{1, 2}', '--name'],
    ['hvm4', '@two = λ&f. λx. f(f(x))\n@main = @two(@two, λx. x + 1, 0)', 'lam certify --run'],
  ])
    it(`for ${JSON.stringify(text)}`, async () => {
      const { context, document } = open(text, {}, {}, { uri: `file:///a.${language}` });
      const item = document.terms.at(-1);
      analyseForHvm(item);
      await judgePending(document.items, LIMITS);
      const shown = findingsIn(document).map((found) => toLsp(context, found));
      assert.notDeepEqual(shown, []);
      const { start } = document.lines.range(item);
      for (const job of ['eval', 'safety', 'compare', 'explain', 'steps', 'stepper', 'story', 'overview']) {
        const options = { maxSteps: 20, ...(job === 'stepper' && { strategy: 'value' }) };
        shown.push(await runJob(job, context, start, options).catch(({ message }) => message));
      }
      assert.equal(COMMAND_LINE.exec(JSON.stringify(shown))?.[0], undefined);

      const { diagnostics } = await runCommand('check', text, {
        path: `a.${language}`,
        maxSteps: LIMITS.steps,
      });
      assert.ok(JSON.stringify(diagnostics).includes(flag), JSON.stringify(diagnostics));
    });
});
