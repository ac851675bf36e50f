/** Groups a row of operands and operators as HVM4 does. */

const BY_PRECEDENCE = ['~', '||', '&&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %', '^'];

/** These take the nearest operand as their left side, and as their right all that has this precedence or more. */
const RIGHT_PRECEDENCES: Partial<Record<string, number>> = { '~>': 0, '<>': 0, '===': 4, '.&.': 2, '.|.': 1 };

/** There is one operand more than there are symbols. */
export function groupOperands<Node>(
  operands: readonly Node[],
  symbols: readonly string[],
  join: (symbol: string, left: Node, right: Node) => Node,
): Node {
  let at = 0;
  const climb = (least: number): Node => {
    let left = operands[at];
    while (at < symbols.length) {
      const symbol = symbols[at];
      const precedence = BY_PRECEDENCE.findIndex((row) => row.split(' ').includes(symbol));
      if (precedence >= 0 && precedence < least) break;
      at++;
      left = join(symbol, left, climb(RIGHT_PRECEDENCES[symbol] ?? precedence + 1));
    }
    return left;
  };
  return climb(0);
}
