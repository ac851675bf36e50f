/** Diagnostics in the form of LSP. */
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver-types';
import { messageIn } from '../base/message';
import { withoutBackticks } from '../base/text';
import { type Finding, type Severity, toDiagnostic } from '../diagnostics/diagnostic';
import { type Context, locationOf } from './common/context';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toLsp(context: Context, found: Finding): Diagnostic {
  const { code, severity, message, range, ...parts } = toDiagnostic(found, context.settings.strict);
  const diagnostic = {
    source: 'lam',
    code,
    severity: SEVERITIES[severity],
    message: withoutBackticks(message),
    range,
    ...(context.abilities.diagnosticData && { data: messageIn(parts, withoutBackticks) }),
  };
  if (!context.abilities.relatedInformation || found.related.length === 0) return diagnostic;
  const relatedInformation = found.related.map((label) => ({
    message: withoutBackticks(label.message),
    location: locationOf(context, label.anchor, label.span),
  }));
  return { ...diagnostic, relatedInformation };
}
