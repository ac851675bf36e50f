import assert from 'node:assert/strict';
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, lam, lamJson, onTerminal, shell } from '../support/program';
import { church } from '../support/source';

const PLAIN = '-- größe\ngröße : !(a -o a) -o !a -o !a\ngröße = \\f x.\n  f (f x)\nt = größe größe\n';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODINGS = {
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 LE': (text) => utf16(`\uFEFF${text}`),
  'UTF-16 BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'a code page in a comment': (text) =>
    Buffer.concat([Buffer.from('-- caf\xE9\n', 'latin1'), Buffer.from(text)]),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
};
const SPELLINGS = {
  tabs: (text) => text.replaceAll(' ', '\t'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00A0'),
  'decomposed accents': (text) => text.replace('t = größe', 't = größe'.normalize('NFD')),
  'a λ from a PDF': (text) => text.replace('\\', '𝜆'),
  arrows: (text) => text.replace('.', ' →').replace('-o', '->').replace('-o', '→'),
  'no last line break': (text) => text.trimEnd(),
};

describe('files as people save them', () => {
  const results = (input) => {
    const { items, diagnostics } = lamJson(['check', '-'], { input });
    return [items.map(({ name, type }) => `${name} : ${type}`), diagnostics];
  };
  for (const [name, save] of Object.entries({ ...ENCODINGS, ...SPELLINGS })) {
    it(`reads ${name}`, () =>
      assert.deepEqual(results(save(PLAIN)), [
        ['größe : !(a ⊸ a) ⊸ !a ⊸ !a', 't : !!(a ⊸ a) ⊸ !!(a ⊸ a)'],
        [],
      ]));
  }

  for (const [name, save] of Object.entries(ENCODINGS)) {
    it(`--write keeps ${name}`, () => {
      const cwd = folderWith({ 'a.lam': save('-- ö\nt = 2 2\n') });
      assert.equal(lam(['annotate', '--write', 'a.lam'], { cwd }).status, 0);
      assert.deepEqual(readFileSync(join(cwd, 'a.lam')), save('-- ö\nt = 2 !(2)\n'));
    });
  }

  it('--write replaces the file behind a link, keeps its mode, and leaves nothing else', () => {
    const cwd = folderWith({ 'real.lam': 't = 2 2' });
    const real = join(cwd, 'real.lam');
    chmodSync(real, 0o640);
    symlinkSync('real.lam', join(cwd, 'link.lam'));
    const before = statSync(real);
    lam(['annotate', '--write', 'link.lam'], { cwd });
    assert.deepEqual(
      [readFileSync(real, 'utf8'), statSync(real).mode, readdirSync(cwd).length],
      ['t = 2 !(2)', before.mode, 2],
    );
    assert.notEqual(statSync(real).ino, before.ino);
    assert.ok(lstatSync(join(cwd, 'link.lam')).isSymbolicLink());
  });

  for (const names of [['a.lam'], ['a.lam', 'b.lam']]) {
    it(`--write keeps the ACL and the extended attributes of a file with ${names.length} names`, function () {
      const cwd = folderWith({ 'a.lam': 't = 2 2', 'plain.lam': 't = 2 2' });
      for (const name of names.slice(1)) linkSync(join(cwd, 'a.lam'), join(cwd, name));
      const setUp =
        'setfacl -m u:1234:rw,g::r a.lam && setfattr -n user.note -v kept a.lam && setfacl -dm u:4321:rw .';
      if (shell(setUp, cwd).status !== 0) return this.skip(); // this system has neither
      const attributes = () => shell('getfacl -n a.lam plain.lam; getfattr -d a.lam', cwd).stdout;
      const before = attributes();
      assert.equal(lam(['annotate', '--write', 'a.lam', 'plain.lam'], { cwd }).status, 0);
      assert.equal(readFileSync(join(cwd, 'a.lam'), 'utf8'), 't = 2 !(2)');
      assert.equal(attributes(), before);
    });
  }

  it('does not guess a code page outside comments, and says so once', () => {
    const { diagnostics } = lamJson(['check', '-'], { input: Buffer.from(PLAIN, 'latin1') });
    assert.deepEqual(
      diagnostics.map(({ code, range }) => [code, range.start]),
      [['encoding', { line: 1, character: 2 }]],
    );
  });

  it('says once that a binary file is not text', () => {
    assert.deepEqual(
      lamJson(['check', '-'], {
        input: Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 1, 2, 0xff, 10, 40, 10, 41]),
      }).diagnostics.map(({ code }) => code),
      ['encoding'],
    );
  });

  it('--write keeps hard links together', () => {
    const cwd = folderWith({ 'a.lam': 't = 2 !(2)' });
    linkSync(join(cwd, 'a.lam'), join(cwd, 'b.lam'));
    assert.equal(lam(['erase', '--write', 'a.lam'], { cwd }).status, 0);
    assert.equal(readFileSync(join(cwd, 'b.lam'), 'utf8'), 't = 2 2');
    assert.deepEqual(readdirSync(cwd), ['a.lam', 'b.lam']);
  });

  for (const names of [['a.lam'], ['a.lam', 'b.lam']]) {
    it(`--write leaves a file with ${names.length} names whole when the new text does not fit`, () => {
      const text = `t = ${church(300)}\n`.padEnd(3_600, '-');
      const cwd = folderWith({ 'a.lam': text });
      for (const name of names.slice(1)) linkSync(join(cwd, 'a.lam'), join(cwd, name));
      const { status, stderr } = shell('trap "" XFSZ; ulimit -f 4; lam annotate --write a.lam', cwd);
      assert.deepEqual([status, stderr], [2, 'lam: cannot write a.lam: file too large\n']);
      assert.equal(readFileSync(join(cwd, 'a.lam'), 'utf8'), text);
      assert.deepEqual(readdirSync(cwd), names);
    });
  }
});

