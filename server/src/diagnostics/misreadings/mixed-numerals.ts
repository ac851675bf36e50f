/** A numeral that is not defined is Church's, which is seldom meant beside a file's own numerals, or Scott's. */
import { addIfNew } from '../../base/collections';
import { applyEdits, type Edit, lineBreakOf } from '../../base/lines';
import { orPrevious, query } from '../../base/query';
import { quote } from '../../base/text';
import type { Document } from '../../model/document';
import { visibleNames } from '../../model/imports/imports';
import type { Item } from '../../model/item';
import { groupOf } from '../../model/types/groups';
import { quickFormOf } from '../../model/vocabulary';
import { printTerm } from '../../syntax/print/print';
import { churchNumeral, isNumeral, numeralValue } from '../../term/numeral';
import { apply, type Binder, binder, lambda, named, spineOf, type Term, variable } from '../../term/term';
import { areEquivalent, subterms } from '../../term/walk';
import { definedHere, type Finding, finding, type Fix, fixAt } from '../diagnostic';

const MOST_ADDED = 100;

const isChurch = (item: Item, name: string): boolean => isNumeral(name) && !item.targetOf(name);

/** A definition whose name is a numeral, and whose value is not Church's. */
const unlikeChurchIn = query((document: Document): Item | undefined =>
  [...document.definitions]
    .flatMap(([name, items]) => (isNumeral(name) ? items : []))
    .slice(0, 5)
    .find((item) => {
      const form = quickFormOf(item);
      // `λf. f` serves as 1.
      const value = form?.kind === 'lambda' && form.body.kind === 'variable' ? 1 : form && numeralValue(form);
      return form !== undefined && value !== Number(item.name);
    }),
);

export function mixedNumerals(item: Item): Finding | undefined {
  const own = item.isTerm && item.names.some((name) => isChurch(item, name)) && unlikeChurchIn(item.document);
  const use = own && item.tree?.names.find(({ name }) => isChurch(item, name));
  if (!own || !use) return undefined;
  const value = Number(use.name);
  const fixes = continuation(item.document, value);
  if (value <= MOST_ADDED) {
    const text = printTerm(churchNumeral(value), { dialect: item.document.dialect, lambda: item.lambdaSign });
    fixes.push(fixAt(item, `Write Church's ${use.name} out`, [{ ...use, text: `(${text})` }]));
  }
  return finding('misread', item, use, {
    headline: `${quote(use.name)} is Church's numeral here.`,
    reason: `It is not defined, and this file's own ${quote(own.name ?? '')} is not Church's.`,
    advice: `Define ${quote(use.name)} like the others.`,
    fixes,
    related: [definedHere(own)],
  });
}

/** Goes on as the file does, where it has a definition like `2 = next 1`. */
function continuation(document: Document, value: number): Fix[] {
  for (let known = value - 1; known > Math.max(0, value - MOST_ADDED); known--) {
    const last = document.definitions.get(String(known))?.at(-1);
    const below = last?.tree?.names.find(({ name }) => name === String(known - 1));
    if (!last) continue;
    if (!below) break;
    const define = (count: number): string =>
      applyEdits(last.text, [
        { ...last.head, text: String(count) },
        { ...below, text: String(count - 1) },
      ]);
    const edits = (): Edit[] => {
      const lead = `${last.place === 'binding' ? ';' : ''}${lineBreakOf(document.text)}${last.place === 'line' ? 'let ' : ''}`;
      const added = Array.from({ length: value - known }, (_, index) => lead + define(known + index + 1));
      return [{ start: last.end, end: last.end, text: added.join('') }];
    };
    return [{ title: `Define ${quote(define(value))}`, edits }];
  }
  return [];
}

const MOST_WRITTEN_OUT = 20;
const IDENTITY = ((x) => lambda(x, variable(x)))(binder('x'));

/** `λn z s. s n`, or `λn s z. s n`. It gives the position of `z`. */
function zeroCaseOf({ tree }: Item): 0 | 1 | undefined {
  const [n, first, second, body] = tree ? subterms(tree.term).slice(0, 4) : [];
  if (n?.kind !== 'lambda' || first.kind !== 'lambda' || second.kind !== 'lambda' || body.kind !== 'apply')
    return undefined;
  const { fn, argument } = body;
  if (fn.kind !== 'variable' || argument.kind !== 'variable' || argument.binder !== n.binder)
    return undefined;
  return fn.binder === second.binder ? 0 : fn.binder === first.binder ? 1 : undefined;
}

