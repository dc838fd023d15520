import { DiagnosticSeverity, type Diagnostic as ProtocolDiagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Finding } from '../features/diagnostics';
import type { Severity } from '../rules/rule';
import type { SourceFile } from '../syntax/source-file';
import type { Documents } from './documents';
import { productName, rulePagePath } from '../runtime/installation';

const severities: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toProtocolDiagnostic(
  documents: Documents,
  file: SourceFile,
  { rule, severity, span, message, related }: Finding,
): ProtocolDiagnostic {
  return {
    range: documents.rangeOf(file, span),
    severity: severities[severity],
    source: productName,
    code: rule,
    codeDescription: { href: URI.file(rulePagePath(rule)).toString() },
    message,
    relatedInformation: related.flatMap(({ site, message }) => {
      const location = documents.locationOf(site);
      return location ? { location, message } : [];
    }),
  };
}
