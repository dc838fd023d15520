import { Option, type Command } from 'commander';
import { finish } from '../../base/task';
import { counted } from '../../explain/document';
import { messageToTerminal } from '../../explain/terminal';
import type { Diagnostic, Finding } from '../../features/diagnostics';
import { host } from '../../runtime/installation';
import { findingsIn } from '../../runtime/threads/messages';
import { checkOnThreads } from '../../runtime/threads/pool';
import { rules } from '../../rules';
import { severities, type Severity } from '../../rules/rule';
import type { SourceFile } from '../../syntax/source-file';
import { applySafeFixes } from '../fix';
import { exitWith, printableJson, notice, print, showProgress, terminal } from '../output';
import { printedPlaceOf, placeText, shownPath } from '../places';
import { sarifLog, sarifResult } from '../sarif';
import {
  addCommand,
  match,
  patternHelp,
  reportFailure,
  reportUnread,
  withLens,
  type CommonOptions,
} from '../session';

interface Options extends CommonOptions<'text' | 'json' | 'sarif'> {
  readonly severity?: Severity;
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
      new Option(
        '--severity <level>',
        'the least severe to report (default: info, or hint with --rule)',
      ).choices(severities),
    )
    .addOption(rule)
    .option('--fix', 'apply the fixes that are safe, then report what is left')
    .action(check);
}

function check(patterns: string[], options: Options): Promise<void> {
  return withLens(options, async (lens, gaps) => {
    const { workspace, settings } = lens;
    const choice = {
      only: options.rule,
      leastSeverity: options.severity ?? (options.rule ? 'hint' : 'info'),
    };
    const diagnose = (path: string): Diagnostic[] => finish(lens.diagnostics(path, choice));
    const matches = match(lens, patterns);
    const files = matches.flatMap(each => each.files);

    if (options.fix) {
      const fixed = applySafeFixes(lens, matches, diagnose);
      if (fixed.fixes > 0)
        notice(`Fixed ${counted(fixed.fixes, 'report')} in ${counted(fixed.files, 'file')}.`);
    }

    const sarifResults: object[] = [];
    const paths = files.map(({ path }) => path);
    const setup = { settings, folders: [host.workingFolder], overlays: new Map<string, string>(), choice };
    let done = 0;
    for await (const batch of checkOnThreads(paths, setup)) {
      batch.failures.forEach(reportFailure);
      gaps.push(batch.gaps);
      for (const checked of batch.files) {
        const file = files[done++];
        showProgress(`${done}/${files.length} ${shownPath(checked.path)}`);
        if (checked.hasUnread) reportUnread(lens, checked.path);
        const found = findingsIn(workspace, checked) ?? diagnose(checked.path);
        if (!file || found.length === 0) continue;
        exitWith('findings');
        if (options.format === 'sarif') for (const each of found) sarifResults.push(sarifResult(file, each));
        else await print(found.map(each => (options.format === 'json' ? asJson : asText)(file, each)));
      }
    }
    if (options.format === 'sarif') await print([printableJson(sarifLog(sarifResults))]);
  });
}

function asText(file: SourceFile, { span, severity, message, rule }: Finding): string {
  return `${placeText({ file, span })}: ${severity}: ${messageToTerminal(message, terminal)} (${rule})`;
}

function asJson(file: SourceFile, { span, rule, severity, message, related }: Finding): string {
  const end = file.lines.goPositionAt(span.end);
  return printableJson({
    ...printedPlaceOf({ file, span }),
    endLine: end.line,
    endColumn: end.column,
    rule,
    severity,
    message,
    related: related.map(({ site, message }) => ({ ...printedPlaceOf(site), message })),
  });
}
