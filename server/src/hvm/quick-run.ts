/** Runs a pure λ-term as HVM4 holds it, with each dup in its place, on the machine of reduce/labels/. */
import { remember } from '../base/collections';
import { ABSTRACT_BUDGET, type Budget, NormalFormTooLarge } from '../reduce/budget';
import type { Compiled, Template } from '../reduce/labels/compile';
import { Derailed } from '../reduce/labels/hvm-machine';
import { immediate, markOf, pointer, Tag, WORD } from '../reduce/labels/words';
import { type Run, runCompiled } from '../reduce/normalise';
import { finish } from '../reduce/turns';
import { expressionsIn, type Labelling, type Program } from '../term/program';
import { type Binder, type Term, unexpectedData } from '../term/term';
import { type Core, coreOf, type Definition } from './core';
import { type HvmRun, runOnHvmModel, SPARE_DEPTH } from './run';

/** The result of `runOnHvmModel`. That runs only if the machine in WebAssembly, which is some fifty times as fast, gives none. */
export function runAsHvm(
  program: Program,
  labelling: Labelling,
  limits: Partial<Budget>,
  rightSize = Infinity,
): Run | HvmRun {
  const output = Math.min(limits.output ?? ABSTRACT_BUDGET.output, rightSize + SPARE_DEPTH);
  return (
    runQuickly(program, labelling, { ...limits, output }) ??
    runOnHvmModel(program, labelling, limits, rightSize)
  );
}

/**
 * The machine makes the same steps as the model, until it derails. Only the model knows data, what HVM4 prints for a
 * variable outside its λ, and whether a result that is too large is wrong.
 */
export function runQuickly(program: Program, labelling: Labelling, limits: Partial<Budget>): Run | undefined {
  if (expressionsIn(program).some(({ kind }) => kind === 'data')) return undefined;
  try {
    const run = finish(runCompiled(compileCore(coreOf(program, labelling)), 'fixed', limits), limits);
    return isWellScoped(run.term) ? run : undefined;
  } catch (error) {
    if (error instanceof Derailed || error instanceof NormalFormTooLarge) return undefined;
    throw error;
  }
}

function isWellScoped(root: Term): boolean {
  const scope = new Set<Binder>();
  // A binder stands for the end of its scope.
  const rest: (Term | Binder)[] = [root];
  for (let next = rest.pop(); next; next = rest.pop()) {
    if (!('kind' in next)) scope.delete(next);
    else if (next.kind === 'apply') rest.push(next.fn, next.argument);
    else if (next.kind === 'variable' && !scope.has(next.binder)) return false;
    else if (next.kind === 'lambda') {
      scope.add(next.binder);
      rest.push(next.binder, next.body);
    }
  }
  return true;
}

function compileCore(definitions: readonly Definition[]): Compiled {
  const [names, labels] = [new Map<string, number>(), new Map<string, number>()];
  const indexIn = (table: Map<string, number>, key: string): number => remember(table, key, () => table.size);

  const templates = definitions.map((definition): Template => {
    const words: number[] = [];
    const pair = (first: number, second: number): number => WORD * (words.push(first, second) - 2);
    /** By level: the address of the λ or the dup. */
    const binders: number[] = [];
    const write = (code: Core, level: number): number => {
      switch (code.kind) {
        case 'free':
          return immediate(Tag.Name, indexIn(names, code.name));
        case 'reference':
          return immediate(Tag.Reference, code.index);
        case 'variable':
          return pointer(code.side === undefined ? Tag.Variable : Tag.Left + code.side, binders[code.level]);
        case 'call':
          return pointer(Tag.Apply, pair(write(code.fn, level), write(code.argument, level)));
        case 'lambda': {
          const address = (binders[level + 1] = pair(0, markOf(indexIn(names, code.name), code.isErasing)));
          words[address / WORD] = write(code.body, level + 1);
          return pointer(Tag.Lambda, address);
        }
        case 'dup':
          binders[level + 1] = pair(
            write(code.value, level),
            immediate(Tag.Number, indexIn(labels, code.label)),
          );
          return write(code.body, level + 1);
        case 'data':
          return unexpectedData();
      }
    };
    return { root: write(definition.code, 0), words: Int32Array.from(words) };
  });
  return { templates, names: [...names.keys()] };
}
