import type { Command } from 'commander';
import { printable } from '../../explain/document';
import type { CallRecord } from '../../features/calls';
import { printableJson, print } from '../output';
import { printedPlaceOf, placeText } from '../places';
import {
  addCommand,
  filesOf,
  match,
  patternHelp,
  reportUnread,
  withLens,
  type CommonOptions,
} from '../session';

export function addCalls(program: Command): void {
  addCommand(program, 'calls')
    .description('list every method call, method value and method expression, resolved')
    .argument('[patterns...]', patternHelp)
    .action((patterns: string[], options: CommonOptions) =>
      withLens(options, async lens => {
        const format = options.format === 'json' ? asJson : asText;
        for (const scope of filesOf(lens, match(lens, patterns))) {
          await print(lens.calls(scope).map(format));
          reportUnread(lens, scope);
        }
      }),
    );
}

function asJson({ site, declaration, ...facts }: CallRecord): string {
  const declared = declaration && printedPlaceOf(declaration);
  return printableJson({
    ...printedPlaceOf(site),
    ...facts,
    declaration: declared ? { file: declared.file, line: declared.line } : null,
  });
}

const adjustments = { address: 'implicit &', dereference: 'implicit *', none: '' };

function asText({ site, name, form, receiver, path, adjustment }: CallRecord): string {
  const facts = [
    `${receiver} receiver`,
    form === 'expression' ? 'method expression' : '',
    path.length > 0 ? `through ${path.join('.')}` : '',
    adjustments[adjustment],
  ];
  return `${placeText(site)}: ${printable(`${name}: ${facts.filter(Boolean).join(', ')}`)}`;
}
