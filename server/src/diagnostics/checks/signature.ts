/** Words a signature that does not hold, and finds the nearest one that does. */
import { joinSentences } from '../../base/message';
import { capitalised, quote } from '../../base/text';
import { blameSignature, faultOfBangs, leastDecoration, type SignatureFault } from '../../infer/index';
import type { Item } from '../../model/item';
import { aliasesAround, writtenOut } from '../../model/types/aliases';
import { claimsOf, interpretationOf, problemIn } from '../../model/types/check';
import { problemOf } from '../../model/types/meanings';
import { typingOf } from '../../model/types/solution';
import type { TermTree, TypeTree } from '../../syntax/parse/parsed';
import { withAliases } from '../../term/aliases';
import { hasQuantifier, isWritable, partsOf, printType, type Type, withoutBangs } from '../../term/type';
import { type DataStory, dataStoryOf } from '../data-story';
import { type Finding, finding } from '../diagnostic';
import { adviceToImport } from './missing-alias';

/** A part of the signature is to blame, or else a part of the term. */
type Fault = SignatureFault | { readonly kind: 'term'; readonly story?: DataStory; readonly nearest?: Type };

function faultOf(item: Item, { term, isNeal }: TermTree, signature: Type): Fault {
  const isSimple = partsOf(signature).every(({ kind }) => kind === 'arrow' || kind === 'variable');
  if (isSimple && !interpretationOf(item).elaboration)
    return blameSignature(problemIn(item, term, isNeal), signature);
  const story = dataStoryOf(item, signature);
  if (story) {
    // Where the shape is wrong, the term's own type is worth offering only if that is as readable.
    const typing = story.kind === 'shapes' ? typingOf(item) : undefined;
    const isReadable =
      typing?.elaboration &&
      partsOf(typing.type).every(({ kind }) => kind !== 'binder') &&
      hasQuantifier(typing.type);
    return { kind: 'term', story, nearest: isReadable && isWritable(typing.type) ? typing.type : undefined };
  }
  const [interpretation] = claimsOf(item).interpretationsAt([signature]);
  const nearest = interpretation && leastDecoration(problemOf(item, interpretation, term, isNeal), signature);
  return nearest ? faultOfBangs(signature, nearest) : { kind: 'term' };
}

export function nearestSignature(item: Item, tree: TermTree, signature: Item): Type | undefined {
  return faultOf(item, tree, (writtenOut(signature).tree as TypeTree).type).nearest;
}

export function wordSignature(item: Item, tree: TermTree, signature: Item): Finding {
  const written = writtenOut(signature).tree as TypeTree;
  const fault = faultOf(item, tree, written.type);
  const aliases = aliasesAround(signature);
  const name = quote(item.name ?? '');
  const nearest = fault.nearest && quote(printType(withAliases(fault.nearest, aliases)));
  const headline = `${tree.isNeal ? `With its boxes as written, ${name}` : name} does not have this type.`;
  if (fault.kind === 'term') {
    const { story } = fault;
    if (!story) return finding('signature', signature, signature.head, { headline });
    const { kind, anchor, span, related } = story;
    const own = nearest && `Without the signature it has the type ${nearest}.`;
    return finding('signature', anchor, span, {
      headline: `${name} does not have the type of its signature${kind === 'depths' ? ', wherever its `!`s go' : ''}.`,
      reason: capitalised(story.reason),
      advice: joinSentences(story.advice, own, adviceToImport(signature)) || undefined,
      related,
    });
  }

  const { kind, part, twin, bangs = 0 } = fault;
  const shape = (type: Type): string =>
    quote(printType(hasQuantifier(type) ? withAliases(withoutBangs(type), aliases) : withoutBangs(type)));
  const count = (number: number): string =>
    quote(printType({ kind: 'variable', bangs: number, name: '' }).trim());
  const reasons = {
    function: () => `this ${shape(part)} stands for any type, but ${name} works only with a function here`,
    unequal: () =>
      `${name} needs one and the same type in two places, where the signature has ${shape(twin as Type)} and ${shape(part)}`,
    bangs: () =>
      bangs === 0
        ? `this ${shape(part)} can have no \`!\``
        : `this ${shape(part)} needs ${count(bangs)}${part.bangs > 0 ? `, not ${count(part.bangs)}` : ''}`,
  };
  const spans = written.spans.get(part);
  const twinSpan = twin && written.spans.get(twin)?.head;
  const related = twinSpan
    ? [{ anchor: signature, span: twinSpan, message: 'The term needs the same type here.' }]
    : [];
  const span = (kind === 'bangs' ? spans?.bangs : spans?.head) ?? signature.head;
  return finding('signature', signature, span, {
    headline,
    reason: `${capitalised(reasons[kind]())}.`,
    advice: joinSentences(
      nearest
        ? `The nearest type that holds is ${nearest}.`
        : 'Remove the signature to see what lam finds without it.',
      adviceToImport(signature),
    ),
    related,
  });
}
