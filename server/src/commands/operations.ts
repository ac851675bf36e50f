/** Everything that a user can ask lam to do with an item. */
import type { Item } from '../model/item';
import { supportFor } from './languages/language';
import type { Operation } from './operation';
import { annotate, erase } from './operations/annotate';
import { certify, safety } from './operations/certify';
import { check } from './operations/check';
import { compare, evaluation, overview } from './operations/eval';
import { explain } from './operations/explain';
import { diagram, exporting } from './operations/export';
import { formatting } from './operations/format';
import { grade } from './operations/grade';
import { graph } from './operations/graph';
import { generalType, story } from './operations/in-full';
import { linear } from './operations/linear';
import { stepper, steps } from './operations/steps';
import type { ValuesOf } from './options';
import type { Request } from './request';

export const OPERATIONS = {
  check,
  annotate,
  erase,
  explain,
  linear,
  story,
  generalType,
  eval: evaluation,
  compare,
  certify,
  safety,
  steps,
  stepper,
  graph,
  export: exporting,
  diagram,
  overview,
  grade,
  format: formatting,
};

type Operations = typeof OPERATIONS;
type NamesWith<Part extends string> = {
  [Name in OperationName]: Operations[Name] extends Record<Part, object> ? Name : never;
}[OperationName];

export type OperationName = keyof Operations;
export type CommandName = NamesWith<'command'>;
export type JobName = NamesWith<'job'>;
export type DataOf<Name extends OperationName> = Awaited<ReturnType<NonNullable<Operations[Name]['run']>>>;

/** The options that any of these operations takes. A union of functions accepts the intersection of their parameters. */
type OptionsOf<Names extends OperationName> = {
  [Name in Names]: (options: ValuesOf<NonNullable<Operations[Name]['options']>>) => void;
}[Names] extends (all: infer All) => void
  ? All
  : never;

export type CommandRequest = Request & OptionsOf<CommandName>;
export type JobOptions = OptionsOf<JobName>;

/** For code that treats all operations alike. */
export function operationNamed(name: OperationName): Operation {
  return OPERATIONS[name] as Operation;
}

/** Whether an editor offers the operation for the item. */
export function isOffered(name: JobName, item: Item, options: JobOptions): boolean {
  return (
    !!item.tree &&
    !!operationNamed(name).job?.applies?.(item, options) &&
    !supportFor(item.document).objectToItem?.(name, item, options)
  );
}
