import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { normaliseLazily } from '../../server/src/reduce/normalise';
import { texName } from '../../server/src/render/tex';
import { escapeXml } from '../../server/src/render/xml';
import { printType } from '../../server/src/term/type';
import { certified, openTerms, terms } from '../support/random';
import { APPENDIX, assertSameTerm, CASES, COURSE, last, parseType, TWO } from '../support/source';

async function exported(text, to, options = {}) {
  const { output, diagnostics } = await runCommand('export', text, { to, ...options });
  return output ?? diagnostics.map(({ code, message }) => `${code}: ${message}`).join('\n');
}

const count = (text, pattern) => text.split(pattern).length - 1;
/** Without the brackets that it does not need. */
const reprinted = (type) => printType(parseType(type));
const rulesIn = (tex) =>
  Array.from(tex.matchAll(/\\infer\d+\[\{\$(.*?)\$\}\]/g), ([, label]) =>
    label.replace(/\\[a-z]+|[{}]/g, ''),
  );

describe('export to HVM', () => {
  it('gives each copy of a definition its own label', async () => {
    assert.equal(
      await exported(`two = ${TWO}\ntwo two`, 'hvm'),
      '@main = (λa. λb. !c&A = a; (c₀)((c₁)(b)))(λd. λe. !f&B = d; (f₀)((f₁)(e)))\n',
    );
  });

  it('writes recursion as definitions', async () => {
    assert.equal(
      await exported('λa. let go = λn. n go a in go', 'hvm'),
      '@main = λa. (@DA)(a)\n@DA = λa. λb. !c&A = a; ((b)((@DA)(c₀)))(c₁)\n',
    );
  });

  it('warns of a term that has only a type', async () => {
    const { output, diagnostics } = await runCommand('export', 'λg. (λn. n (λu. g n)) 2', { to: 'hvm' });
    assert.match(output, /^@main = /);
    assert.deepEqual(
      diagnostics.map(({ code, severity }) => [code, severity]),
      [['uncertified', 'warning']],
    );
  });

  it("keeps within the nesting and the names of HVM's parser", async () => {
    const lines = (await exported('1500', 'hvm')).trim().split('\n');
    assert.ok(lines.every((line) => line.length < 2000));
    assert.doesNotMatch(lines.join(), /\b(?!main)\w{5}/);
  });

  it('uses each variable at most once, and means the same term', async () => {
    await fc.assert(
      fc.asyncProperty(certified(terms({ depth: 4 })), async (text) => {
        const program = (await exported(text, 'hvm')).slice('@main = '.length);
        const uses = program.replace(/λ\w+\.|!\w+&\w+/g, '').match(/[a-z]+[₀₁]?/g);
        assert.equal(new Set(uses).size, uses.length);
        const asLam = `(${program
          .replace(/!(\w+)&\w+ =/g, 'let $1 =')
          .replaceAll(';', ' in')
          .replace(/[₀₁]/g, '')})`;
        assertSameTerm(normaliseLazily(last(asLam).item).term, normaliseLazily(last(text).item).term);
      }),
      { numRuns: 100 },
    );
  });

  it('refuses a term that is not certified, with its diagnostic', async () =>
    assert.match(await exported('(λn. n n) 2', 'hvm'), /^uncertified: .*to copy itself.*\nrefused: /s));
  it('refuses an open term', async () =>
    assert.match(await exported('λx. y', 'hvm'), /HVM has no free variables, and `y` is one/));
});

