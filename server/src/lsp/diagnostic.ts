import { DiagnosticSeverity, type Diagnostic as ProtocolDiagnostic } from 'vscode-languageserver';
import type { Finding } from '../features/diagnostics';
import type { Severity } from '../rules/rule';
import { productName } from '../runtime/product';
import type { SourceFile } from '../syntax/source-file';
import type { Session } from './session';

const severities: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toProtocolDiagnostic(
  { documents, platform }: Session,
  file: SourceFile,
  { rule, severity, span, message, related }: Finding,
): ProtocolDiagnostic {
  return {
    range: documents.rangeOf(file, span),
    severity: severities[severity],
    source: productName,
    code: rule,
    codeDescription: { href: platform.rulePageUri(rule) },
    message,
    relatedInformation: related.flatMap(({ site, message }) => {
      const location = documents.locationOf(site);
      return location ? { location, message } : [];
    }),
  };
}
