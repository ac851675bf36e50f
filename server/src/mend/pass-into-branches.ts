/**
 * A variable that each branch of a match uses once needs no clone, if the match takes it as an argument:
 *
 *     λ&k. λ{0: k(1); λn. k(n)}      ⟹      λk. λt. λ{0: λk. k(1); λn. λk. k(n)}(t, k)
 *
 * The text is only added to, apart from the `&`, so its layout and comments stay.
 */
import { applyEdits, type Edit } from '../base/lines';
import { aritiesIn } from '../model/imports/book';
import { Item } from '../model/item';
import type { Token } from '../syntax/scanner';
import { codeTokens } from '../syntax/tokens';
import { type Arities, type Pattern, shortName, tagOf } from '../term/data';
import type { Binder, Data, Lambda, Let, Term } from '../term/term';
import { childrenOf, freeOccurrences, occurrences, subterms } from '../term/walk';

/** Gives a draft of `owner` in which each variable of this name is passed, or `owner` if that would save no use. */
export function passIntoBranches(root: Item, owner: Item, variable: string): Item {
  const arities = aritiesIn(root.document);
  // From the last, since the edits for one leave the text before it as it is.
  const starts = scopesOf(variable, owner).map(({ binder }) => binder.start);
  return starts
    .sort((a, b) => b - a)
    .reduce((draft, start) => {
      const scope = scopesOf(variable, draft).find(({ binder }) => binder.start === start);
      const edits = scope ? new Passing(draft, scope.binder, arities).editsFor(scope.body) : [];
      return edits.length > 0 ? new Item(applyEdits(draft.text, edits), owner, owner.document) : draft;
    }, owner);
}

/** A constructor that keeps a variable of this name from being passed, since the program never builds it. */
export function unbuiltConstructorFor(root: Item, owner: Item, variable: string): Pattern | undefined {
  return scopesOf(variable, owner)
    .map(({ binder, body }) => {
      const passing = new Passing(owner, binder, aritiesIn(root.document));
      passing.editsFor(body);
      return passing.unbuilt;
    })
    .find((pattern) => pattern !== undefined);
}

function scopesOf(variable: string, { tree }: Item): (Lambda | Let)[] {
  return (tree ? subterms(tree.term) : [])
    .filter((term) => term.kind === 'lambda' || term.kind === 'let')
    .filter(({ binder }) => binder.name === variable && !binder.dup);
}

function isMatch(term: Term): term is Data & { readonly form: { kind: 'match' } } {
  return term.kind === 'data' && term.form.kind === 'match';
}

class Passing {
  /** Where two stand at one place, the earlier comes first in the text. */
  private readonly edits: Edit[] = [];
  private readonly tokens: readonly Token[];
  private readonly words: Set<string>;
  private readonly uses: readonly Term[];
  private isPossible = true;
  unbuilt: Pattern | undefined;

  constructor(
    owner: Item,
    private readonly binder: Binder,
    private readonly arities: Arities,
  ) {
    this.tokens = codeTokens(owner.text, owner.document.dialect);
    this.words = new Set(this.tokens.map(({ start, end }) => shortName(owner.text.slice(start, end))));
    this.uses = occurrences(owner.term).get(binder) ?? [];
  }

  editsFor(body: Term): Edit[] {
    const uses = this.pass(body);
    if (!this.isPossible || uses === this.uses.length) return [];
    const { start } = this.tokens.findLast(({ end }) => end <= this.binder.start) as Token;
    return uses > 1 ? this.edits : [{ start, end: start + 1, text: '' }, ...this.edits];
  }

