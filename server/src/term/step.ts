/** The operators of a written reduction, which are those of Elsa. reduce/beta/judge.ts has their rules. */
import type { Strategy } from './strategy';

/** By the sign inside the operator, what the step is. `?` is a gap, where steps are still to be written. */
export const STEP_KINDS = {
  a: 'a renaming of bound variables',
  b: 'one β step',
  e: 'one η step',
  d: 'an unfolding or a folding of definitions',
  n: 'one step of normal order',
  p: 'one step of applicative order',
  '*': 'any number of β steps',
  'n*': 'any number of steps of normal order',
  'p*': 'any number of steps of applicative order',
  '~': 'a reduction to the normal form',
  '?': 'a gap, where steps are still to be written',
};

export type StepKind = keyof typeof STEP_KINDS;

/** By the letter after the colon: the form that the result must have, and the strategy that stops at it. */
export const NORMAL_FORMS = {
  s: { title: 'normal form', strategy: 'normal' },
  w: { title: 'weak normal form', strategy: 'value' },
  h: { title: 'head normal form', strategy: 'head' },
} as const satisfies Record<string, { title: string; strategy: Strategy }>;

export interface StepRule {
  readonly kind: StepKind;
  /** The lower term reduces to the upper one, as in `<b=`. */
  readonly isReversed?: boolean;
  readonly form?: keyof typeof NORMAL_FORMS;
}

/** None if there is no such operator. */
export function ruleOf(operator: string): StepRule | undefined {
  const [, forward, form, reverse] =
    /^=([abed*~]|[np]\*?|\?(?=>))(?::([swh]))?>$|^<([be*]|[np]\*?)=$/.exec(operator) ?? [];
  if (reverse) return { kind: reverse as StepKind, isReversed: true };
  return forward ? { kind: forward as StepKind, form: form as StepRule['form'] } : undefined;
}

/** That of the step's result. */
export function formRequiredBy({
  kind,
  form,
}: StepRule): (typeof NORMAL_FORMS)[keyof typeof NORMAL_FORMS] | undefined {
  return kind === '~' ? NORMAL_FORMS.s : form && NORMAL_FORMS[form];
}

export function operatorOf({ kind, isReversed, form }: StepRule): string {
  return isReversed ? `<${kind}=` : `=${kind}${form ? `:${form}` : ''}>`;
}
