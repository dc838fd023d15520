import type { Command } from 'commander';
import { paragraph, printable, toMessage } from '../../explain/document';
import { toTerminal } from '../../explain/terminal';
import { effectsOfType, type MethodEffects } from '../../features/effects';
import type { DeclaredType } from '../../features/method-sets';
import { selfInstance } from '../../types/substitution';
import { printableJson, print, terminal } from '../output';
import { printedPlaceOf, placeText } from '../places';
import { addCommand, patternHelp, withLens, type CommonOptions } from '../session';
import { typesMatching } from '../types';

interface Options extends CommonOptions {
  readonly type?: string;
}

export function addEffects(program: Command): void {
  addCommand(program, 'effects')
    .description('show what each declared method does to its receiver')
    .argument('[patterns...]', patternHelp)
    .option('--type <name>', 'only the types of this name')
    .action((patterns: string[], options: Options) =>
      withLens(options, async lens => {
        const format = options.format === 'json' ? asJson : asText;
        for (const { name, scope } of typesMatching(lens, patterns, options.type)) {
          const lines = lens.ask(`following the methods of ${name}`, scope, current => {
            const entity = current.package.lookup(name, current.viewpoint);
            const type = entity?.kind === 'type' ? selfInstance(entity.type) : undefined;
            const declared = type?.kind === 'named' ? { name, type, scope: current } : undefined;
            return declared && effectsOfType(declared).map(each => format(declared, each));
          });
          await print(lines ?? []);
        }
      }),
    );
}

function asJson(
  { name, scope }: DeclaredType,
  { method, complete, writes, writesThrough, reads, description }: MethodEffects,
): string {
  return printableJson({
    package: scope.package.source.importPath,
    type: name,
    method: method.name,
    receiver: method.receiver,
    ...(method.site && printedPlaceOf(method.site)),
    complete,
    writes,
    writesThrough,
    reads,
    description: toMessage(description),
  });
}

function asText({ name }: DeclaredType, { method, description }: MethodEffects): string {
  const owner = method.receiver === 'pointer' ? `(*${name})` : name;
  return `${method.site ? placeText(method.site) : ''}: ${printable(owner)}: ${toTerminal(paragraph(description), terminal)}`;
}
