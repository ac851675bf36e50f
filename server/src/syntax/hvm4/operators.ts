/** Groups a row of operands and operators as HVM4 does. */

const BY_PRECEDENCE = ['~', '||', '&&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %', '^'];

/** These take the nearest operand as their left side, and as their right all that has this precedence or more. */
const RIGHT_PRECEDENCES: Partial<Record<string, number>> = { '~>': 0, '<>': 0, '===': 4, '.&.': 2, '.|.': 1 };

export function groupOperands<Node>(
  first: Node,
  rest: readonly { symbol: string; operand: Node }[],
  join: (symbol: string, left: Node, right: Node) => Node,
): Node {
  let at = 0;
  const climb = (left: Node, least: number): Node => {
    while (at < rest.length) {
      const { symbol, operand } = rest[at];
      const precedence = BY_PRECEDENCE.findIndex((row) => row.split(' ').includes(symbol));
      if (precedence >= 0 && precedence < least) break;
      at++;
      left = join(symbol, left, climb(operand, RIGHT_PRECEDENCES[symbol] ?? precedence + 1));
    }
    return left;
  };
  return climb(first, 0);
}
