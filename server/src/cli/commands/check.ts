import { Option, type Command } from 'commander';
import { counted } from '../../explain/document';
import { messageToTerminal } from '../../explain/terminal';
import type { Diagnostic } from '../../features/diagnostics';
import type { Subject } from '../../features/lens';
import { rules } from '../../rules';
import { severities, type Severity } from '../../rules/rule';
import { finish } from '../../semantics/task';
import type { SourceFile } from '../../syntax/source-file';
import { applySafeFixes } from '../fix';
import { exitWith, json, notice, print, terminal } from '../output';
import { placeOf, placeText } from '../places';
import { sarifLog, sarifResult } from '../sarif';
import { addCommand, filesOf, match, patternHelp, withLens, type CommonOptions } from '../session';

interface Options extends CommonOptions<'text' | 'json' | 'sarif'> {
  readonly severity: Severity;
  readonly rule?: readonly string[];
  readonly fix?: boolean;
}

export function addCheck(program: Command): void {
  const rule = new Option('--rule <id>', 'run only this rule; may be repeated').choices(
    rules.map(({ id }) => id),
  );
  // Repeated values add up as a variadic option's do, but the flag must not swallow the patterns after it.
  const parseChoice = rule.parseArg;
  rule.argParser((id: string, earlier: string[] | undefined) => [
    ...(earlier ?? []),
    parseChoice?.(id, id) ?? id,
  ]);
  addCommand(program, 'check', ['text', 'json', 'sarif'])
    .description('report receiver bugs, compile errors and departures from convention')
    .argument('[patterns...]', patternHelp)
    .addOption(
      new Option('--severity <level>', 'the least severe to report').choices(severities).default('info'),
    )
    .addOption(rule)
    .option('--fix', 'apply the fixes that are safe, then report what is left')
    .action(check);
}

function check(patterns: string[], options: Options): Promise<void> {
  return withLens(options, async lens => {
    const diagnose = (subject: Subject): Diagnostic[] =>
      finish(lens.diagnostics(subject, options.rule)).filter(
        ({ severity }) => severities.indexOf(severity) >= severities.indexOf(options.severity),
      );

    if (options.fix) {
      const { fixes, files } = applySafeFixes(lens, match(lens, patterns), diagnose);
      if (fixes > 0) notice(`Fixed ${counted(fixes, 'report')} in ${counted(files, 'file')}.`);
    }

    const sarifResults: object[] = [];
    for (const scope of filesOf(lens, match(lens, patterns))) {
      const { file } = scope;
      const found = diagnose(scope);
      if (found.length > 0) exitWith('findings');
      if (options.format === 'sarif') sarifResults.push(...found.map(each => sarifResult(file, each)));
      else await print(found.map(each => (options.format === 'json' ? asJson : asText)(file, each)));
    }
    if (options.format === 'sarif') await print([json(sarifLog(sarifResults))]);
  });
}

function asText(file: SourceFile, { span, severity, message, rule }: Diagnostic): string {
  return `${placeText({ file, span })}: ${severity}: ${messageToTerminal(message, terminal)} (${rule})`;
}

function asJson(file: SourceFile, { span, rule, severity, message, related }: Diagnostic): string {
  const end = file.lines.goPositionAt(span.end);
  return json({
    ...placeOf({ file, span }),
    endLine: end.line,
    endColumn: end.column,
    rule,
    severity,
    message,
    related: related.map(({ site, message }) => ({ ...placeOf(site), message })),
  });
}