describe('links and special files', () => {
  function linked(files) {
    const cwd = folderWith({ 'real/sub/other.txt': '', ...files });
    symlinkSync('real/sub', join(cwd, 'link'));
    return cwd;
  }

  it('resolves `..` in an import as the system does', () => {
    const cwd = linked({
      'lib.lam': 'n = 1',
      'real/lib.lam': 'n = 2',
      'real/sub/m.lam': 'import "../lib.lam"\nn',
      'top.lam': 'import "link/../lib.lam"\nn',
    });
    for (const input of [['link/m.lam'], ['top.lam'], ['--with', 'link/../lib.lam', '-e', 'n']])
      assert.equal(lamJson(['eval', ...input], { cwd }).items[0].equals[0], '2');
  });

  it('writes the file that the system means by `..`', () => {
    for (const input of ['link/../u.lam', 'link/..']) {
      const cwd = linked({ 'u.lam': 'a=1', 'real/u.lam': 'b=2' });
      assert.equal(lam(['format', '--write', input], { cwd }).status, 0);
      assert.deepEqual(
        ['u.lam', 'real/u.lam'].map((name) => readFileSync(join(cwd, name), 'utf8')),
        ['a=1', 'b = 2\n'],
      );
    }
  });

  it('sees a ring of imports through a link', () => {
    const cwd = linked({ 'real/sub/m.lam': 'import "../../link/m.lam"' });
    assert.match(lam(['check', 'real/sub/m.lam'], { cwd }).stdout, /closes a ring/);
  });

  it('passes over a pipe in a folder, and reads one that is named', () => {
    const cwd = folderWith({ 'a.lam': 'a = 0' });
    const { status, stdout } = shell(
      'mkfifo p.lam; ln -s p.lam q.lam; timeout 20 "$NODE" "$LAM" check . <(echo "b = 0")',
      cwd,
    );
    assert.equal(status, 0);
    assert.match(stdout, /^a : .*^b : .*in 2 files/ms);
  });
});

describe('a file in a wrong format', () => {
  it('fills a terminal with only its first few errors, and gives their count', () => {
    const cwd = folderWith({ 'a.lam': `${'a = y\n'.repeat(50)}${'<td>,</td>\n'.repeat(1500)}` });
    const errorsIn = (output) => output.split('error[').length - 1;
    const shown = onTerminal('check a.lam', cwd);
    assert.equal(errorsIn(shown), 36);
    assert.ok(shown.split('\n').length < 400);
    assert.match(shown, /These are 36 of the 1,550 diagnostics of a.lam.*1,500 errors and 50 warnings/s);
    assert.equal(errorsIn(lam(['check', 'a.lam'], { cwd }).stdout), 1500);
  });
});
