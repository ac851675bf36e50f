/** Church's numerals. */
import { LIMITS, tooManyNodes } from '../base/limits';
import { apply, binder, type Binder, lambda, type Term, variable } from './term';

export function isNumeral(name: string): boolean {
  return /^\d+$/.test(name);
}

export function churchNumeral(value: number): Term {
  if (2 * value + 3 > LIMITS.pastedNodes) throw tooManyNodes(LIMITS.pastedNodes);
  const [f, x] = [binder('f'), binder('x')];
  let body: Term = variable(x);
  for (let count = 0; count < value; count++) body = apply(variable(f), body);
  return lambda(f, lambda(x, body));
}

/** The number that a normal form stands for, if it is a Church numeral. */
export function numeralValue(term: Term): number | undefined {
  if (term.kind !== 'lambda' || term.body.kind !== 'lambda') return undefined;
  const is = (part: Term, bound: Binder): boolean => part.kind === 'variable' && part.binder === bound;
  let value = 0;
  let body = term.body.body;
  for (; body.kind === 'apply' && is(body.fn, term.binder); body = body.argument) value++;
  return is(body, term.body.binder) ? value : undefined;
}

/** A numeral, whose term is built only if someone asks for it. */
export class Numeral {
  private built?: Term;

  constructor(readonly value: number) {}

  get term(): Term {
    return (this.built ??= churchNumeral(this.value));
  }

  resolve(): undefined {
    return undefined;
  }
}
