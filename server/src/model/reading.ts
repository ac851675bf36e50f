/** A normal form, written with the names that it can be: `cons false (cons true nil)`. */
import { LimitError, withinLimits } from '../base/limits';
import { normaliseLazily } from '../reduce/normalise';
import { churchNumeral, numeralValue } from '../term/numeral';
import { Matcher } from '../term/pattern';
import { NUMERAL } from '../term/quantifier';
import { apply, named, type Term } from '../term/term';
import { mapSides, type Type } from '../term/type';
import { areEquivalent, mapChildren } from '../term/walk';
import type { Item } from './item';
import { withShadowedRenamed } from './shadowed-variables';
import { interpretationOf, isTyped } from './types/check';
import { ownTypeOf } from './types/solution';
import { type ArgumentPosition, Vocabulary, type Word } from './vocabulary';

/** Nodes that the search may look at. */
const MOST_WORK = 2_000_000;

/** It is the normal form itself if no name fits, or the search passes its limit. */
export function readingOf(item: Item, normalForm: Term): Term {
  const plain = withShadowedRenamed(item, normalForm);
  const reading = withinLimits(() => {
    const reader = new ValueReader(item, plain);
    const found = reader.read(plain, undefined, typeToReadAt(item));
    if (!reader.hasNamed) return undefined;
    // A name alone was matched with the whole. Anything else is run, so that no reading is ever wrong.
    return found.kind === 'name' || areEquivalent(normaliseLazily(item.linked(found)).term, plain)
      ? found
      : undefined;
  });
  return reading ?? plain;
}

const NUMERAL_TYPE: Type = { kind: 'quantified', bangs: 0, head: NUMERAL, operands: [] };

/** Only a quantified type says what kind of data a value is. */
function typeToReadAt(item: Item): Type | undefined {
  return item.tree && isTyped(item) && interpretationOf(item).elaboration ? ownTypeOf(item) : undefined;
}

/** Those with which a function of this type gives a value of the `wanted` one, as far as they are known. None if it cannot. */
function argumentTypes(type: Type | undefined, count: number, wanted: Type | undefined): Type[] | undefined {
  if (wanted?.kind !== 'quantified') return [];
  const parameters: Type[] = [];
  for (; parameters.length < count && type?.kind === 'arrow'; type = type.to) parameters.push(type.from);
  if (type?.kind !== 'quantified' || type.head.key !== wanted.head.key) return undefined;
  const values = new Map(
    type.operands.map((operand, index) => [
      operand.kind === 'variable' && operand.name,
      wanted.operands[index],
    ]),
  );
  const instance = (part: Type): Type =>
    (part.kind === 'variable' && values.get(part.name)) || mapSides(part, instance);
  return parameters.map(instance);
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

  read(term: Term, place?: ArgumentPosition, type?: Type): Term {
    return this.byName(term, place, type) ?? mapChildren(term, (child) => this.read(child));
  }

  private byName(term: Term, place: ArgumentPosition | undefined, type?: Type): Term | undefined {
    if (term.kind !== 'lambda') return undefined;
    const value = numeralValue(term);
    const isNumeral = value !== undefined && !this.item.definitionOf(String(value));
    // Only the binders of this word's body are ever looked at.
    const numeral: Word[] = isNumeral ? [{ name: String(value), unknowns: [], body: churchNumeral(0) }] : [];
    const candidates = this.vocabulary.candidatesFor(term, place, numeral).map((word) => {
      const own =
        word === numeral[0] ? NUMERAL_TYPE : type && ownTypeOf(this.item.definitionOf(word.name) as Item);
      return { word, types: argumentTypes(own, word.unknowns.length, type) };
    });
    // `cons true nil` is the same term as `or`, so a name of the right type goes first.
    for (const { word, types } of candidates.sort((a, b) => Number(!a.types) - Number(!b.types))) {
      const reading = word === numeral[0] ? named(word.name) : this.asCall(word, term, types);
      this.hasNamed ||= reading !== undefined;
      if (reading) return reading;
    }
    return undefined;
  }

  private asCall(word: Word, whole: Term, types: readonly Type[] = []): Term | undefined {
    const found = this.matcher.match(word, whole);
    let call: Term | undefined = found && named(word.name);
    for (const [index, { term, isAbstracted }] of found?.entries() ?? []) {
      const place = { fn: word.name, index };
      const argument = isAbstracted
        ? this.byName(term, place, types.at(index))
        : this.read(term, place, types.at(index));
      if (!argument) return undefined;
      call = apply(call as Term, argument);
    }
    return call;
  }
}
