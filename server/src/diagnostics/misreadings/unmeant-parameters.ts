/** In `def id = …`, `not true = …` and `add 2 3 = 5`, what is meant as a name, a pattern or an argument is a parameter. */
import type { Edit } from '../../base/lines';
import { orPrevious, query } from '../../base/query';
import { listOf, quote, times } from '../../base/text';
import type { Document } from '../../model/document';
import { importedBy } from '../../model/imports/imports';
import type { Item } from '../../model/item';
import { tokenize } from '../../syntax/tokens';
import { isNumeral } from '../../term/numeral';
import type { Binder } from '../../term/term';
import { areEquivalent, occurrences } from '../../term/walk';
import { definedHere, type Finding, finding, fixAt, inFile } from '../diagnostic';

function parametersOf({ tree }: Item): Binder[] {
  const parameters: Binder[] = [];
  for (let term = tree?.term; term?.kind === 'lambda' && term.isParameter; term = term.body)
    parameters.push(term.binder);
  return parameters;
}

/** Each parameter has the name of a numeral or a definition. */
function looksLikeCall(item: Item): boolean {
  const parameters = parametersOf(item);
  return parameters.length > 0 && parameters.every(({ name }) => isNumeral(name) || item.definitionOf(name));
}

/** They look like calls of an earlier definition, which is not itself written as one case of several. */
const callLikeIn = query((document: Document, previous?: readonly Item[]) => {
  const imported = importedBy(document).definitions;
  const redefinitions: (readonly Item[])[] = [];
  for (const [name, items] of document.definitions) {
    if (imported.has(name)) redefinitions.push(items);
    else if (items.length > 1 && !looksLikeCall(items[0])) redefinitions.push(items.slice(1));
  }
  const found = redefinitions.flat().filter((item) => item.place === 'file' && looksLikeCall(item));
  // The early cut-off keeps every item's findings valid when a definition comes or goes.
  return orPrevious(found, previous);
});

function isOneLineExpectation(item: Item): boolean {
  return item.kind === 'definition' && callLikeIn(item.document).includes(item);
}

export function oneLineExpectation(item: Item): Finding | undefined {
  if (!isOneLineExpectation(item)) return undefined;
  const { text, document, name = '' } = item;
  const tokens = tokenize(text, document.dialect);
  const at = tokens.findIndex(({ kind }) => kind === '=');
  const gap = { start: tokens[at - 1].end, end: tokens[at].start };
  const parameters = parametersOf(item).map((parameter) => quote(parameter.name));
  const left = { start: 0, end: tokens[at].end };
  return finding('misread', item, left, {
    headline: `This defines ${quote(name)} anew, and checks nothing.`,
    reason: `${listOf(parameters)} ${parameters.length > 1 ? 'are its parameters' : 'is its parameter'} here, and the lines below use this definition.`,
    advice: 'To give an expected value, start a new line with the `=`.',
    fixes: [fixAt(item, 'Break the line before the `=`', [{ ...gap, text: '\n' }])],
  });
}

/** Without an `in`, `letrec f = …` defines `letrec`. */
export function loneLetrec(item: Item): Finding | undefined {
  const meant = item.name === 'letrec' && parametersOf(item).at(0);
  if (!meant || item.document.terms.some(({ names }) => names.includes('letrec'))) return undefined;
  const fix = fixAt(item, `Define ${quote(meant.name)}`, [{ start: 0, end: meant.start, text: '' }]);
  return finding('misread', item, item.head, {
    headline: 'This defines `letrec`.',
    reason: `Without an \`in\`, that is a name, and ${quote(meant.name)} is its parameter.`,
    advice: 'Drop it: any definition may use itself.',
    fixes: [fix],
  });
}

/** Without a sign that only a type can have, `type Numbers = List Nat` is a term, and defines `type`. */
export function aliasOfAlias(item: Item): Finding | undefined {
  const meant = item.name === 'type' && parametersOf(item).at(0);
  const first = meant && item.tree?.names.at(0);
  if (!meant || !first || !item.isFree(first.name) || !item.aliasOf(first.name)) return undefined;
  const tokens = tokenize(item.text, item.document.dialect);
  const { start } = tokens[tokens.findIndex(({ kind }) => kind === '=') + 1];
  return finding('misread', item, item.head, {
    headline: `This defines \`type\`, and no alias ${quote(meant.name)}.`,
    reason: 'The right side of an alias needs a `⊸`, a `!` or a `∀`, or it reads as a term.',
    advice: 'Start it with `∀_.`, which changes nothing else.',
    fixes: [fixAt(item, `Make ${quote(meant.name)} an alias`, [{ start, end: start, text: '∀_. ' }])],
  });
}

const redefinedIn = query(({ definitions }: Document) =>
  [...definitions.values()].filter((items) => items.length > 1),
);

const KEYWORD = /^(def(ine|n|un)?|decl(are)?|f(n|un|unc|unction)|va[lr]|const|macro|term)$/i;

/** One name is defined again and again, each time with another first parameter that it has no use for. */
export function keywordDefinitions(document: Document): Finding[] {
  return redefinedIn(document).flatMap((items): Finding[] => {
    if (items.some(isOneLineExpectation)) return [];
    const [first, ...others] = items;
    const word = first.name as string;
    const parameters = items.flatMap((item) => parametersOf(item).slice(0, 1));
    const meant = new Set(parameters.map(({ name }) => name));
    // A parameter that touches the name has a warning of its own.
    if (meant.size < items.length || parameters[0].start === first.head.end) return [];
    // What is meant as a recursive definition does use it.
    const unused = items.filter((item, index) => !occurrences(item.term).has(parameters[index]));
    if (unused.length === 0) return [];

    const { terms } = document;
    const isWordUsed = terms.some(({ names }) => names.includes(word));
    const isMeantUsed = terms.some(
      (item) => item.name !== word && item.names.some((name) => meant.has(name) && item.isFree(name)),
    );
    const isKeyword = KEYWORD.test(word) || (isMeantUsed && !isWordUsed);
    const arePatterns = parameters.every(({ name }) => first.definitionOf(name));
    const isRestated = others.every(({ term }) => areEquivalent(term, first.term));
    const isMostlyUnused = 2 * unused.length > items.length;
    if (!isKeyword && (!isMostlyUnused || isRestated || (isWordUsed && !arePatterns && !isMeantUsed)))
      return [];

    const [name, parameter] = [quote(word), quote(parameters[0].name)];
    const message = isKeyword
      ? {
          headline: `This defines ${name}, and not ${parameter}.`,
          reason: `The first word of a definition is its name, so this file defines ${name} ${times(items.length)}, and ${parameter} is a parameter.`,
          advice: `If ${name} is meant as a keyword, drop it: a definition needs none.`,
        }
      : {
          headline: `${name} is defined ${times(items.length)}, and each definition replaces the one before.`,
          reason: `lam has neither patterns nor keywords, so ${parameter} is a parameter here, which takes any argument.`,
          advice:
            'Write one definition that tells the cases apart in its body, or give each a name of its own.',
        };
    const edits = (): Edit[] =>
      items.map((item, index) => ({ ...inFile(item, { start: 0, end: parameters[index].start }), text: '' }));
    const fixes = isKeyword && !isWordUsed ? [{ title: `Drop each ${name}`, edits }] : [];
    const related = others.slice(-5).map(definedHere);
    return [finding('misread', first, first.head, { ...message, fixes, related })];
  });
}
