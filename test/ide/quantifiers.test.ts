import assert from 'node:assert/strict';
import { act, fixAll, open } from '../support/editor';
import { LIBRARY } from '../support/quantified';
import { diagnose } from '../support/source';

const editor = (marked) => open(LIBRARY + marked, {}, { markdown: false });
const hover = (marked) => editor(marked).ask('hover').contents.value.split('\n\n');
const acted = (marked, title) => act(LIBRARY + marked, title).slice(LIBRARY.length);

const FIB = 'fib n = fst (n (λp. p (λa b. pair b (add a b))) (pair 0 1))';

describe('quantified types in an editor', () => {
  it('have general types that relate the depths of data', () => {
    assert.deepEqual(hover('‸lifted n = liftNat n').slice(1, 4), [
      'General type, where j ≥ i + 1:',
      'lifted : !ⁱNat ⊸ !ʲNat',
      'Solved by i = 0, j = 1, with no boxes of its own.',
    ]);
    assert.deepEqual(hover('‸plus = add').slice(1, 4), [
      'General type:',
      'plus : !ⁱNat ⊸ !ⁱNat ⊸ !ⁱNat',
      'Solved by i = 0, with no boxes.',
    ]);
  });

  it('show both types of a part that is instantiated or generalised', () => {
    assert.deepEqual(hover('t : Nat ⊸ !Bool\nt n = ‸n not true'), [
      'n : Nat',
      'At box depth 0. Used once.',
      'Here it is used as:',
      'n : !(Bool ⊸ Bool) ⊸ !(Bool ⊸ Bool)',
    ]);
    assert.deepEqual(hover('t = not (‸λt f. t)'), [
      'λt f. t : Bool',
      'At box depth 0.',
      'It is generalised from:',
      'λt f. t : a ⊸ a ⊸ a',
    ]);
  });

  it('show their shapes inside a term that has no depths', () => {
    assert.deepEqual(hover('t : Nat ⊸ Bool\nt n = leq n ‸n').slice(0, 2), [
      'n : Nat',
      'This is only its shape, as far as that is known: the whole term does not have the type of its signature. Used twice, so it is copied.',
    ]);
    assert.equal(hover('t = (λ‸u. cons 1 nil) ((λx. x x) (λx. x x))')[0].slice(0, 3), 'u :');
  });

  it('say why an item is typed without them', () =>
    assert.ok(
      hover('‸t = not 3').includes(
        'It is typed without quantifiers, since with them ‘3’ is a ‘Nat’, and ‘not’ wants a ‘Bool’.',
      ),
    ));

  it('are in hints, and tell what a hole needs', () => {
    const { ask, whole } = editor('square n = mul n n\nt n = cons (isZero n) ?');
    assert.deepEqual(
      ask('inlayHint', { range: whole })
        .map(({ label }) => label)
        .slice(-2),
      [': !Nat ⊸ !Nat', 'needs List Bool'],
    );
  });

  it('stay in the hints of its users while a definition is half typed', () => {
    const { ask, document, whole } = editor('one = succ 0\nt n = add (one succ 0) (liftNat n)');
    const lastHint = () => ask('inlayHint', { range: whole }).at(-1).label;
    assert.equal(lastHint(), ': Nat ⊸ !Nat');
    document.update(document.text.replace('one = succ 0', 'one = succ ('));
    assert.equal(lastHint(), ': Nat ⊸ !Nat');
  });

  it('let a hole stand at a rigid variable', () => {
    const text = 'next : Nat ⊸ Nat\n‸next n f x = f ?';
    const [{ message }, ...others] = diagnose(LIBRARY + text.replace('‸', ''));
    assert.match(message, /must have the type `a`\. It may use `n : Nat`, `f : !\(a ⊸ a\)` and `x : a`/);
    assert.deepEqual(others, []);
    assert.match(acted(text, 'Insert NEAL annotations'), /\?\/\?/);
  });

  it('get their `!`s from a quick fix, in the signs of the signature', () => {
    assert.equal(acted(`fib : Nat → ‸Nat\n${FIB}`, 'Change the signature'), `fib : Nat ⊸ !!Nat\n${FIB}`);
    assert.equal(
      acted('t : (forall a. a -> a) -> ‸Nat\nt f = f (f 1)', 'Change the signature'),
      't : !(forall a. a -o a) -o !Nat\nt f = f (f 1)',
    );
    assert.equal(
      acted('t : !!Nat ⊸ !Nat ⊸ ‸Nat\nt = add', 'Change the signature').split('\n')[0],
      't : !!Nat ⊸ !!Nat ⊸ !!Nat',
    );
  });

  it('are written as a signature, with their aliases', () =>
    assert.equal(acted('‸square n = mul n n', 'Add signature'), 'square : !Nat -o !Nat\nsquare n = mul n n'));

  it('take NEAL annotations from the line of their signature too', () =>
    assert.match(acted('‸t : Nat ⊸ !Nat\nt n = n 2', 'Insert NEAL annotations'), /^t n = n !\(2\)$/m));

  it('take NEAL annotations, which are then checked as written', () => {
    const annotated = acted(`fib : Nat ⊸ !!Nat\n‸${FIB}`, 'Insert NEAL annotations');
    assert.match(annotated, /fst !\(.*\)\[n !\(λp\./s);
    assert.deepEqual(diagnose(LIBRARY + annotated), []);
    assert.notDeepEqual(diagnose(LIBRARY + annotated.replace('[n !(λp.', '[n (λp.')), []);
    const unboxed = diagnose(`${LIBRARY}t : Nat ⊸ Nat\nt n f = !(λx. g x)[n (λy. y)/g]`);
    assert.deepEqual(
      unboxed.map(({ code, at }) => [code, at]),
      [['argument-mismatch', 't n f = !(λx. g x)[n (‹λy. y›)/g]']],
    );
    assert.deepEqual(fixAll(`${LIBRARY}t : Nat ⊸ Nat\nt n f = !(λx. g x)[n (λy. y)/g]`).titles, [
      'Put a box around it',
    ]);
  });

  it('let an alias be renamed, and leave a bound variable of its name', () => {
    const { ask, apply } = open('type ‸N = ∀a. (N ⊸ a) ⊸ a\nt : N ⊸ ∀N. N ⊸ N\nt x y = y');
    assert.equal(
      apply(ask('rename', { newName: 'M' })),
      'type M = ∀a. (M ⊸ a) ⊸ a\nt : M ⊸ ∀N. N ⊸ N\nt x y = y',
    );
    assert.equal(ask('references', { context: { includeDeclaration: true } }).length, 3);
    assert.throws(() => ask('rename', { newName: 'a' }), /already stands for/);
  });
});
