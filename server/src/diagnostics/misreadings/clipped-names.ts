/** Until February 2026, HVM4 kept only the last four characters of the name of a variable or a constructor. lam reads all. */
import { addTo } from '../../base/collections';
import type { Span } from '../../base/span';
import { quote } from '../../base/text';
import type { Item } from '../../model/document';
import { isJudged } from '../../model/entry-points';
import { shortName } from '../../term/data';
import type { Binder, Term } from '../../term/term';
import { childrenOf, subterms } from '../../term/walk';
import { type Finding, finding } from '../diagnostic';

export function clippedNames(item: Item): Finding[] {
  const term = item.tree?.term;
  return term
    ? [...capturedVariables(item, term), ...(isJudged(item) ? confusedConstructors(item) : [])]
    : [];
}

function say(item: Item, span: Span, name: string, other: string): Finding {
  return finding('misread', item, span, {
    headline: `HVM4 may take ${quote(name)} for ${quote(other)}.`,
    reason:
      'Until February 2026 it kept only the last four characters of such a name. What lam says of this program does not hold for those versions.',
    advice: 'Let the two names end differently.',
  });
}

function capturedVariables(item: Item, root: Term): Finding[] {
  const found: Finding[] = [];
  const scope = new Map<string, Binder[]>();
  const keyOf = ({ name, dup }: Binder): string => `${shortName(name)} ${dup !== undefined}`;
  const visit = (term: Term): void => {
    if (term.kind === 'variable') {
      const nearest = scope.get(keyOf(term.binder))?.at(-1) as Binder;
      if (nearest !== term.binder) found.push(say(item, term, term.binder.name, nearest.name));
    }
    if (term.kind !== 'lambda' && term.kind !== 'let') return childrenOf(term).forEach(visit);
    if (term.kind === 'let') visit(term.value);
    addTo(scope, keyOf(term.binder), term.binder);
    visit(term.body);
    scope.get(keyOf(term.binder))?.pop();
  };
  visit(root);
  return found;
}

/** A constructor that the program builds, and another that it matches on. */
function confusedConstructors(main: Item): Finding[] {
  const forms = [...main.transitiveDependencies()]
    .flatMap(({ tree }) => (tree ? subterms(tree.term) : []))
    .flatMap((term) => (term.kind === 'data' ? [term.form] : []));
  const built = new Set(forms.flatMap((form) => (form.kind === 'constructor' ? [form.name] : [])));
  const patterns = new Set(forms.flatMap((form) => (form.kind === 'match' ? [String(form.pattern)] : [])));
  return [...patterns].flatMap((pattern) => {
    const other = [...built].find((name) => name !== pattern && shortName(name) === shortName(pattern));
    return other ? [say(main, main.head, `#${other}`, `#${pattern}`)] : [];
  });
}
