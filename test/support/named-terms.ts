/** Terms whose variables are only names, with the substitution of a textbook. It shares no code with lam. */
import fc from 'fast-check';

const NAMES = ['x', 'y', 'z'];

/** A variable is a string, a λ is `{ name, body }`, and an application is a pair. Half of those are redexes. */
export const namedTerms = fc.letrec((tie) => ({
  lambda: fc.record({ name: fc.constantFrom(...NAMES), body: tie('term') }),
  term: fc.oneof(
    { maxDepth: 4, depthSize: 'xlarge' },
    fc.constantFrom(...NAMES),
    tie('lambda'),
    fc.tuple(tie('term'), tie('term')),
    { weight: 2, arbitrary: fc.tuple(tie('lambda'), tie('term')) },
  ),
})).term;

export function show(term) {
  if (typeof term === 'string') return term;
  return term.name ? `(\\${term.name} -> ${show(term.body)})` : `(${term.map(show).join(' ')})`;
}

function isFree(name, term) {
  if (typeof term === 'string') return term === name;
  return term.name ? term.name !== name && isFree(name, term.body) : term.some((part) => isFree(name, part));
}

/** It captures where it can, and says so. */
function substitute(term, name, value, onCapture) {
  if (typeof term === 'string') return term === name ? value : term;
  if (!term.name) return term.map((part) => substitute(part, name, value, onCapture));
  if (!isFree(name, term)) return term;
  if (isFree(term.name, value)) onCapture();
  return { name: term.name, body: substitute(term.body, name, value, onCapture) };
}

/** Each `{ term, captures }` after one β step, with that of normal order first. */
export function reductsOf(term) {
  if (typeof term === 'string') return [];
  const within = (part, rebuild) =>
    reductsOf(part).map((reduct) => ({ ...reduct, term: rebuild(reduct.term) }));
  if (term.name) return within(term.body, (body) => ({ ...term, body }));
  const [fn, argument] = term;
  const inner = [...within(fn, (part) => [part, argument]), ...within(argument, (part) => [fn, part])];
  if (!fn.name) return inner;
  let captures = false;
  const contractum = substitute(fn.body, fn.name, argument, () => (captures = true));
  return [{ term: contractum, captures }, ...inner];
}

/** No two binders have one name, so no step captures. Terms that differ only in bound names come out equal. */
export function renamedApart(root) {
  let count = 0;
  const visit = (term, names) => {
    if (typeof term === 'string') return names[term] ?? term;
    if (!term.name) return term.map((part) => visit(part, names));
    const name = `v${count++}`;
    return { name, body: visit(term.body, { ...names, [term.name]: name }) };
  };
  return visit(root, {});
}
