import type { Command } from 'commander';
import { methodSetReport } from '../../features/method-set-report';
import { methodSetRecord, type DeclaredType } from '../../features/method-sets';
import { printChecks } from '../implements';
import { printableJson, print } from '../output';
import { addCommand, patternHelp, withLens, type CommonOptions } from '../session';
import { typesMatching } from '../types';

interface Options extends CommonOptions {
  readonly type?: string;
  readonly implements?: string;
}

export function addMethodSet(program: Command): void {
  addCommand(program, 'methodset')
    .description('show the method sets of T and *T for package-level defined types')
    .argument('[patterns...]', patternHelp)
    .option('--type <name>', 'only the types of this name')
    .option('--implements <name>', 'check them against an interface: I, pkg.I or import/path.I')
    .action((patterns: string[], options: Options) =>
      withLens(options, async lens => {
        if (options.implements !== undefined)
          return printChecks(lens, patterns, { ...options, against: options.implements });
        const format = options.format === 'json' ? asJson : asText;
        for (const declared of typesMatching(lens, patterns, options.type)) {
          await print(lens.answer(`describing ${declared.name}`, () => [format(declared)]) ?? []);
        }
      }),
    );
}

function asJson(declared: DeclaredType): string {
  return printableJson(methodSetRecord(declared));
}

function asText({ scope, type }: DeclaredType): string {
  // No package is at home here, so that the types of a long listing can be told apart.
  return methodSetReport({ viewpoint: scope.package.fullViewpoint, qualifier: owner => owner.name }, type);
}
