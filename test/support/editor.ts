/** Editor features on a few lines of source. `‸` marks the cursor, and a second one the end of a selection. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { applyEdits } from '../../server/src/base/lines';
import { withoutBackticks } from '../../server/src/base/text';
import { STANDARD_LIBRARY } from '../../server/src/model/files';
import { Workspace } from '../../server/src/model/workspace';
import { FEATURES } from '../../server/src/service/features';
import { diagnose, diagnosticsOf } from './source';

export const URI = 'file:///test.lam';

const ABILITIES = {
  markdown: true,
  completionKinds: Array.from({ length: 25 }, (_, index) => index + 1),
  relatedInformation: true,
  actionLiterals: true,
  actionResolve: false,
  preferredActions: true,
  symbolTrees: true,
  codeLenses: true,
  diagnosticData: false,
  versionedEdits: false,
  applyEdit: false,
  showsResults: false,
  retries: [],
};

/** For `files`: the standard library. */
export const SHIPPED = Object.fromEntries(
  STANDARD_LIBRARY.map((name) => [`${name}.lam`, readFileSync(`server/${name}.lam`, 'utf8')]),
);

/** `files` are the others in the project, by their URIs. */
export function open(marked, settings = {}, abilities = {}, { uri = URI, files = {} } = {}) {
  const workspace = new Workspace();
  for (const [path, text] of Object.entries(files)) workspace.set(path, text);
  const document = workspace.set(uri, marked.replaceAll('‸', ''));
  const first = Math.max(0, marked.indexOf('‸'));
  const range = document.lines.range({ start: first, end: Math.max(first, marked.lastIndexOf('‸') - 1) });
  const context = {
    workspace,
    addressOf: ({ path }) => ({ uri: path, version: 1 }),
    document,
    warn: assert.fail,
    settings: { strict: false, typeHints: true, boxHints: false, ...settings },
    abilities: { ...ABILITIES, ...abilities },
  };
  const ask = (feature, params = {}) =>
    FEATURES[`textDocument/${feature}`](context, { position: range.start, range, ...params });
  const apply = (edits, file = document) =>
    applyEdits(
      file.text,
      (edits.changes ? (edits.changes[file.path] ?? []) : edits).map((edit) => ({
        ...file.lines.span(edit.range),
        text: edit.newText,
      })),
    );
  const whole = document.lines.range({ start: 0, end: document.text.length });
  return { document, context, ask, apply, whole };
}

export function actionTitles(marked) {
  return open(marked)
    .ask('codeAction')
    .map(({ title }) => title);
}

/** The text after the first action whose title starts like this. */
export function act(marked, quoted) {
  const title = withoutBackticks(quoted);
  const { ask, apply } = open(marked);
  const actions = ask('codeAction');
  const action =
    actions.find((candidate) => candidate.title === title) ??
    actions.find((candidate) => candidate.title.startsWith(title));
  assert.ok(action, `"${title}" is not among: ${actions.map((offered) => offered.title).join(', ')}`);
  return apply(action.edit);
}

/** Applies preferred fixes at the first error until there is none. It gives their titles too. */
export function fixAll(text) {
  const titles = [];
  for (let error; (error = diagnose(text).find(({ severity }) => severity === 'error'));) {
    assert.ok(titles.length < 60, `no end to the fixes of ${text}`);
    const { ask, apply } = open(
      text.replace(error.at.replace(/[‹›]/g, ''), () => error.at.replace('‹', '‸').replace('›', '')),
    );
    const fix = ask('codeAction').find(
      ({ isPreferred, diagnostics }) => isPreferred && diagnostics[0].severity === 1,
    );
    assert.ok(fix, `no preferred fix for ${error.at}`);
    titles.push(fix.title);
    text = apply(fix.edit);
  }
  return { text, titles };
}

/** With the standard library: the actions whose titles match, each with the text and the diagnostics after it. */
export function offers(marked, pattern, files = {}) {
  const opened = (text) => open(text, {}, {}, { files: { ...SHIPPED, ...files } });
  const { ask, apply } = opened(marked);
  return ask('codeAction')
    .filter(({ title }) => pattern.test(title))
    .map((action) => {
      const text = apply(action.edit);
      const { document } = opened(text);
      return { ...action, text, document, problems: diagnosticsOf(document).map(({ code }) => code) };
    });
}
