/** Finds where a rule of an Ohm grammar ends, and builds no nodes. It has no memo table, so it suits only tokens. */
import { remember } from '../../base/collections';
import { type Expression, type Grammar, pexprs } from './ohm-internals';

export const FAILED = -1;

/** From an offset, to the one after the match. */
type Step = (offset: number) => number;

export class Recogniser {
  /** The rightmost offset at which the last run failed to go on, as Ohm counts it. */
  failure = FAILED;
  /** Of the last gap in the last run. */
  gapStart = 0;
  private text = '';
  private readonly rules = new Map<string, Step>();

  constructor(private readonly grammar: Grammar) {}

  run(rule: Step, text: string, start: number): number {
    this.text = text;
    this.failure = FAILED;
    this.gapStart = start;
    return rule(start);
  }

  /** It is compiled when it is first run, since it may use itself. */
  rule(name: string): Step {
    return remember(this.rules, name, () => {
      let body: Step | undefined;
      return (offset) => {
        if (name === 'gap') this.gapStart = offset;
        return (body ??= this.compile(this.grammar.rules[name].body))(offset);
      };
    });
  }

  private compile(expression: Expression): Step {
    const { ruleName, terms, factors, expr, obj, from, to, pattern } = expression;
    if (ruleName !== undefined) return this.rule(ruleName);
    if (terms) return terms.map((term) => this.compile(term)).reduceRight((rest, step) => either(step, rest));
    if (factors)
      return factors.map((part) => this.compile(part)).reduceRight((rest, step) => both(step, rest));
    if (expr) return this.around(expression, this.compile(expr));
    if (obj !== undefined) return (at) => (this.text.startsWith(obj, at) ? at + obj.length : this.fail(at));
    if (from !== undefined && to !== undefined) {
      // No range of our grammars reaches past U+FFFF.
      const [lowest, highest] = [from.charCodeAt(0), to.charCodeAt(0)];
      return (at) => {
        const code = at < this.text.length ? this.text.charCodeAt(at) : FAILED;
        return lowest <= code && code <= highest ? at + 1 : this.fail(at);
      };
    }
    if (expression === pexprs.end) return (at) => (at === this.text.length ? at : this.fail(at));
    // It is `any`, or a Unicode category.
    return (at) => {
      const character = at < this.text.length && String.fromCodePoint(this.text.codePointAt(at) as number);
      return character && pattern?.test(character) !== false ? at + character.length : this.fail(at);
    };
  }

  private around(expression: Expression, inner: Step): Step {
    const { minNumMatches: fewest = 0, maxNumMatches: most = Infinity } = expression;
    if (expression instanceof pexprs.Lookahead) return (at) => (inner(at) === FAILED ? FAILED : at);
    if (expression instanceof pexprs.Not)
      return (at) => {
        const { failure } = this;
        const end = inner(at);
        this.failure = failure;
        return end === FAILED ? at : this.fail(at);
      };
    return (at) => {
      let count = 0;
      for (let end; count < most && (end = inner(at)) !== FAILED; count++) at = end;
      return count < fewest ? FAILED : at;
    };
  }

  private fail(offset: number): number {
    if (offset > this.failure) this.failure = offset;
    return FAILED;
  }
}

function either(first: Step, second: Step): Step {
  return (offset) => {
    const end = first(offset);
    return end === FAILED ? second(offset) : end;
  };
}

function both(first: Step, second: Step): Step {
  return (offset) => {
    const end = first(offset);
    return end === FAILED ? FAILED : second(end);
  };
}
