/** In HVM's old syntax a λ has no dot and takes just one term, so `(λp (p p) λq (q q))` is Ω. Here it reaches to the bracket. */
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import type { Item } from '../../model/item';
import { callsIn } from '../../model/types/calls';
import { PAPER } from '../../syntax/dialects/standard';
import { parseItem } from '../../syntax/parse/parse';
import { pragmaEdit } from '../../syntax/pragmas';
import { printItem } from '../../syntax/print/format';
import { commentsIn } from '../../syntax/tokens';
import { spineOf, type Term } from '../../term/term';
import { subterms } from '../../term/walk';
import { type Finding, finding, fixAt } from '../diagnostic';
import { excerptOf } from '../wording';

export function shortLambdas(item: Item): Finding | undefined {
  const { text, document } = item;
  const { dialect } = document;
  if (dialect.name !== 'standard' || /\.|->|→/.test(text) || !/[λ\\]/.test(text) || !item.tree)
    return undefined;
  // The two readings part only where the body of a λ is an application without brackets of its own.
  const reaching = subterms(item.tree.term).find(
    (term) =>
      term.kind === 'lambda' && !term.isParameter && term.body.kind === 'apply' && term.end === term.body.end,
  );
  if (reaching?.kind !== 'lambda') return undefined;
  const other = parseItem(text, item.kind, PAPER);
  if (other.kind !== 'term' || other.names.length > item.tree.names.length) return undefined;
  if (!bracketsEveryCall(text, other.term)) return undefined;

  const binder = { start: reaching.start, end: reaching.binder.end };
  const meant = printItem(item, other.term, {
    dialect,
    lambda: item.lambdaSign,
    comments: commentsIn(text, dialect),
  });
  const fixes = [
    {
      title: 'Use the syntax `paper`, in which a λ takes one term',
      edits: () => [pragmaEdit(document, 'syntax', 'paper')],
    },
    fixAt(item, 'End each λ at its first term, by brackets', [{ start: 0, end: text.length, text: meant }]),
  ];
  return finding('misread', item, binder, {
    headline: `${quote(excerptOf(item, binder))} reaches further than it seems to.`,
    reason: `Here a λ takes all that follows it, so its body is ${quote(excerptOf(item, reaching.body))}. In HVM's old syntax, and in the paper's, it takes only the first term.`,
    advice: 'If that is meant, put `-- syntax: paper` at the top of the file.',
    fixes,
  });
}

/** Whoever writes in that style puts each call in brackets, or at least the body of a λ that is called. */
function bracketsEveryCall(text: string, root: Term): boolean {
  const isBracketed = ({ start }: Span): boolean =>
    /\(\s*$/.test(text.slice(Math.max(0, start - 200), start));
  return callsIn(root).every((call) => {
    const { head } = spineOf(call);
    return call.kind === 'let' || isBracketed(call) || (head.kind === 'lambda' && isBracketed(head.body));
  });
}