  /** Passes the variable into each match in a term that uses it in several branches. This gives the uses that are left. */
  private pass(term: Term, parent?: Term): number {
    if (term.kind === 'variable') return Number(term.binder === this.binder);
    const hasRivals = isMatch(term) && branchesOf(term).filter((branch) => this.isUsedIn(branch)).length > 1;
    if (!hasRivals) return childrenOf(term).reduce((sum, child) => sum + this.pass(child, term), 0);
    const { name } = this.binder;
    if (parent?.kind === 'apply' && parent.fn === term) {
      this.insert(this.endOfArgument(parent.argument), `, ${name}`);
      return 1 + this.accept(term, 1);
    }
    const scrutinee = this.fresh('t');
    const needsBrackets =
      parent?.kind === 'data' && (parent.form.kind === 'operator' || tagOf(parent.form) === 'CON');
    // In `λk, {…}`, the match has no λ of its own.
    const hasLambda = this.tokens.find(({ start }) => start === term.start)?.kind === 'lambda';
    this.insert(term.start, hasLambda ? `${needsBrackets ? '(' : ''}λ${scrutinee}. ` : `${scrutinee}. λ`);
    const uses = this.accept(term, 1);
    this.insert(term.end, `(${scrutinee}, ${name})${needsBrackets ? ')' : ''}`);
    return 1 + uses;
  }

  /** Makes a term take the variable after this many other arguments. This gives the uses that come before it does. */
  private accept(term: Term, others: number): number {
    // A match without a default, and an eraser, do the same with any further argument.
    if (term.start < 0 || (term.kind === 'data' && term.form.kind === 'eraser')) return 0;
    if (others > 0 && term.kind === 'lambda') return this.accept(term.body, others - 1);
    if (others > 0 && isMatch(term)) {
      const [branch, rest] = term.parts;
      return this.accept(branch, others - 1 + this.arityOf(term.form.pattern)) + this.accept(rest, others);
    }
    const parameters = Array.from({ length: others }, () => this.fresh('a'));
    const isHidden = [...freeOccurrences(term).keys()].some(
      (free) =>
        typeof free !== 'string' &&
        free !== this.binder &&
        shortName(free.name) === shortName(this.binder.name) &&
        !free.dup,
    );
    const name = isHidden ? this.fresh(this.binder.name) : this.binder.name;
    const needsBrackets = others > 0 && !['variable', 'name', 'apply'].includes(term.kind);
    // The place of its λ is kept until the uses under it are known.
    const place = this.edits.push({ start: term.start, end: term.start, text: '' }) - 1;
    const own = `${this.pass(term) > 1 ? '&' : ''}${name}`;
    const lambdas =
      [...parameters, own].map((parameter) => `λ${parameter}. `).join('') + (needsBrackets ? '(' : '');
    this.edits[place] = { ...this.edits[place], text: this.followsComma(term) ? `${own}, ` : lambdas };
    const end = term.end + Number(term.kind === 'variable' && term.side !== undefined);
    if (others > 0) this.insert(end, `${needsBrackets ? ')' : ''}(${parameters.join(', ')})`);
    return 0;
  }

  /** A branch does not show how many fields it takes, so the program must build the constructor, and in one way only. */
  private arityOf(pattern: Pattern): number {
    const [arity, rival] = typeof pattern === 'number' ? [0] : (this.arities.get(pattern) ?? []);
    this.isPossible &&= arity !== undefined && rival === undefined;
    if (arity === undefined) this.unbuilt ??= pattern;
    return arity ?? 0;
  }

  /** As the function of `y` does in `λx, y. …`. */
  private followsComma({ start }: Term): boolean {
    return this.tokens.findLast(({ end }) => end <= start)?.kind === ',';
  }

  /** Of the first argument of a call, with any brackets around it. */
  private endOfArgument(argument: Term): number {
    const first = this.tokens.findIndex(({ start }) => start >= argument.start);
    const opened = first - 1 - this.tokens.findLastIndex(({ kind }, index) => index < first && kind !== '(');
    const last = this.tokens.findIndex(({ end }) => end >= argument.end);
    const subscripts = Number(argument.kind === 'variable' && argument.side !== undefined);
    return this.tokens[last + subscripts + opened - 1].end;
  }

  private isUsedIn({ start, end }: Term): boolean {
    return this.uses.some((use) => start <= use.start && use.end <= end);
  }

  private fresh(stem: string): string {
    let name = stem;
    for (let count = 1; this.words.has(shortName(name)); count++) name = stem + count;
    this.words.add(shortName(name));
    return name;
  }

  private insert(at: number, text: string): void {
    this.edits.push({ start: at, end: at, text });
  }
}

function branchesOf(term: Term): Term[] {
  return isMatch(term) ? [term.parts[0], ...branchesOf(term.parts[1])] : [term];
}
