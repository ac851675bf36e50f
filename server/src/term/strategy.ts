/** The orders in which β steps can be taken. reduce/beta/strategies.ts has their rules. */

export const STRATEGIES = {
  normal: { title: 'normal order', goal: 'the normal form' },
  applicative: { title: 'applicative order', goal: 'the normal form' },
  name: {
    title: 'call by name',
    goal: 'a weak head normal form, which is a λ or has a variable at its head',
  },
  value: { title: 'call by value', goal: 'a weak normal form, which has no redex outside a λ' },
  head: {
    title: 'head reduction',
    goal: 'a head normal form, which has a variable at its head, under any λs',
  },
};

export type Strategy = keyof typeof STRATEGIES;
