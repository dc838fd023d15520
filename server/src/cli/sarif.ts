// SARIF 2.1.0, which code-scanning services read.
import { isAbsolute, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Finding } from '../features/diagnostics';
import { host } from '../runtime/installation';
import { productName, productVersion } from '../runtime/product';
import { rules } from '../rules';
import type { Severity } from '../rules/rule';
import type { Site, SourceFile } from '../syntax/source-file';
import { shownPath } from './places';

const levels: Record<Severity, string> = { hint: 'note', info: 'note', warning: 'warning', error: 'error' };
const rootId = 'SRCROOT';
const schema = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

export function sarifLog(results: readonly object[]): object {
  const descriptors = rules.map(({ id, summary, description, severity, category }) => ({
    id,
    shortDescription: { text: summary },
    fullDescription: { text: shortened(description) },
    help: { text: description, markdown: description },
    defaultConfiguration: { level: levels[severity] },
    properties: { tags: [category] },
  }));
  const run = {
    tool: { driver: { name: productName, version: productVersion, rules: descriptors } },
    originalUriBaseIds: { [rootId]: { uri: pathToFileURL(join(host.workingFolder, sep)).href } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  return { $schema: schema, version: '2.1.0', runs: [run] };
}

export function sarifResult(file: SourceFile, { rule, severity, span, message, related }: Finding): object {
  return {
    ruleId: rule,
    ruleIndex: rules.findIndex(({ id }) => id === rule),
    level: levels[severity],
    message: messageOf(message),
    locations: [locationOf({ file, span })],
    relatedLocations: related
      .filter(({ site }) => isAbsolute(site.file.path))
      .map(({ site, message }, id) => ({ id, ...locationOf(site), message: messageOf(message) })),
  };
}

/** GitHub allows this many characters in a rule's `fullDescription`. The whole text is in `help`. */
const longestDescription = 1024;

/** Returns the text's first paragraphs, as many as fit. */
function shortened(text: string): string {
  if (text.length <= longestDescription) return text;
  return text.slice(0, text.lastIndexOf('.\n\n', longestDescription - 1) + 1);
}

/**
 * Returns a SARIF message with the text escaped. Even in plain text, SARIF reads `[text](target)` as a link
 * and `{0}` as a placeholder.
 */
function messageOf(text: string): object {
  return { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function locationOf({ file, span }: Site): object {
  const path = shownPath(file.path);
  const artifactLocation = isAbsolute(path)
    ? { uri: pathToFileURL(path).href }
    : { uri: path.split(sep).map(encodeURIComponent).join('/'), uriBaseId: rootId };
  const start = file.lines.positionAt(span.start);
  const end = file.lines.positionAt(span.end);
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { physicalLocation: { artifactLocation, region } };
}
