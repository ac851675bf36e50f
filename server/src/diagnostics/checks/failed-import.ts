import type { Edit } from '../../base/lines';
import { baseNameOf } from '../../base/paths';
import type { Span } from '../../base/span';
import { capitalised, quote } from '../../base/text';
import { aliasIn } from '../../model/aliases';
import type { Item, Namespace } from '../../model/document';
import { STANDARD_LIBRARY } from '../../model/files';
import { importsOf, rivalsFor } from '../../model/imports';
import { definedHere, type Finding, finding, inFile, type Label } from '../diagnostic';
import { worded } from '../wording';

/** An import that brings nothing, and a name that two imports define differently. */

export function failedImport(item: Item): Finding[] {
  if (item.kind !== 'import') return [];
  const { parsed, document } = item;
  if (parsed.kind !== 'import') return [];
  const fault = importsOf(document).find((entry) => entry.item === item)?.fault;
  if (!fault) return [];
  const path = quote(parsed.path);
  const span = document.preludes.has(item) ? { start: 0, end: 0 } : parsed.span;
  const say = (related: Label[], ...parts: string[]): Finding[] => [
    finding('import', item, span, worded(...parts), related),
  ];
  switch (fault.kind) {
    case 'absolute':
      return say(
        [],
        `${path} is not a relative path.`,
        'An import starts from the folder of the importing file.',
      );
    case 'not-in-library':
      return say(
        [],
        `The standard library has no ${path}.`,
        `It has ${STANDARD_LIBRARY.map(quote).join(' and ')}.`,
      );
    case 'ring':
      return say(
        [],
        'This import closes a ring.',
        `${path} imports this file, directly or not.`,
        'Move what both need into a third file.',
      );
    case 'unreadable':
      return say([], `${path} cannot be read.`, `${capitalised(fault.cause.replace(/\.$/, ''))}.`);
    case 'behind':
      return say(
        [
          {
            anchor: fault.item,
            span: { start: 0, end: fault.item.text.length },
            message: 'This is the import that fails.',
          },
        ],
        `${path} has an import that fails.`,
      );
    case 'extension': {
      const [found] = say([], `${path} is not a .lam file.`, 'Only those can be imported.');
      const edits = (): Edit[] => [
        { ...inFile(item, { start: span.end - 1, end: span.end - 1 }), text: '.lam' },
      ];
      return [{ ...found, fixes: /\.\w+$/.test(parsed.path) ? [] : [{ title: 'Add `.lam`', edits }] }];
    }
  }
}

export function ambiguousNames(item: Item): Finding[] {
  const { document } = item;
  if (importsOf(document).length === 0) return [];
  const uses: readonly { name: string; span: Span; space: Namespace }[] = item.isTerm
    ? item.names
        .filter((name) => item.targetOf(name)?.kind === 'import')
        .map((name) => ({
          name,
          space: 'definitions',
          span: item.tree?.names.find((use) => use.name === name) as Span,
        }))
    : [...(item.typeTree?.spans ?? [])].flatMap(([part, { head }]) =>
        part.kind === 'variable' && aliasIn(item, part.name)?.kind === 'import'
          ? [{ name: part.name, space: 'aliases', span: head }]
          : [],
      );
  return uses.flatMap(({ name, span, space }) => {
    const rivals = rivalsFor(document, space, name);
    if (!rivals) return [];
    const [first, second] = rivals.map((rival) => quote(baseNameOf(rival.document.path)));
    const message = worded(
      `${quote(name)} could mean two things.`,
      `${first} and ${second} define it differently.`,
      'Define it in this file, or drop one of the imports.',
    );
    return [finding('ambiguous', item, span, message, rivals.map(definedHere))];
  });
}
