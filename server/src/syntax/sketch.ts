import { isLeaf, nameOf, type Term } from '../term/term';
import { isAtom } from './print';

/** A term in a few words, for a message: its start, with `…` for the rest. */
export function sketch(root: Term, lambdaSign = 'λ', room = 30): string {
  const write = (term: Term, depth: number): string => {
    if (isLeaf(term)) return nameOf(term);
    if (depth === 0) return '…';
    const atom = (part: Term): string =>
      isAtom(part) || depth === 1 ? write(part, depth - 1) : `(${write(part, depth - 1)})`;
    switch (term.kind) {
      case 'lambda': {
        const body = write(term.body, depth - 1);
        const isMerged = term.body.kind === 'lambda' && depth > 1;
        return `${lambdaSign}${term.binder.name}${isMerged ? ` ${body.slice(lambdaSign.length)}` : `. ${body}`}`;
      }
      case 'apply':
        return `${term.fn.kind === 'apply' ? write(term.fn, depth - 1) : atom(term.fn)} ${atom(term.argument)}`;
      case 'let':
        return `let ${term.binder.name} = …`;
      case 'choice':
        return `${atom(term.left)} | ${write(term.right, depth - 1)}`;
      case 'box':
        return `!(${write(term.body, depth - 1)})${term.doors.length > 0 ? '[…]' : ''}`;
      case 'contraction':
        return `[${write(term.body, depth - 1)}]_{…}`;
    }
  };
  let depth = 6;
  while (depth > 1 && write(root, depth).length > room) depth--;
  return write(root, depth);
}
