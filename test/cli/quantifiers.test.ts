import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { lam, lamJson } from '../support/program';
import { documentOf } from '../support/source';

const FIB = 'fib : Nat -o !!Nat; fib n = fst (n (\\p. p (\\a b. pair b (add a b))) (pair 0 1))';
const typed = (command, text, ...flags) => [command, '--with', 'std/typed/church', ...flags, '-e', text];

describe('quantified types on the command line', () => {
  it('have their aliases by name in JSON, in general types too', () => {
    const [{ type, generalType }] = lamJson(typed('check', FIB)).items;
    assert.equal(type, 'Nat ⊸ !!Nat');
    assert.deepEqual(generalType, {
      type: '!^{n1}(!^{n2}Nat ⊸ !^{n3}Nat)',
      constraints: ['n3 >= n2+2'],
      basis: {},
    });
  });

  it('point from the library without signatures to the one with them', () => {
    const max = 'max : Nat -> Nat -> Nat; max m n = add (sub m n) n';
    const [{ reason, advice }] = lamJson([
      'check',
      '--with',
      'std/church',
      '--with',
      'std/types',
      '-e',
      max,
    ]).diagnostics;
    assert.doesNotMatch(reason, /rest|fewer/);
    assert.match(advice, /comes from "std\/church".*Import "std\/typed\/church" in its place/);
  });

  it('tell two uses of one function apart', () =>
    assert.match(
      lamJson(typed('check', 'd : Nat -> Nat -> Nat; d m n = add (sub m n) (sub n m)')).diagnostics[0].reason,
      /the first `sub` needs .* the second `sub` needs|the second `sub` needs .* the first `sub` needs/i,
    ));

  it('count in whichever order the two libraries are imported', () => {
    const imports = ['import "std/church"', 'import "std/typed/church"'];
    for (const lines of [imports, imports.toReversed()]) {
      const { items, diagnostics } = lamJson(['check', '-'], {
        input: [...lines, 'mul 2', 'pow'].join('\n'),
      });
      assert.equal(items[0].type, 'Nat ⊸ Nat');
      assert.match(diagnostics[0].reason, /`typed\/church.lam`/);
    }
  });

  it('are written in ASCII, and formatted with the signs that they have', () => {
    const text = 'k:∀a.a-o(forall b.b-o a)\nk x y = x\ntype S=μs.∀a.(s⊸a)⊸a\n';
    assert.match(lam(['check', '--ascii', '-e', text]).stdout, /^k : forall a\. a -o forall b\. b -o a /);
    assert.match(
      lam(['format', '-e', 'k:∀a.a-o a\ntype S=mu s.forall a.(s⊸a)⊸a']).stdout,
      /^k : ∀a\. a -o a\ntype S = mu s\. forall a\. \(s ⊸ a\) ⊸ a\n$/,
    );
    assert.match(
      lam(['format', '--ascii', '-e', text]).stdout,
      /^type S = mu s\. forall a\. \(s -o a\) -o a$/m,
    );
  });

  it('let a term run without the oracle, which has no type otherwise', () => {
    const [{ certificate, equals, engine }] = lamJson(typed('eval', `${FIB}; fib 10`)).items.slice(-1);
    assert.deepEqual([certificate, equals[0], engine], ['eal', '55', 'abstract']);
    const plain = lamJson(['check', '--with', 'std/church', '-e', `${FIB.split(';')[1]}; fib 10`]);
    assert.equal(plain.items.at(-1).verdict, 'untypeable');
  });

  it('let a term run that has several copies of a hole', () => {
    const text = 'next : Nat -o Nat; next n f x = f ?h; next (next 1)';
    assert.equal(lamJson(typed('eval', text)).items.at(-1).normalForm, 'λf x. f ?h');
    for (const line of [typed('eval', text, '--steps'), typed('annotate', text, '--inline')])
      assert.equal(lam(line).status, 0);
  });

  it('choose among the names of a value', () => {
    const terms = ['cons false (cons true nil)', 'pair true nil', 'pair 0 false'];
    const { items } = lamJson(typed('eval', [...terms, 'length nil'].join(';')));
    assert.deepEqual(
      items.map(({ reading }) => reading),
      [...terms, '0'],
    );
  });

  it('keep their instantiations when the definitions are pasted in', () => {
    const { items, diagnostics } = lamJson(typed('annotate', `${FIB}; fib 2`, '--inline'));
    assert.deepEqual(
      items.map(({ type }) => type),
      ['Nat ⊸ !!Nat', '!!Nat'],
    );
    assert.doesNotMatch(items[1].neal, /fib|pair|add/);
    assert.match(diagnostics.at(-1).message, /^This is left as it is/);
  });

  it('are drawn, and derived by the rules for ∀', () => {
    const text = 'next : Nat -o Nat; next n f x = f (n f x)';
    assert.match(lam(typed('export', text, '--to', 'svg')).stdout, />Nat ⊸ Nat</);
    const rules = lam(typed('export', text, '--to', 'latex', '--no-terms')).stdout.matchAll(
      /\\forall ([IE])\$\}\]\{.*\\vdash (.*)\}$/gm,
    );
    assert.deepEqual(Array.from(rules, ([, rule, type]) => [rule, type]).sort(), [
      ['E', '{!}(a \\multimap a) \\multimap {!}(a \\multimap a)'],
      ['I', '\\textit{Nat}'],
    ]);
  });

  it("mean nothing to the paper's algorithm or a decoration, which say so", () => {
    assert.match(lam(typed('explain', 'succ 1')).stderr, /The paper's algorithm knows no `∀`/);
    const { items, diagnostics } = lamJson(typed('check', 'succ 1', '--algorithm', 'paper'));
    assert.deepEqual([items[0].type, diagnostics.map(({ severity }) => severity)], ['Nat', ['warning']]);
    assert.match(
      lamJson(typed('linear', `${FIB}; fib 3`))
        .diagnostics.map(({ message }) => message)
        .join(),
      /needs no oracle at all/,
    );
  });
});

describe('the typed libraries', () => {
  const library = (name) => documentOf(readFileSync(`server/std/${name}.lam`, 'utf8'));
  const namesIn = ({ terms }) => terms.map(({ name }) => name).sort();

  for (const name of ['church', 'scott'])
    it(`have every name of std/${name} and two coercions, each with a signature that holds`, () => {
      const document = library(`typed/${name}`);
      assert.deepEqual(namesIn(document), [...namesIn(library(name)), 'liftBool', 'liftNat'].sort());
      assert.ok(document.terms.every(({ signatures }) => signatures.length === 1));
      const { items, diagnostics } = lamJson(['check', `server/std/typed/${name}.lam`]);
      assert.deepEqual([diagnostics, items.filter(({ type }) => !type)], [[], []]);
    });
});
