/** A normal form, written with the names that it can be: `cons false (cons true nil)`. */
import { LimitError, withinLimits } from '../base/limits';
import { normaliseLazily } from '../reduce/normalise';
import { churchNumeral, numeralValue } from '../term/numeral';
import { Matcher } from '../term/pattern';
import { apply, named, type Term } from '../term/term';
import { areEquivalent, mapChildren } from '../term/walk';
import type { Item } from './item';
import { withShadowedRenamed } from './shadowed-variables';
import { type ArgumentPosition, Vocabulary, type Word } from './vocabulary';

/** Nodes that the search may look at. */
const MOST_WORK = 2_000_000;

/** It is the normal form itself if no name fits, or the search passes its limit. */
export function readingOf(item: Item, normalForm: Term): Term {
  const plain = withShadowedRenamed(item, normalForm);
  const reading = withinLimits(() => {
    const reader = new ValueReader(item, plain);
    const found = reader.read(plain);
    if (!reader.hasNamed) return undefined;
    // A name alone was matched with the whole. Anything else is run, so that no reading is ever wrong.
    return found.kind === 'name' || areEquivalent(normaliseLazily(item.linked(found)).term, plain)
      ? found
      : undefined;
  });
  return reading ?? plain;
}

class ValueReader {
  hasNamed = false;
  private readonly vocabulary: Vocabulary;
  private readonly matcher: Matcher;
  private work = 0;

  constructor(
    private readonly item: Item,
    root: Term,
  ) {
    this.vocabulary = new Vocabulary(item);
    this.matcher = new Matcher(root, (nodes) => {
      if ((this.work += nodes) > MOST_WORK) throw new LimitError('The search for names takes too long.');
    });
  }

  read(term: Term, place?: ArgumentPosition): Term {
    return this.byName(term, place) ?? mapChildren(term, (child) => this.read(child));
  }

  private byName(term: Term, place: ArgumentPosition | undefined): Term | undefined {
    if (term.kind !== 'lambda') return undefined;
    const value = numeralValue(term);
    const isNumeral = value !== undefined && !this.item.definitionOf(String(value));
    // Only the binders of this word's body are ever looked at.
    const numeral: Word[] = isNumeral ? [{ name: String(value), unknowns: [], body: churchNumeral(0) }] : [];
    for (const word of this.vocabulary.candidatesFor(term, place, numeral)) {
      const reading = word === numeral[0] ? named(word.name) : this.asCall(word, term);
      this.hasNamed ||= reading !== undefined;
      if (reading) return reading;
    }
    return undefined;
  }

  private asCall(word: Word, whole: Term): Term | undefined {
    const found = this.matcher.match(word, whole);
    let call: Term | undefined = found && named(word.name);
    for (const [index, { term, isAbstracted }] of found?.entries() ?? []) {
      const place = { fn: word.name, index };
      const argument = isAbstracted ? this.byName(term, place) : this.read(term, place);
      if (!argument) return undefined;
      call = apply(call as Term, argument);
    }
    return call;
  }
}
