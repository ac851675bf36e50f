/** The real HVM4, whose binaries LAM_HVM4 and LAM_HVM4_NEWER name, and programs as its users write them. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderHvm } from '../../server/src/render/hvm';
import { link } from '../../server/src/term/program';
import { NEWER } from './hvm4-source';
import { folderWith } from './program';

export const HVM4 = process.env.LAM_HVM4;
const NEWER_HVM4 = process.env.LAM_HVM4_NEWER;

/** A test that needs the real HVM4, and shows as skipped without it. */
export const itOnHvm4 = (title, test) => (HVM4 ? it : it.skip)(title, test);

export const itOnNewerHvm4 = (title, test) => (NEWER_HVM4 ? it : it.skip)(title, test);

/** Each with the comment that chooses it. */
export const HVM4_VERSIONS = [
  ['ff2d021', '', itOnHvm4],
  ['563293d', NEWER, itOnNewerHvm4],
];

let file;

/** On the version that the text chooses. `null` if it crashes, or does not end. */
export function printedByHvm4(text) {
  writeFileSync((file ??= join(folderWith(), 'main.hvm4')), text);
  const { status, stdout } = spawnSync(text.startsWith(NEWER) ? NEWER_HVM4 : HVM4, [file, '-C1'], {
    encoding: 'utf8',
    timeout: 1_000,
    killSignal: 'SIGKILL',
  });
  return status === 0 ? stdout.trim() : null;
}

/** With `source` labels, each definition stays one, and HVM4 places the dups itself. There must be no recursive `let`. */
export function asHvm4(item, labels) {
  if (labels === 'unique') return renderHvm(link(item));
  const definitions = new Map([['main', item]]);
  const write = (term, source, names) => {
    const part = (inner) => write(inner, source, names);
    const fn = ({ binder, body }) => `λ&v${names.length}.${write(body, source, [...names, binder])}`;
    if (term.kind === 'variable') return `v${names.indexOf(term.binder)}`;
    if (term.kind === 'lambda') return fn(term);
    if (term.kind === 'let') return `(${fn(term)})(${part(term.value)})`;
    if (term.kind === 'apply') return `(${part(term.fn)})(${part(term.argument)})`;
    if (!definitions.has(`d${term.name}`)) definitions.set(`d${term.name}`, source.resolve(term.name));
    return `@d${term.name}`;
  };
  let text = '';
  for (const [name, source] of definitions) text += `@${name} = ${write(source.term, source, [])}\n`;
  return text;
}