/** Only its name tells a successor from the constructor of an optional value. */
const SUCCESSOR = /^@?(S|s?_?(suc|next|inc)\w*|\w+Suc\w*|\w+[-_]suc\w*)$/i;

const successorNamesIn = query((document: Document) =>
  visibleNames(document, 'definitions').filter((name) => SUCCESSOR.test(name)),
);

const successorsAt = query((item: Item, previous?: readonly Item[]) =>
  orPrevious(
    successorNamesIn(item.document).flatMap((name) => item.definitionOf(name) ?? []),
    previous,
  ),
);

/** Whether an operation needs its argument at `index` to be a number that `successor` builds. */
function takesScott(operation: Item, index: number, successor: Item, seen = new Set<Binder>()): boolean {
  if (operation === successor) return index === 0;
  if (!operation.tree) return false;
  const parameters: Binder[] = [];
  for (let { term } = operation; term.kind === 'lambda'; term = term.body) parameters.push(term.binder);
  const isRecursive = groupOf(operation).length > 0;
  // In `add m = m (λp n. …) (λn. n)`, each case takes the second number.
  if (index >= parameters.length)
    return index === 1 && isRecursive && takesScott(operation, 0, successor, seen);
  if (!addIfNew(seen, parameters[index])) return false;
  const isParameter = (term: Term): boolean => term.kind === 'variable' && term.binder === parameters[index];
  return subterms(operation.term).some((term) => {
    if (term.kind !== 'apply') return false;
    const { head, operands } = spineOf(term);
    const callee = head.kind === 'name' && isParameter(term.argument) && operation.targetOf(head.name);
    if (callee) return takesScott(callee, operands.length - 1, successor, seen);
    if (!isParameter(head) || operands.length !== 2) return false;
    // Church's numerals iterate by themselves, so they have no use for recursion, or for iterating the identity.
    const step = operands[1 - (zeroCaseOf(successor) as number)];
    return step.kind === 'lambda' && (isRecursive || areEquivalent(step, IDENTITY));
  });
}

export function scottLiterals(item: Item): Finding[] {
  const { document } = item;
  if (!item.isTerm || !item.names.some(isNumeral) || !item.tree) return [];
  const successors = successorsAt(item);
  const scott = successors.find((definition) => zeroCaseOf(definition) !== undefined);
  if (!scott) return [];
  const zeroCase = zeroCaseOf(scott) as 0 | 1;
  const uses = subterms(item.tree.term).flatMap((term) => {
    if (term.kind !== 'apply') return [];
    const { argument } = term;
    if (argument.kind !== 'name' || !isChurch(item, argument.name)) return [];
    // With the case for zero last, the two kinds have the same zero.
    if (zeroCase === 1 && Number(argument.name) === 0) return [];
    const { head, operands } = spineOf(term);
    const operation = head.kind === 'name' && item.targetOf(head.name);
    const isAlone = operation === scott || successors.length === 1;
    return operation && isAlone && takesScott(operation, operands.length - 1, scott) ? [argument] : [];
  });

  const name = scott.name as string;
  const written = (value: number): string => {
    const cases = (zeroCase === 0 ? ['z', 's'] : ['s', 'z']).map((spelling) => binder(spelling));
    let term: Term = lambda(cases[0], lambda(cases[1], variable(cases[zeroCase])));
    for (let count = 0; count < value; count++) term = apply(named(name), term);
    return `(${printTerm(term, { dialect: document.dialect, lambda: document.lambdaSign })})`;
  };
  return uses.map((use) => {
    const value = Number(use.name);
    const title = `Write ${quote(use.name)} as Scott's numeral`;
    const fixes = value <= MOST_WRITTEN_OUT ? [fixAt(item, title, [{ ...use, text: written(value) }])] : [];
    return finding('misread', item, use, {
      headline: `${quote(use.name)} is Church's numeral here.`,
      reason: `But ${quote(name)} builds another kind of numeral, Scott's, and the two do not mix.`,
      advice: `Build this number with ${quote(name)}, or define ${quote(use.name)} in that way.`,
      fixes,
      related: [definedHere(scott)],
    });
  });
}
