/** Any name that is no alias is a type variable, so a forgotten import or a slip in `Nat` would go unnoticed. */
import { quote } from '../../base/text';
import type { Item } from '../../model/item';
import { aliasesAround, aliasIn } from '../../model/types/aliases';
import { freePartsOf, type TypeVariable } from '../../term/type';
import { type Finding, finding, fixAt } from '../diagnostic';
import { nearNames } from '../spelling';

const IN_STANDARD_TYPES = ['Bool', 'Nat', 'Pair', 'Maybe', 'List', 'Tree'];

function variablesIn(item: Item): TypeVariable[] {
  const parts = !item.isTerm && item.typeTree ? freePartsOf(item.typeTree.type) : [];
  const parameters = item.typeTree?.parameters.map(({ name }) => name);
  return parts.filter(({ name }) => !parameters?.includes(name) && !aliasIn(item, name));
}

/** For an error in a signature or an alias. */
export function adviceToImport(item: Item): string | undefined {
  const missing = variablesIn(item).find(({ name }) => IN_STANDARD_TYPES.includes(name));
  return (
    missing &&
    `${quote(missing.name)} is not declared here. To get that type, import "std/typed/church" or "std/types".`
  );
}

/** Beside quantified aliases, a name that is nearly one of them is hardly meant as a variable. */
export function misspeltAliases(item: Item): Finding[] {
  const suspects =
    item.kind === 'signature' ? variablesIn(item).filter(({ name }) => /^\p{Lu}../u.test(name)) : [];
  return suspects.flatMap((part) => {
    const aliases = aliasesAround(item).flatMap(({ name, body }) => (body.kind === 'quantified' ? name : []));
    const [meant] = nearNames(part.name, aliases);
    const span = item.typeTree?.spans.get(part)?.head;
    if (!meant || !span || part.operands) return [];
    return finding('misread', item, span, {
      headline: `${quote(part.name)} is no alias, and so a type variable.`,
      advice: `Did you mean ${quote(meant)}?`,
      fixes: [fixAt(item, `Change to ${quote(meant)}`, [{ ...span, text: meant }])],
    });
  });
}
