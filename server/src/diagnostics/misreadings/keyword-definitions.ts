/** In `def id = …` and `not true = …`, what another language takes for a name or a pattern is a parameter. */
import type { Edit } from '../../base/lines';
import { query } from '../../base/query';
import { quote, times } from '../../base/text';
import type { Document } from '../../model/document';
import { areEquivalent, occurrences } from '../../term/walk';
import { definedHere, type Finding, finding, inFile } from '../diagnostic';
import { isOneLineExpectation, parametersOf } from './one-line-expectation';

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
