/** Writes the coercions that give an item its type, and says what they are. */
import type { Edit } from '../base/lines';
import { joinSentences } from '../base/message';
import { overlaps } from '../base/span';
import { listOf, quote, shorten } from '../base/text';
import { describeTerm, ORDINALS, subjectOf } from '../diagnostics/wording';
import { canDefine, canImport, pastedTermOf, TYPED_LIBRARY } from '../model/imports/shipped';
import type { Item } from '../model/item';
import { coerced, type Coercion, type CoercionPlan } from '../model/types/coercions';
import { quantifiedSignaturesOf } from '../model/types/quantified';
import { printItem } from '../syntax/print/format';
import type { Term } from '../term/term';
import { occurrences, subterms } from '../term/walk';
import { headerEdit, importEdit } from './header';
import { rewriteItem, rewriteSubterm, styleOf } from './rewrite';
import { printSignature, retypeEdit } from './signature';

/** Those that the item cannot name yet. */
function missingCoercions({ coercions }: CoercionPlan): Coercion[] {
  return [...new Set(coercions.values())].filter(({ isInScope }) => !isInScope);
}

/** The coercions that the item lacks can be imported or copied, and no name then means anything else. */
export function canGetCoercions(plan: CoercionPlan): boolean {
  const { document } = plan.item;
  return (
    missingCoercions(plan).every(({ name }) => canDefine(document, name)) ||
    canImport(document, TYPED_LIBRARY)
  );
}

export function coercionEdits(plan: CoercionPlan): Edit[] {
  const { item, signature } = plan;
  return [
    ...editsOfHeader(item, missingCoercions(plan)),
    ...(signature?.isChanged ? [retypeEdit(signature.item, signature.type)] : []),
    ...editsOfTerm(plan),
  ];
}

/** Where the library's other names would be in the way, the file gets its own copy of a coercion. */
function editsOfHeader(item: Item, missing: readonly Coercion[]): Edit[] {
  const { document } = item;
  if (missing.length === 0) return [];
  if (canImport(document, TYPED_LIBRARY)) return [importEdit(document, TYPED_LIBRARY)];
  const lines = missing.flatMap(({ name, definition }) => [
    `${name} : ${printSignature(item, quantifiedSignaturesOf(definition)[0])}`,
    printItem(definition, pastedTermOf(definition) as Term, styleOf(item)),
  ]);
  // An indented item would continue the copy.
  const next = document.items.find(({ kind }) => kind !== 'import') as Item;
  if (document.lines.position(next.start).character > 0) lines.push(`${lines.pop()};`);
  return [headerEdit(document, lines)];
}

function editsOfTerm({ item, coercions }: CoercionPlan): Edit[] {
  const chosen = [...coercions.keys()];
  const edits = chosen
    .filter((term) => !chosen.some((other) => other !== term && subterms(other).includes(term)))
    .map((term) => rewriteSubterm(item, item.term, term, coerced(term, coercions)));
  const clash = edits.some((edit) => edits.some((other) => other !== edit && overlaps(edit, other)));
  return clash ? [rewriteItem(item, coerced(item.term, coercions))] : edits;
}

/** As in "Pass the second `n` through `liftNat`", for a reader who is at `place`. */
export function describeCoercions(place: Item, { item, coercions }: CoercionPlan): string {
  const describe = (term: Term): string => {
    const uses = term.kind === 'variable' ? (occurrences(item.term).get(term.binder) as Term[]) : [];
    const ordinal = uses.length > 1 ? ORDINALS.at(uses.indexOf(term)) : undefined;
    return (ordinal ? `the ${ordinal} ` : '') + describeTerm(item, term);
  };
  const chosen = [...coercions].sort(([a], [b]) => a.start - b.start);
  const clauses = [...new Set(coercions.values())].map((coercion) => {
    const values = chosen.flatMap(([term, own]) => (own === coercion ? describe(term) : []));
    return `${listOf(values)} through ${quote(coercion.name)}`;
  });
  return `${item === place ? 'Pass' : `In ${subjectOf(item)}, pass`} ${clauses.join(', and ')}`;
}

/** For a reader who has to make the edits by hand. */
export function adviceToCoerce(place: Item, plan: CoercionPlan): string {
  const { item, coercions, signature } = plan;
  const mended = printItem(item, coerced(item.term, coercions), { ...styleOf(item), width: Infinity });
  const type = signature
    ? `the type ${quote(printSignature(signature.item, signature.type))}`
    : 'a type with quantifiers';
  const missing = missingCoercions(plan).map(({ name }) => quote(name));
  const source = canImport(item.document, TYPED_LIBRARY)
    ? `Import "${TYPED_LIBRARY}" to get`
    : `From "${TYPED_LIBRARY}", copy`;
  return joinSentences(
    `${describeCoercions(place, plan)}, which gives the same value one box deeper.`,
    `Then \`${shorten(mended, 400)}\` has ${type}.`,
    missing.length > 0 ? `${source} ${listOf(missing)}.` : undefined,
  );
}
