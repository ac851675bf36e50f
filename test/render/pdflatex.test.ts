import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { runCommand } from '../../server/src/commands/commands';
import { folderWith } from '../support/folder';
import { APPENDIX, COURSE, TWO } from '../support/source';

const POLYMORPHIC = readFileSync('test/cases/polymorphic.lam', 'utf8');
const NAMES = `type Größe α = ∀c. (α ⊸ c) ⊸ c
&% a = a
wrap_1' : a ⊸ Größe a
wrap_1' x k = k x
my_größe? 漢 x₁ f''x _ is-zero $~^ = let ø = wrap_1' 漢 in x₁ (&% ø) (f''x is-zero is-zero $~^)`;
const doors = Array.from({ length: 14 }, (_, index) => `x${index}`);

const TYPED = [
  ...['exp', 'pred', 'eq', 'map'].map((name) => [COURSE, name]),
  ...['filter', 'range'].map((name) => [POLYMORPHIC, name]),
  [`two = ${TWO}`],
  [NAMES],
  [`!(${doors.join(' ')})[${doors.map((door) => `${door}/${door}`).join()}]`],
];

async function exported([text, name]: string[], options) {
  const { output, diagnostics } = await runCommand('export', text, { name, ...options });
  assert.ok(output, diagnostics[0]?.message);
  return output;
}

/** Sets the bodies of these documents in one run, each from a new page. Gives the number of pages. */
function compile(documents, edit = (source) => source) {
  const [preamble] = documents[0].split('\\begin{document}');
  const bodies = documents.map((document) => document.split(/\\(?:begin|end)\{document\}/)[1]);
  const source = edit(`${preamble}\\begin{document}${bodies.join('\\clearpage')}\\end{document}`);
  const { status, stdout } = spawnSync('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', 'a.tex'], {
    cwd: folderWith({ 'a.tex': `\\tracinglostchars=3 ${source}` }),
    encoding: 'utf8',
  });
  assert.equal(status, 0, stdout.slice(-1500));
  assert.deepEqual(stdout.match(/Overfull.*/g), null);
  return Number(/Output written on a\.pdf \((\d+) page/.exec(stdout)?.[1]);
}

/** So that a line that is too wide shows as an overfull box. */
function withoutShrinking(source) {
  assert.match(source, /\\def\\lamfit/);
  return source.replace(/\\def\\lamfit.*/g, '\\def\\lamfit#1{\\mbox{#1}\\par}');
}

const isInstalled = (file) => spawnSync('kpsewhich', [file]).status === 0;
const hasTex =
  spawnSync('pdflatex', ['--version']).status === 0 && ['tikz.sty', 'ebproof.sty'].every(isInstalled);

(hasTex ? describe : describe.skip)('pdflatex', () => {
  it('sets derivations within the width of an article, and ends pages between their parts', async () => {
    const documents = [];
    for (const item of TYPED)
      for (const terms of [true, false]) documents.push(await exported(item, { to: 'latex', terms }));
    documents.push(await exported([`λf x. ${'f ('.repeat(10)}x${')'.repeat(10)}`], { to: 'latex' }));
    assert.ok(compile(documents, withoutShrinking) > documents.length);
  });

  it('sets each diagram on one page', async () => {
    const comment = '(λn. n {- # $ % & _ {} \\ ~ ^ " <|> 漢 \x01 -} n) 2';
    const documents = [];
    for (const item of [...TYPED, [APPENDIX], [comment], [`λ${'x '.repeat(30)}. x`]])
      documents.push(await exported(item, { to: 'tikz' }));
    assert.equal(compile(documents, withoutShrinking), documents.length);
  });

  it('shrinks a figure to a narrow column, and a name that is longer than a line', async () => {
    const documents = [];
    for (const item of [[COURSE, 'pred'], [`${'long'.repeat(30)} x = x`]])
      for (const to of ['latex', 'tikz']) documents.push(await exported(item, { to }));
    compile(documents, (source) =>
      source.replace('{article}', '[twocolumn,12pt]{article}\\usepackage{tikz}'),
    );
  });
});
