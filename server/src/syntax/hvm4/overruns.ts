/** Definitions for which HVM4's parser has no room. It checks none of these limits, and crashes. */
import type { Span } from '../../base/span';
import { formatCount, quote } from '../../base/text';
import type { Binder, Term } from '../../term/term';
import { bindersOf, childrenOf, occurrences } from '../../term/walk';
import { HVM4 } from '../dialects/hvm4';
import { tokenize } from '../tokens';
import type { Quirk } from './quirks';

/** To count the uses of a variable, HVM4 walks its scope with an array of 1,024 terms that are still to be visited. */
const MOST_PENDING = 1_000;

/**
 * The usual 8 MB, less what 1,024 nested includes take. It also leaves no room for more than the 16,384 variables
 * that the parser can have in scope.
 */
const STACK_BYTES = 6_900_000;

/**
 * The stack that the parser takes for each level, as clang 14 compiles it; gcc 12 takes less. A list has an array of
 * its elements there. To place the dups of a cloned variable, HVM4 recurses through every node in its scope.
 */
const LEVEL_BYTES = { list: 42_000, parentheses: 400, term: 520, underClone: 120 };

/** A subterm, and what the parser needs on the way to it. */
interface Path {
  readonly term: Term;
  /** The outermost variable in scope, and the outermost that has several uses. */
  readonly scope?: Binder;
  readonly clone?: Binder;
  readonly pending: number;
  readonly levels: number;
  readonly levelsUnderClone: number;
}

export function overrunsIn(text: string, root: Term): Quirk[] {
  const [uses, brackets] = [occurrences(root), deepestBrackets(text)];
  const paths: Path[] = [{ term: root, pending: 0, levels: 0, levelsUnderClone: 0 }];
  for (let path = paths.pop(); path; path = paths.pop()) {
    const { term, scope, clone, pending, levels, levelsUnderClone } = path;
    const overrun = overrunOfScope(path) ?? overrunOfStack(path, brackets);
    if (overrun) return [overrun];
    for (const [index, child] of childrenOf(term).entries()) {
      const entered = 'body' in term && child === term.body ? bindersOf(term).at(0) : undefined;
      const used = (entered && uses.get(entered)?.length) ?? 0;
      const dups = entered?.dup ? Math.max(1, used) : Math.max(0, used - 1);
      const cloned = clone ?? (used > 1 ? entered : undefined);
      const nodes = term.kind === 'data' && term.form.kind === 'constructor' ? term.form.count : 1;
      paths.push({
        term: child,
        scope: scope ?? entered,
        clone: cloned,
        pending: scope ? pending + placeOf(term, index) + dups : 0,
        levels: levels + Number(!isParsedInLoop(term, index)),
        levelsUnderClone: cloned ? levelsUnderClone + nodes + dups : 0,
      });
    }
  }
  return [];
}

/** How many parts of HVM4's node come before this one, at most. */
function placeOf(term: Term, index: number): number {
  // A `!` without a dup becomes a call of its body on its value.
  if (term.kind === 'let') return term.binder.dup ? 0 : 1 - index;
  return term.kind === 'data' && term.form.kind === 'unsupported' ? index + 2 : index;
}

/** A row of arguments, of operators or of cases costs no stack. */
function isParsedInLoop(term: Term, index: number): boolean {
  const kind = term.kind === 'data' ? term.form.kind : term.kind;
  return index === 0 ? kind === 'apply' || kind === 'operator' : kind === 'match';
}

interface Brackets {
  readonly span: Span;
  readonly lists: number;
  readonly parentheses: number;
}

function bytesOf({ lists, parentheses }: Brackets): number {
  return lists * LEVEL_BYTES.list + parentheses * LEVEL_BYTES.parentheses;
}

/** Where they take the most stack. A term keeps no trace of them. */
function deepestBrackets(text: string): Brackets {
  let here: Brackets = { span: { start: 0, end: 0 }, lists: 0, parentheses: 0 };
  let deepest = here;
  for (const { kind, start, end } of tokenize(text, HVM4)) {
    const step = (open: string, close: string): number => Number(kind === open) - Number(kind === close);
    here = {
      span: { start, end },
      lists: here.lists + step('[', ']'),
      parentheses: here.parentheses + step('(', ')'),
    };
    if (bytesOf(here) > bytesOf(deepest)) deepest = here;
  }
  return deepest;
}

function overrunOfScope({ scope, pending }: Path): Quirk | undefined {
  if (!scope || pending <= MOST_PENDING) return undefined;
  return {
    span: scope,
    headline: `HVM4's parser overruns its memory in the scope of ${quote(scope.name)}.`,
    reason:
      'It has room there for about 1,000 elements of a list or a string, cases of a match, and uses of cloned variables, together.',
    advice: 'Make that a definition of its own.',
  };
}

/** It names the cause that takes the most stack. */
function overrunOfStack(path: Path, brackets: Brackets): Quirk | undefined {
  const { term, clone, levels, levelsUnderClone } = path;
  const forBrackets = bytesOf(brackets);
  const forTerms = levels * LEVEL_BYTES.term;
  const forClone = levelsUnderClone * LEVEL_BYTES.underClone;
  if (forBrackets + forTerms + forClone <= STACK_BYTES) return undefined;
  const headline = "HVM4's parser can overflow its stack here.";
  const about = (bytes: number): string => formatCount(Number((STACK_BYTES / bytes).toPrecision(2)));
  if (clone && forClone > Math.max(forBrackets, forTerms))
    return {
      span: clone,
      headline,
      reason: `${quote(clone.name)} is cloned, so HVM4 recurses through its scope, with room for about ${about(LEVEL_BYTES.underClone)} levels. Each argument of a call is a level, and \`1000n\` is 1,000 levels.`,
      advice: 'Make the large part a definition of its own.',
    };
  const advice = 'Make an inner part a definition of its own.';
  if (brackets.lists * LEVEL_BYTES.list > forTerms)
    return {
      span: brackets.span,
      headline,
      reason: `Lists are nested ${formatCount(brackets.lists)} deep, and it has room for about ${about(LEVEL_BYTES.list)} if nothing else is nested.`,
      advice,
    };
  return {
    span: term.start < 0 ? brackets.span : term,
    headline,
    reason: `The definition nests too deeply. There is room for about ${about(LEVEL_BYTES.term)} levels of variables, fields and operands.`,
    advice,
  };
}
