/** An import that brings nothing, and a name that two imports define differently. */
import { baseNameOf } from '../../base/paths';
import type { Span } from '../../base/span';
import { capitalised, listOf, quote } from '../../base/text';
import { STANDARD_LIBRARY } from '../../model/files';
import { importsOf, rivalsFor } from '../../model/imports/imports';
import type { Item } from '../../model/item';
import { aliasIn } from '../../model/types/aliases';
import { freePartsOf } from '../../term/type';
import { definedHere, type Finding, finding, fixAt } from '../diagnostic';

export function failedImport(item: Item): Finding | undefined {
  const { kind, document } = item;
  const fault = kind === 'import' && importsOf(document).find((entry) => entry.item === item)?.fault;
  if (!fault || item.parsed.kind !== 'import') return undefined;
  const written = item.parsed.path;
  const path = quote(written);
  const span = document.preludes.has(item) ? { start: 0, end: 0 } : item.parsed.span;
  const say = (headline: string, reason?: string, more?: Partial<Finding>): Finding =>
    finding('import', item, span, { headline, reason, ...more });
  switch (fault.kind) {
    case 'absolute':
      return say(
        `${path} is not a relative path.`,
        'An import starts from the folder of the importing file.',
      );
    case 'not-in-library':
      return say(`The standard library has no ${path}.`, `It has ${listOf(STANDARD_LIBRARY.map(quote))}.`);
    case 'ring':
      return say('This import closes a ring.', `${path} imports this file, directly or not.`, {
        advice: 'Move what both need into a third file.',
      });
    case 'unreadable':
      return say(`${path} cannot be read.`, `${capitalised(fault.cause.replace(/\.$/, ''))}.`);
    case 'rejected':
      return say(`HVM4 rejects ${quote(baseNameOf(fault.item.document.path))}.`, undefined, {
        related: [{ anchor: fault.item, span: fault.error.span, message: fault.error.headline }],
      });
    case 'behind': {
      const place = { anchor: fault.item, span: { start: 0, end: fault.item.text.length } };
      return say(`${path} has an import that fails.`, undefined, {
        related: [{ ...place, message: 'This is the import that fails.' }],
      });
    }
    case 'extension': {
      const fix = fixAt(item, 'Add `.lam`', [{ start: span.end - 1, end: span.end - 1, text: '.lam' }]);
      return say(`${path} is not a .lam file.`, 'Only those, and .lc files, can be imported.', {
        fixes: /\.\w+$/.test(written) ? [] : [fix],
      });
    }
  }
}

export function ambiguousNames(item: Item): Finding[] {
  const { document } = item;
  if (importsOf(document).length === 0) return [];
  const space = item.isTerm ? 'definitions' : 'aliases';
  const isUnsettled = (name: string): boolean =>
    (item.isTerm ? item.targetOf(name) : aliasIn(item, name))?.kind === 'import';
  const uses: { name: string; span: Span }[] = item.names
    .filter(isUnsettled)
    .map((name) => ({ name, span: item.tree?.names.find((use) => use.name === name) as Span }));
  const written = item.isTerm ? undefined : item.typeTree;
  for (const part of written ? freePartsOf(written.type) : [])
    if (isUnsettled(part.name)) uses.push({ name: part.name, span: written?.spans.get(part)?.head as Span });
  return uses.flatMap(({ name, span }) => {
    const rivals = rivalsFor(document, space, name);
    if (!rivals) return [];
    const paths = rivals.map((rival) => rival.document.path);
    const haveOneName = baseNameOf(paths[0]) === baseNameOf(paths[1]);
    const [first, second] = paths.map((path) =>
      quote(haveOneName ? path.split('/').slice(-2).join('/') : baseNameOf(path)),
    );
    return finding('ambiguous', item, span, {
      headline: `${quote(name)} could mean two things.`,
      reason: `${first} and ${second} define it differently.`,
      advice: 'Define it in this file, or drop one of the imports.',
      related: rivals.map(definedHere),
    });
  });
}