describe('export to LaTeX', () => {
  it('has a rule for each node, and the judgement at the root', async () => {
    const tex = await exported(`two = ${TWO}`, 'latex');
    assert.deepEqual(rulesIn(tex).sort(), ['!', 'E', 'E', 'I', 'I', ...Array(7).fill('ax'), 'contr']);
    assert.ok(tex.includes(': {!}(a \\multimap a) \\multimap {!}a \\multimap {!}a}'));
    assert.equal(count(tex, '{'), count(tex, '}'));
  });

  it('leaves the terms out, and then names each definition beside its rule', async () => {
    const tex = await exported('id x = x\nλy. id y', 'latex', { terms: false });
    assert.deepEqual(
      Array.from(tex.matchAll(/\\infer(.*)/g), ([, rule]) => rule.replace(/[{}$]|\\mathit|\\textit/g, '')),
      [
        '0[id]\\vdash a \\multimap a',
        '0[ax]a \\vdash a',
        '2[\\multimapE]a \\vdash a',
        '1[\\multimapI]\\vdash a \\multimap a',
      ],
    );
    assert.doesNotMatch(tex, /\\lambda/);
    assert.doesNotMatch(await exported('id x = x', 'tikz', { terms: false }), /textit\{id\}/);
    await assert.rejects(exported('λx. x', 'svg', { terms: false }), /can leave the terms out/);
  });

  it('defines each part once, after its first use', async () => {
    const tex = await exported(COURSE, 'latex', { name: 'pred' });
    const numbers = (pattern) => Array.from(tex.matchAll(pattern), ([, number]) => Number(number));
    const defined = numbers(/\\mathcal\{D\}_\{(\d+)\} =/g);
    assert.ok(defined.length > 2);
    assert.deepEqual([...new Set(numbers(/\\hypo\{\\mathcal\{D\}_\{(\d+)\}/g))], defined);
  });

  it('keeps any name as text, in ASCII', () => {
    const names = {
      f1: 'f_{1}',
      "x'": "x'",
      x_1: '\\textit{x\\_1}',
      'x₁': '\\textit{x\\textsubscript{1}}',
      'a#': '\\textit{a$\\#$}',
      a_b: '\\textit{a\\_b}',
      größe: '\\textit{gr\\"{o}\\ss{}e}',
      α: '\\textit{$\\alpha$}',
      漢: '\\textit{[U+6F22]}',
      12: '12',
      Ω: '\\textit{$\\Omega$}',
      'is-zero?': '\\textit{is-zero?}',
      '@main': '\\textit{@main}',
      '+': '{+}',
      '<=': '{<}{=}',
      '-*>|': '{-}{*}{>}{|}',
      '&%$~^': '{\\&}{\\%}{\\$}{\\sim}{\\wedge}',
    };
    for (const [name, tex] of Object.entries(names)) assert.equal(texName(name), tex);
  });

  it('refuses a tree that no pages could hold', async () => {
    assert.match(await exported(`λ${'x '.repeat(400)}. x`, 'latex'), /^too-large: .*400 nodes/);
    const long = `λ${`${'x'.repeat(30)} `.repeat(60)}. y`;
    assert.match(await exported(long, 'latex'), /^too-large: .*taller than a page/);
    assert.match(await exported(long, 'latex', { terms: false }), /^% Compile/);
  });
});

describe('diagrams', () => {
  it('has the boxes, fans and types of the term, and ties each node to its source', async () => {
    const text = `-- two\ntwo = ${TWO}`;
    const svg = await exported(text, 'svg');
    assert.deepEqual(
      ['box', 'fan', 'apply', 'binder'].map((shape) => count(svg, `<g class="${shape}"`)),
      [1, 1, 2, 2],
    );
    assert.ok(svg.includes('>!(a ⊸ a) ⊸ !a ⊸ !a</text>'));
    const sources = [...svg.matchAll(/class="apply"[^>]*data-start="(\d+)" data-end="(\d+)"/g)].map(
      ([, start, end]) => text.slice(start, end),
    );
    assert.deepEqual(sources, ['f (f x)', 'f x']);
  });

  it('gives long types names, which the legend turns back into those types', async () => {
    for (const name of ['exp', 'pred', 'eq', 'map']) {
      const svg = await exported(COURSE, 'svg', { name });
      const texts = [...svg.matchAll(/<text class="type".*?>(.*?)(?:<title>(.*?)<\/title>)?<\/text>/g)];
      const legend = new Map(texts.flatMap(([, text]) => (text.includes(' = ') ? [text.split(' = ')] : [])));
      const labels = texts.filter(([, text]) => !text.includes(' = '));
      assert.ok(legend.size > 0 && !svg.includes('…'), name);
      const expand = (text) =>
        text.replace(/[A-Z]\d*( [a-z]\d*)*/g, (use) => `(${expand(legend.get(use) as string)})`);
      for (const [, label, full = label] of labels) {
        assert.ok(label.length <= 28, label);
        assert.equal(reprinted(expand(label)), reprinted(full));
      }
    }
  });

  it('uses an alias without a quantifier, and names no part like an alias', async () => {
    const text = `type A a = !(a ⊸ a) ⊸ !a ⊸ !a\ntwo = ${TWO}\nλk. k two two two two two two two`;
    assert.match(await exported(text, 'svg', { name: 'two' }), />A a</);
    assert.match(await exported(text, 'latex', { name: 'two' }), /: A\\;a\}/);
    assert.deepEqual((await exported(text, 'svg')).match(/>[A-Z] =/)?.[0], '>B =');
  });

  it('has the same nodes, wires and boxes in TikZ', async () => {
    const [svg, tikz] = await Promise.all(['svg', 'tikz'].map((to) => exported(COURSE, to, { name: 'map' })));
    assert.deepEqual(
      [/\\node\[term\]/, /\\node\[type\]/, /\\draw\[box\]/, /-- cycle/].map((part) => count(tikz, part)),
      ['class="label"', /class="type"[^>]*"end"/, 'class="frame"', 'class="fan"'].map((part) =>
        count(svg, part),
      ),
    );
  });

  it('keeps the numbers of the steps off the arrows and off each other', async () => {
    const untyped = CASES.filter(
      ({ verdict, term }) => /not-eal|untypeable/.test(verdict) && term.length < 90,
    );
    for (const { term } of [{ term: APPENDIX }, ...untyped.slice(0, 40)]) {
      const svg = await exported(term, 'svg');
      const numbers = Array.from(
        svg.matchAll(/<text class="stop" x="(.*?)" y="(.*?)".*?>(.*?)</g),
        ([, x, y, text]) => ({ x: Number(x), y: y - 5, half: 2.5 * text.length }),
      );
      const onArrows = [...svg.matchAll(/class="cycle".*? d="M(.*?)"/g)].flatMap(([, path]) => {
        const [ax, ay, bx, by, cx, cy] = path.split(/[ Q]/).map(Number);
        const along = (t, a, b, c) => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
        return Array.from({ length: 201 }, (_, at) => ({
          x: along(at / 200, ax, bx, cx),
          y: along(at / 200, ay, by, cy),
        }));
      });
      assert.ok(numbers.length > 0, term);
      for (const number of numbers) {
        const covers = ({ x, y, half }) =>
          Math.abs(x - number.x) < number.half + (half ?? 0) && Math.abs(y - number.y) < (half ? 10 : 5);
        assert.deepEqual([...onArrows, ...numbers].filter(covers), [number], term);
      }
    }
  });

  it('draws the cycle that is to blame', async () => {
    const svg = await exported(APPENDIX, 'svg');
    assert.equal(count(svg, 'blamed"'), 3);
    assert.equal(count(svg, 'class="cycle"'), 3);
    assert.match(svg, />1\. ‘x’ is used twice/);
  });

  it('lays out any term, with a wire for each edge', async () => {
    await fc.assert(
      fc.asyncProperty(openTerms, async (text) => {
        const svg = await exported(text, 'svg');
        const nodes = (shape) => count(svg, `<g class="${shape}`);
        assert.ok(svg.startsWith('<svg') && !/NaN|undefined/.test(svg), svg);
        assert.ok(count(svg, 'class="wire"') >= 1 + 2 * nodes('apply') + nodes('binder') + nodes('fan'));
      }),
      { numRuns: 40 },
    );
  });

  it('keeps text as text', async () => {
    assert.equal(escapeXml(`<a&'">`), '&#60;a&#38;&#39;&#34;&#62;');
    assert.ok((await exported("λx'. x'", 'svg')).includes('>λx&#39;<'));
  });

  it('has no character that XML forbids', async () => {
    const svg = await exported('(λn. n {- \x01\x1B\uFFFF\uD800 -} n) 2', 'svg');
    assert.ok(svg.includes('{- \uFFFD\uFFFD\uFFFD\uFFFD -}'));
    assert.doesNotMatch(svg.replaceAll('\n', ''), /[\p{Cc}\p{Surrogate}\uFFFF]/u);
  });

  it('says when a term is too large to draw', async () =>
    assert.match(await exported(`λf. f${' 2'.repeat(300)}`, 'svg'), /too large to draw/));
});
