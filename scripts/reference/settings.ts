// The rules' settings, as the project file's JSON schema and as the extension's own.
import { defaultRuleOptions, levels } from '../../server/src/features/config/configuration';
import { projectFileName, type projectFileKeys } from '../../server/src/features/config/project-file';
import { rules } from '../../server/src/rules';

export interface Manifest {
  readonly contributes?: { readonly configuration?: Section | readonly Section[] };
}

interface Section {
  readonly title?: string;
  readonly properties: object;
}

const thresholdDescription = 'The size in bytes from which large-receiver reports a value receiver.';

export function projectFileSchema(): object {
  const levelOfEach = rules.map(({ id, severity, summary }): [string, object] => [
    id,
    { description: summary, enum: ['default', ...levels], default: severity },
  ]);
  const properties: Record<(typeof projectFileKeys)[number], object> = {
    $schema: { type: 'string' },
    rules: {
      description: 'A severity for each rule, or "off".',
      type: 'object',
      additionalProperties: false,
      properties: Object.fromEntries(levelOfEach),
    },
    largeReceiverBytes: {
      description: thresholdDescription,
      type: 'integer',
      minimum: 1,
      default: defaultRuleOptions.largeReceiverBytes,
    },
    exclude: {
      description: 'Glob patterns for files and folders that get no diagnostics, relative to this file.',
      type: 'array',
      items: { type: 'string', minLength: 1 },
    },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: projectFileName,
    // Without this keyword of its own, VS Code warns of a trailing comma.
    allowTrailingCommas: true,
    type: 'object',
    additionalProperties: false,
    properties,
  };
}

/** Replaces the section of settings that is titled Rules, and keeps the others. */
export function withRuleSettings(manifest: Manifest): Manifest {
  const own = rulesSection();
  const others = [manifest.contributes?.configuration ?? []]
    .flat()
    .filter(({ title }) => title !== own.title);
  return { ...manifest, contributes: { ...manifest.contributes, configuration: [...others, own] } };
}

/** VS Code sends a setting's default as if the user had chosen it, so the defaults must say nothing. */
function rulesSection(): Section {
  const fallback = (value: string | number): string =>
    `what \`${projectFileName}\` says, or else \`${value}\``;
  const levelOfEach = rules.map(({ id, severity, summary }): [string, object] => [
    `goMethodLens.rules.${id}`,
    {
      type: 'string',
      enum: ['default', ...levels],
      default: 'default',
      markdownDescription: `${summary} The default is ${fallback(severity)}.`,
    },
  ]);
  const threshold = {
    type: ['integer', 'null'],
    minimum: 1,
    default: null,
    markdownDescription: `${thresholdDescription} The default is ${fallback(defaultRuleOptions.largeReceiverBytes)}.`,
  };
  return {
    title: 'Rules',
    properties: { ...Object.fromEntries(levelOfEach), 'goMethodLens.largeReceiverBytes': threshold },
  };
}
