/**
 * A closed program for HVM4. Each variable with several uses has a label of its own. Only recursion, and
 * nesting that HVM's parser could not take, become definitions: all uses of one share its labels.
 */
import { LimitError } from '../base/limits';
import { type Core, coreOf, type Definition, definitionName, nameFor } from '../hvm/core';
import type { Program } from '../term/program';
import { SUBSCRIPTS, unexpectedData } from '../term/term';

const MOST_PARAMETERS = 150;
const LOWER_CASE = 'abcdefghijklmnopqrstuvwxyz';

/** HVM tells names apart by four characters. */
function checked(name: string): string {
  if (name.length > 4) throw new LimitError('This term needs more names than HVM can tell apart.');
  return name;
}

function writeDefinition({ code: root, parameters }: Definition): string {
  if (parameters > MOST_PARAMETERS)
    throw new LimitError(
      `HVM's parser cannot take a term with more than ${MOST_PARAMETERS} variables in use at once.`,
    );
  /** By level. */
  const names: string[] = [];
  let count = 0;
  const bind = (level: number): string => (names[level] = checked(nameFor(count++, LOWER_CASE)));
  const write = (code: Core, level: number): string => {
    switch (code.kind) {
      case 'variable':
        return names[code.level] + (code.side === undefined ? '' : SUBSCRIPTS[code.side]);
      case 'reference':
        return code.name;
      case 'lambda':
        return `λ${bind(level + 1)}. ${write(code.body, level + 1)}`;
      case 'dup':
        return `!${bind(level + 1)}&${checked(code.label)} = ${write(code.value, level)}; ${write(code.body, level + 1)}`;
      case 'call':
        return `(${write(code.fn, level)})(${write(code.argument, level)})`;
      case 'free':
        throw new Error('HVM has no free variables.');
      case 'data':
        return unexpectedData();
    }
  };
  return write(root, 0);
}

export function renderHvm(program: Program): string {
  return coreOf(program, 'unique')
    .map((definition, index) => `${definitionName(index)} = ${writeDefinition(definition)}\n`)
    .join('');
}
