/** The open documents, as the analysis worker holds them. */
import { withSolver } from '../base/solver';
import type { Context } from '../ide/common/context';
import { Check, type CheckResult } from '../ide/diagnostics';
import { Document } from '../model/document';
import { FEATURES, type Feature } from './features';

/** Which document a request is about. `text` is sent only when the worker does not have it yet. */
export interface Target extends Omit<Context, 'document'> {
  readonly text?: string;
}

export class Session {
  private readonly open = new Map<string, { readonly document: Document; check?: Check }>();

  request(feature: Feature, target: Target, params: unknown): Promise<unknown> {
    const context = this.contextOf(target);
    const handle = FEATURES[feature] as (context: Context, params: unknown) => unknown;
    return withSolver(() => handle(context, params));
  }

  /** Goes on with the check of the document's latest text. */
  check(target: Target, milliseconds: number): Promise<CheckResult> {
    const context = this.contextOf(target);
    const entry = this.open.get(target.uri) as { check?: Check };
    const check = (entry.check ??= new Check(context.document));
    return withSolver(() => check.advance(context, milliseconds));
  }

  close(uri: string): void {
    this.open.delete(uri);
  }

  private contextOf({ text, ...rest }: Target): Context {
    const known = this.open.get(rest.uri)?.document;
    const document = known ?? new Document(text ?? '');
    if (text !== undefined) {
      known?.update(text);
      this.open.set(rest.uri, { document });
    }
    return { ...rest, document };
  }
}
