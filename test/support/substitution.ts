/** The textbook's β-reduction, on de Bruijn's indices, which shares no code with lam's. A term is an index, a free name, [body] or [fn, argument]. */

/** `definitionOf` gives the term of a name that has one. A `let` must not be recursive. */
export function nameless(term, definitionOf = () => undefined, scope = []) {
  const part = (inner, binder) => nameless(inner, definitionOf, binder ? [binder, ...scope] : scope);
  if (term.kind === 'variable') return scope.indexOf(term.binder);
  if (term.kind === 'lambda') return [part(term.body, term.binder)];
  if (term.kind === 'apply') return [part(term.fn), part(term.argument)];
  if (term.kind === 'let') return [[part(term.body, term.binder)], part(term.value)];
  if (definitionOf(term.name)) return nameless(definitionOf(term.name), definitionOf);
  if (!/^\d+$/.test(term.name)) return term.name;
  return [[Array.from({ length: Number(term.name) }).reduce((body) => [1, body], 0)]];
}

const isLambda = (term) => Array.isArray(term) && term.length === 1;

function mapIndices(term, map, depth = 0) {
  if (!Array.isArray(term)) return typeof term === 'number' && term >= depth ? map(term, depth) : term;
  return term.map((part) => mapIndices(part, map, depth + Number(isLambda(term))));
}

function contract([[body], argument]) {
  return mapIndices(body, (index, depth) =>
    index === depth ? mapIndices(argument, (free) => free + depth) : index - 1,
  );
}

/** Where each strategy looks, in order. */
const PLACES = {
  normal: ['self', 'fn', 'argument', 'body'],
  applicative: ['fn', 'argument', 'self', 'body'],
  name: ['self', 'fn'],
  value: ['fn', 'argument', 'self'],
  head: ['self', 'fn', 'body'],
};

function step(term, strategy) {
  if (!Array.isArray(term)) return undefined;
  for (const place of PLACES[strategy].filter((where) => (where === 'body') === isLambda(term))) {
    if (place === 'self' && isLambda(term[0])) return contract(term);
    const index = Number(place === 'argument');
    const part = place === 'self' ? undefined : step(term[index], strategy);
    if (part !== undefined) return term.with(index, part);
  }
  return undefined;
}

/** From the term itself on. */
export function* naiveSteps(term, strategy) {
  for (; term !== undefined; term = step(term, strategy)) yield term;
}
