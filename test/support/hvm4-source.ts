/** From a program in HVM4's language to its visible results. */
import assert from 'node:assert/strict';
import { applyEdits, Lines } from '../../server/src/base/lines';
import { runCommand } from '../../server/src/commands/commands';
import { definitionNamed } from '../../server/src/model/entry-points';
import { Workspace } from '../../server/src/model/workspace';

export const TOTAL = `@total = λ&next. λ{
  #Leaf: λn. next(n);
  #Node: λl. λr. @total(λa. @total(λb. next(a + b), r), l)
}
@main = @total(λx. x, #Node{#Leaf{1}, #Node{#Leaf{2}, #Leaf{3}}})
`;

export const TWICE = '@twice = λ&f. λx. f(f(x))\n@main = @twice(@twice, λn. n + 1, 0)\n';

export const NEWER = '// hvm: newer\n';

export function run(command, text, options = {}) {
  return runCommand(command, text, { syntax: 'hvm4', ...options });
}

export function mainOf(text) {
  return definitionNamed(new Workspace().set('/main.hvm4', text), '@main');
}

export async function valueOf(text) {
  const { items, diagnostics } = await run('eval', text);
  assert.ok(items[0]?.normalForm !== undefined, `${text}\n${diagnostics[0]?.message}`);
  return items[0].normalForm;
}

export async function isCertified(text) {
  return (await run('certify', text)).items[0]?.certificate === 'flow';
}

/** For a fix of a diagnostic, as the command line reports it. */
export function afterFix(text, { edits }) {
  const lines = new Lines(text);
  return applyEdits(
    text,
    edits.map(({ range, text: inserted }) => ({ ...lines.span(range), text: inserted })),
  );
}
