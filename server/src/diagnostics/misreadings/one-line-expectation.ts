/** `add 2 3 = 5` defines `add` anew, with parameters named `2` and `3`. */
import { orPrevious, query } from '../../base/query';
import { quote } from '../../base/text';
import type { Document } from '../../model/document';
import { importedBy } from '../../model/imports/imports';
import type { Item } from '../../model/item';
import { tokenize } from '../../syntax/tokens';
import { isNumeral } from '../../term/numeral';
import type { Binder } from '../../term/term';
import { type Finding, finding, fixAt } from '../diagnostic';

export function parametersOf({ tree }: Item): Binder[] {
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

export function isOneLineExpectation(item: Item): boolean {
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
    reason: `${new Intl.ListFormat('en-GB').format(parameters)} ${parameters.length > 1 ? 'are its parameters' : 'is its parameter'} here, and the lines below use this definition.`,
    advice: 'To give an expected value, start a new line with the `=`.',
    fixes: [fixAt(item, 'Break the line before the `=`', [{ ...gap, text: '\n' }])],
  });
}
