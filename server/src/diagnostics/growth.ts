/** Words how fast a function on numerals can grow. */
import { quote, shorten } from '../base/text';
import type { Item } from '../model/item';
import { growthOf } from '../model/types/solution';
import type { Growth } from '../term/growth';
import { ORDINALS } from './wording';

const MOST_SENTENCES = 4;

export function describeGrowth(item: Item): string | undefined {
  const growth = growthOf(item);
  if (!growth) return undefined;
  const names: string[] = [];
  for (let { term } = item; term.kind === 'lambda'; term = term.body) names.push(term.binder.name);
  const sentences = growth.flatMap((bound, index) => {
    if (!bound) return [];
    const name = names.at(index);
    if (name !== undefined && name !== '_' && names.indexOf(name) === names.lastIndexOf(name)) {
      const quoted = quote(shorten(name, 20));
      return `As ${quoted} grows, the result ${describeBound(bound, quoted)}.`;
    }
    const ordinal = ORDINALS.at(index);
    const argument = ordinal
      ? `the ${growth.length > 1 ? `${ordinal} ` : ''}argument`
      : `argument ${index + 1}`;
    return `As ${argument} grows, the result ${describeBound(bound, 'it')}.`;
  });
  const proviso = growth.length > 1 ? ', with the other arguments fixed' : '';
  const source = `The type alone shows this${proviso}, and the true growth may be much less.`;
  return [...sentences.slice(0, MOST_SENTENCES), source].join(' ');
}

function describeBound(bound: Growth, argument: string): string {
  if (bound === 'bounded') return 'stays bounded: it is at most a constant';
  if (bound === 'linear' || bound === 'polynomial') return `is at most ${bound} in ${argument}`;
  if (bound === 'exponential') return `is at most exponential in a polynomial of ${argument}`;
  return `is at most a tower of ${bound.replace('tower ', '')} exponentials over a polynomial of ${argument}`;
}
