/** Diagnostics in the form of LSP, computed a slice of time at once. */
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver-types';
import { toDiagnostic, type Finding, type Severity } from '../diagnostics/diagnostic';
import { findingsOf, problemsOf } from '../diagnostics/findings';
import type { Document } from '../model/document';
import type { Context } from './common/context';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toLsp({ uri, document, settings, abilities }: Context, found: Finding): Diagnostic {
  const { code, severity, message, range, related } = toDiagnostic(found, document.lines, settings.strict);
  const diagnostic = { source: 'lam', code, severity: SEVERITIES[severity], message, range };
  if (!abilities.relatedInformation || related.length === 0) return diagnostic;
  return {
    ...diagnostic,
    relatedInformation: related.map((label) => ({
      message: label.message,
      location: { uri, range: label.range },
    })),
  };
}

export type CheckResult =
  { readonly diagnostics: Diagnostic[] } | { readonly diagnostics?: undefined; readonly fraction: number };

/** The check of one version of a document. */
export class Check {
  private readonly steps: Generator<unknown>;
  private checked = 0;
  private explained = 0;

  constructor(document: Document) {
    this.steps = document.checkAll();
  }

  /** Goes on for about this long. It is safe to repeat, as `withSolver` may. */
  advance(context: Context, milliseconds: number): CheckResult {
    const { document } = context;
    const { items } = document;
    const deadline = performance.now() + milliseconds;
    const unfinished = (): CheckResult => ({ fraction: Math.min(1, this.checked / items.length) });
    while (!this.steps.next().done) {
      this.checked++;
      if (performance.now() > deadline) return unfinished();
    }
    for (; this.explained < items.length; this.explained++) {
      if (problemsOf(document, items[this.explained]).length > 0 && performance.now() > deadline) {
        this.explained++;
        return unfinished();
      }
    }
    return { diagnostics: findingsOf(document).map((found) => toLsp(context, found)) };
  }
}
