/** A closed NEAL term as a program for HVM4: boxes vanish, and each contraction is a duplication labelled with its depth. */
import type { Binder, Term } from '../term/term';

/** Names are generated, `a` … `z`, `aa`, since HVM's are short and ASCII. */
function nameAt(index: number): string {
  const letter = String.fromCharCode(97 + (index % 26));
  return index < 26 ? letter : nameAt(Math.floor(index / 26) - 1) + letter;
}

export function renderHvm(root: Term): string {
  const texts = new Map<Binder, string>();
  let names = 0;
  const bind = (binder: Binder): string => {
    const name = nameAt(names++);
    texts.set(binder, name);
    return name;
  };
  const write = (term: Term, depth: number): string => {
    switch (term.kind) {
      case 'name':
        throw new Error(`${term.name} is free, and HVM has no free variables.`);
      case 'variable':
        return texts.get(term.binder) as string;
      case 'lambda':
        return `λ${bind(term.binder)}. ${write(term.body, depth)}`;
      case 'apply':
        return `(${write(term.fn, depth)})(${write(term.argument, depth)})`;
      case 'let':
        return `(λ${bind(term.binder)}. ${write(term.body, depth)})(${write(term.value, depth)})`;
      case 'choice':
        throw new Error('HVM has no choice.');
      case 'box':
        for (const { binder, value } of term.doors) texts.set(binder, write(value, depth));
        return write(term.body, depth + term.count);
      case 'contraction': {
        const value = write(term.value, depth);
        const name = nameAt(names++);
        texts.set(term.left, `${name}₀`).set(term.right, `${name}₁`);
        return `!${name}&L${depth} = ${term.value.kind === 'variable' && !/[ (]/.test(value) ? value : `(${value})`}; ${write(term.body, depth)}`;
      }
    }
  };
  return `@main = ${write(root, 0)}\n`;
}
