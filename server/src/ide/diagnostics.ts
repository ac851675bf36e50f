/** Diagnostics in the form of LSP. */
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver-types';
import { toDiagnostic, type Finding, type Severity } from '../diagnostics/diagnostic';
import { locationOf, type Context } from './common/context';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toLsp(context: Context, found: Finding): Diagnostic {
  const { code, severity, message, range } = toDiagnostic(found, context.settings.strict);
  const diagnostic = { source: 'lam', code, severity: SEVERITIES[severity], message, range };
  if (!context.abilities.relatedInformation || found.related.length === 0) return diagnostic;
  const relatedInformation = found.related.map((label) => ({
    message: label.message,
    location: locationOf(context, label.anchor, label.span),
  }));
  return { ...diagnostic, relatedInformation };
}
